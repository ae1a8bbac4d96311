/** The tuning unit that the user asks for: its design at the sweep's terminals, and what its parts must stand. */
import { bandFactor } from "../antenna/bands";
import { TuningUnit } from "../antenna/tuner";
import { TUNER_KINDS, type TunerSpec } from "../antenna/tuner-design";
import { InputError, type Warning } from "../errors";
import { abs, type Complex } from "../math/complex";
import { known } from "../math/known";
import { swrOf } from "../math/reflection";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import { type Doubted, doubted, doubtsOf } from "./doubted";
import type { OperatingPoint } from "./operating-point";
import type { Result, SwrBand, Tuner, TunerPart } from "./result";
import { topCapacitanceOf } from "./shape";
import { coilOf, NO_COIL_IN_UNIT, windingOf } from "./winding";

const USUAL_PHASE_DEG = -90;
/** Below this SWR, the two parts of an L network would only follow the analyser's errors. */
const MATCHED_SWR = 1.1;

const flagsOf = ({ kind, phaseDeg }: TunerSpec): string =>
  `--tuner ${kind}${kind === "tee" ? ` --phase ${phaseDeg}` : ""}`;

function refusalOf(load: Complex, frequencyHz: number, spec: TunerSpec): InputError {
  const others = TUNER_KINDS.map((kind) => ({ ...spec, kind, phaseDeg: USUAL_PHASE_DEG }));
  const working = others.filter((other) => TuningUnit.design(load, frequencyHz, other));
  const cause =
    spec.kind === "tee" ? "at that phase the coils would lose too much" : "no such pair of parts reaches it";
  return new InputError(
    `${flagsOf(spec)} cannot match R ${formatQuantity(load.re, "Ω")} and X ${formatQuantity(load.im, "Ω")} to ` +
      `${formatQuantity(spec.lineOhm, "Ω")}, as ${cause}: ${working.length > 0 ? `use ${working.map(flagsOf).join(" or ")}` : "raise --coil-q"}`,
  );
}

/** `addedOhm` is the added loss as the terminals see it. A unit that cannot be made is refused, as every figure would rest on it. */
export function unitFor(
  { z, frequencyHz, resistanceUncertaintyOhm }: OperatingPoint,
  addedOhm: number,
  sources: number,
  { tuner: kind, phaseDeg = USUAL_PHASE_DEG, referenceOhm: lineOhm, coilQ = Infinity }: FullSettings,
): TuningUnit | null {
  if (kind === undefined) return null;
  const load = { re: z.re + addedOhm, im: z.im };
  if (load.re < 0 && sources > 1) {
    throw new InputError(
      "this source gives power back to its line, and --tuner designs no unit for a negative R: choose the others with --sweep",
    );
  }
  if (load.re <= resistanceUncertaintyOhm) {
    throw new InputError(
      "R is lost in the sweep's noise or rounding, so there is nothing sure to match: give the ground's loss, as in --loss 10, " +
        "export more digits, or measure with the loading coil in place",
    );
  }
  const swr = swrOf(load, lineOhm);
  if (kind !== "tee" && swr < MATCHED_SWR) {
    throw new InputError(
      `the sweep is matched to ${formatQuantity(lineOhm, "Ω")} already, with an SWR of ${swr.toFixed(2)}: leave out --tuner, ` +
        "sweep the antenna without its match, or use --tuner tee to shift the phase",
    );
  }
  const spec = { kind, phaseDeg, lineOhm, coilQ };
  const unit = TuningUnit.design(load, frequencyHz, spec);
  if (!unit) throw refusalOf(load, frequencyHz, spec);
  return unit;
}

/** The current at the sweep's terminals for a power into the unit. */
const loadCurrentOf = (unit: TuningUnit, transmitterW: number | null): number =>
  Math.sqrt((transmitterW ?? NaN) / unit.spec.lineOhm) / abs(unit.input.current);

/** The voltage across the part next to the antenna, which takes in the tuning element. */
export const firstVoltageOf = (unit: TuningUnit, transmitterW: number | null): number =>
  unit.stresses(loadCurrentOf(unit, transmitterW))[0]!.voltageV;

function partsOf(unit: TuningUnit, transmitterW: number | null, settings: FullSettings): Doubted<TunerPart[]> {
  const parts = unit.stresses(loadCurrentOf(unit, transmitterW)).map(({ arm, currentA, voltageV, lossW }, i) => {
    const { inductanceH, capacitanceF, resistanceOhm } = arm.part;
    const name = `${inductanceH ? "L" : "C"}${i + 1}`;
    const coil = inductanceH
      ? coilOf(inductanceH, known(voltageV), unit.frequencyHz, settings, `coil ${name}`)
      : doubted(null);
    const part: TunerPart = {
      name,
      place: arm.kind,
      inductanceH: inductanceH || null,
      capacitanceF: capacitanceF || null,
      resistanceOhm,
      currentA: known(currentA),
      voltageV: known(voltageV),
      peakVoltageV: known(voltageV * Math.SQRT2),
      lossW: known(lossW),
      coil: coil.value,
    };
    return doubted(part, ...coil.doubts);
  });
  const lacksCoil = unit.arms.every(({ part }) => !part.inductanceH);
  return doubted(
    parts.map(({ value }) => value),
    ...doubtsOf(...parts),
    lacksCoil && windingOf(settings) && NO_COIL_IN_UNIT,
    lacksCoil &&
      settings.coilQ !== undefined && {
        code: "coil-q-unused",
        message:
          "this unit has only capacitors, which are taken to have no loss, so --coil-q adds nothing: give their loss with --loss",
      },
  );
}

/** A share δ of C moves X by δ/ωC, and the SWR reaches S where that is Rt·(S − 1)/√S. Under a coil, δ = (S − 1)/(Q·√S). */
function driftOf({ load, lossOhm, frequencyHz }: TuningUnit, circuit: Result["circuit"], swr: number): Tuner["drift"] {
  const capacitanceF = topCapacitanceOf(circuit, frequencyHz);
  if (capacitanceF === null) return null;
  const share = bandFactor(swr) * (load.re + lossOhm) * 2 * Math.PI * frequencyHz * capacitanceF;
  return { swr, share, capacitanceF: share * capacitanceF };
}

const BEHIND_MATCH: Warning = {
  code: "second-match",
  message:
    "the sweep seems to be taken through a match, so this unit goes before that one, and its ratings leave out the parts " +
    "that are there: for a unit to replace it, sweep the antenna with the match off",
};

const IN_ARRAY: Warning = {
  code: "several-sources",
  message:
    "this unit matches the source's impedance among the model's other sources, and its bands hold only if all keep their " +
    "drive off the carrier: put the units and their lines into the model to see the whole array",
};

/** What the rest of the analysis knows of the unit's place. */
interface Surroundings {
  circuit: Result["circuit"];
  transmitterW: number | null;
  swrBands: SwrBand[];
  isBehindMatch: boolean;
  sources: number;
}

export function tunerOf(
  unit: TuningUnit,
  { circuit, transmitterW, swrBands, isBehindMatch, sources }: Surroundings,
  settings: FullSettings,
): Doubted<Tuner> {
  const { spec, load, lossOhm } = unit;
  const parts = partsOf(unit, transmitterW, settings);
  const tuner = {
    kind: spec.kind,
    phaseDeg: spec.kind === "tee" ? spec.phaseDeg : null,
    efficiency: load.re / (load.re + lossOhm),
    parts: parts.value,
    swrBands,
    drift: driftOf(unit, circuit, Math.min(...settings.swrLimits)),
  };
  return doubted(tuner, isBehindMatch && BEHIND_MATCH, sources > 1 && IN_ARRAY, ...parts.doubts);
}
