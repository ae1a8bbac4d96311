/**
 * From a sweep to a result: choose the carrier, take the operating point there, and work out the circuit, the station and
 * the signal. Each step returns its value and its doubts, and the doubts become the result's warnings in that order.
 */
import { noBand } from "../antenna/bands";
import { exportedBandsOf } from "../antenna/exported-bands";
import { InputError } from "../errors";
import { SweepFit } from "../fit";
import { statedCurve } from "../fit/impedance-curve";
import { findResonances } from "../fit/resonances";
import type { Complex } from "../math/complex";
import { mapped } from "../math/sequences";
import { repairSweep } from "../measurement";
import { removeBetween } from "../measurement/between";
import { fitResonator } from "../measurement/resonator";
import type { FullSettings } from "../settings";
import type { Sweep } from "../sweep/sweep";
import { exportedBandDoubts } from "./advice";
import type { Analysis, Task } from "./analysis";
import { assemble, type Provenance } from "./assemble";
import { baseCapacitanceOf, withBaseCapacitance } from "./base-capacitance";
import { type Carrier, carrierOrDip, centreOf, coveredCarriers, defaultCarrier } from "./carriers";
import { warningOf } from "./doubted";
import { lineLossDoubts } from "./line-loss";
import { calibrationDoubts, fittedPoint, singlePoint } from "./operating-point";
import type { Result } from "./result";

function feedLineOf({
  lineLengthM,
  lineVelocityFactor,
  lineImpedanceOhm,
  lineLossDb,
}: FullSettings): Result["feedLine"] {
  if (!lineLengthM || lineVelocityFactor === undefined) return null;
  return {
    lengthM: lineLengthM,
    impedanceOhm: lineImpedanceOhm,
    velocityFactor: lineVelocityFactor,
    lossDb: lineLossDb,
  };
}

function betweenOf({ fixture = "reflection", transformerRatio, strayF }: FullSettings): Result["between"] {
  if (fixture === "reflection" && transformerRatio === undefined && strayF === undefined) return null;
  return {
    fixture: fixture === "reflection" ? null : fixture,
    transformerRatio: transformerRatio ?? null,
    strayF: strayF ?? null,
  };
}

/** The carrier, and the resonator of the dip nearest to it. Only a measurement's carrier moves to that dip. */
function carrierOf(
  { sweep, fit, resonances }: ReturnType<typeof fitted>,
  given: Carrier | undefined,
  centreHz: number,
) {
  const usual: Carrier =
    given ?? (fit ? defaultCarrier(fit, resonances, centreHz) : { frequencyHz: centreHz, choice: "sweep-centre" });
  const found = fitResonator(sweep, usual.choice === "sweep-centre" ? undefined : usual.frequencyHz);
  const carrier = given || sweep.origin === "simulated" ? usual : carrierOrDip(usual, found);
  if (!found) return { carrier, resonator: null };
  const { detuned: _, ...resonator } = found;
  return { carrier, resonator };
}

function fitted(sweep: Sweep) {
  const fit = sweep.frequencyHz.length > 1 ? new SweepFit(sweep) : null;
  return { sweep, fit, resonances: fit ? findResonances(fit) : [] };
}

function exportedOf(untouched: ReturnType<typeof fitted> | null, { referenceOhm, swrLimits }: FullSettings) {
  const found = untouched?.fit && exportedBandsOf(untouched.fit, untouched.resonances, referenceOhm, swrLimits);
  return {
    exportedBands: found?.bands ?? mapped(swrLimits, noBand),
    exported: { referenceOhm, lowestSwr: found?.lowestSwr ?? null, lowestSwrHz: found?.lowestSwrHz ?? null },
  };
}

/**
 * One analysis for each carrier that the sweep covers. They are returned unmade, so that a carrier that fails
 * costs only its own result.
 */
export function analysesOf(original: Sweep, file: string, number: number, task: Task): (() => Analysis)[] {
  const { settings } = task;
  const wanted: (Carrier | undefined)[] = settings.frequenciesHz
    ? coveredCarriers(original, settings.frequenciesHz)
    : [undefined];
  const untouched = fitted(repairSweep(original));
  const { exported, exportedBands } = exportedOf(untouched, settings);
  const feedLine = feedLineOf(settings);
  const { transformerRatio, strayF } = settings;
  const between = { line: feedLine ?? undefined, transformerRatio, strayF };
  const doubts = calibrationDoubts(original);
  return mapped(wanted, (given) => () => {
    const nominalHz = given?.frequencyHz ?? centreOf(original);
    const atAntenna =
      feedLine || transformerRatio || strayF ? fitted(removeBetween(untouched.sweep, between, nominalHz)) : untouched;
    const atCoil = baseCapacitanceOf(settings) ? fitted(withBaseCapacitance(atAntenna.sweep, settings)) : atAntenna;
    const { sweep, resonances } = atCoil;
    const { carrier, resonator } = carrierOf(atCoil, given, nominalHz);
    const pointOf = ({ fit, sweep }: typeof atCoil) =>
      fit ? fittedPoint(fit, carrier.frequencyHz) : singlePoint(sweep);
    const point = pointOf(atCoil);
    if (atCoil !== atAntenna) point.value.bare = pointOf(atAntenna).value;
    const lineDoubts = sweep.origin === "simulated" ? [] : lineLossDoubts(point.value, between);
    const { title, format } = sweep;
    const provenance = {
      file,
      sweep: number,
      carrier: carrier.choice,
      title,
      format,
      exported,
      exportedBands,
      resonances,
      feedLine,
      between: betweenOf(settings),
      resonator,
    };
    const analysis = assemble(point.value, sweep, provenance, task);
    const all = [
      ...sweep.warnings,
      ...doubts,
      ...exportedBandDoubts(analysis.result, untouched.sweep),
      ...point.doubts,
      ...lineDoubts,
      ...analysis.result.warnings,
    ];
    analysis.result.warnings = mapped(all, (doubt) => warningOf(doubt, sweep.solved !== undefined));
    return analysis;
  });
}

export interface StatedAntenna {
  frequencyHz: number;
  impedance: Complex;
  slopeOhmPerHz: number;
}

/** An antenna known only by Z and dX/df at one frequency, as papers give them. */
export function analyseStated(
  { frequencyHz, impedance, slopeOhmPerHz }: StatedAntenna,
  file: string,
  task: Task,
): Analysis {
  if (baseCapacitanceOf(task.settings))
    throw new InputError(
      "a base capacitance needs a model or a sweep, and this antenna has a stated impedance: state it with that capacitance",
    );
  const curve = statedCurve(frequencyHz, impedance, slopeOhmPerHz);
  const point = { frequencyHz, z: impedance, resistanceUncertaintyOhm: 0, curve, local: null };
  const provenance: Provenance = {
    file,
    sweep: 1,
    carrier: "given",
    title: "",
    format: "stated",
    resonances: [],
    feedLine: null,
    between: null,
    resonator: null,
    ...exportedOf(null, task.settings),
  };
  const analysis = assemble(point, null, provenance, task);
  analysis.result.warnings = analysis.result.warnings.map((doubt) => warningOf(doubt, false));
  return analysis;
}
