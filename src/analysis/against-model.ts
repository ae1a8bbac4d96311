/**
 * A measurement beside a model of the same antenna. A lossless match changes R, but not the unloaded Q. So with the
 * model's Q from radiation alone, the efficiency is Q0/Qrad, and the whole resistance at the antenna is Rr over that.
 */

import { impedanceQ } from "../antenna/circuit";
import { InputError, type Warning } from "../errors";
import { tunedSlopeOf } from "../fit/estimate";
import { known } from "../math/known";
import type { Settings } from "../settings";
import { formatQuantity } from "../units/format";
import type { Analysis } from "./analysis";
import { type Doubted, doubted } from "./doubted";
import { standsOverRealGround } from "./evidence";
import type { Radiating } from "./losses";
import { showsMatch } from "./matched";
import type { OperatingPoint } from "./operating-point";
import type { ModelComparison, Result } from "./result";

/** Shares by which the two capacitances may differ without a warning, and without pointing to a transformer. */
const AGREEMENT = 1.1;
const SAME_TERMINALS = 1.5;
/** A base adds no more than to make this many times the model's capacitance. */
const MOST_AT_BASE = 2;
/** An X above this share of the reactance that swings shows that no tuning element is in place. */
const UNTUNED = 0.25;

/** The doubts of a model that bear on its Rr and Q. Its bands and losses are not used. */
const CARRIED =
  /model-mismatch|unlike-radii|overlapping-wires|close-wires|long-source|coil-in-base|fixed-reactance|unsettled|average-gain|loose-end|low-wires|unused-card|pattern-|-sweep|too-few-points|low-precision|uncertain-resistance/;
const CARRIED_AS_WRITTEN = new RegExp(`${CARRIED.source}|ground-contact`);

const swingOf = ({ frequencyHz, impedance }: Result): number =>
  frequencyHz * (impedance.reactanceSlopeOhmPerHz ?? NaN) + Math.abs(impedance.reactanceOhm);

/** What a capacitive X has more than the model's, as 1/ωX. The one capacitance holds all that either has. */
function extraCapacitanceOf(untunedOhm: number, { frequencyHz, impedance: { reactanceOhm } }: Result): number | null {
  return untunedOhm < 0 && reactanceOhm < 0 ? (1 / reactanceOhm - 1 / untunedOhm) / (2 * Math.PI * frequencyHz) : null;
}

/** The settings that would each close the gap, the likeliest first. A sweep cannot tell which, if any, is the true cause. */
function explanationOf(
  scale: number,
  extraF: number | null,
  { strayF = 0, baseCapacitanceF = 0, transformerRatio = 1 }: Settings,
): string {
  const flag = (name: string, farads: number) => `--${name} ${formatQuantity(farads, "F", 3).replace(" ", "")}`;
  const transformer = `a transformer (--transformer ${formatQuantity(transformerRatio * scale, "", 3)})`;
  if (extraF !== null && baseCapacitanceF + extraF > 0 && scale > 1 / MOST_AT_BASE) {
    const stray =
      extraF > 0
        ? ` If it is the analyser's leads, and goes with them, give ${flag("stray", strayF + extraF)} instead`
        : "";
    return `An insulator and a lead-in add some at the base, and ${flag("base-capacitance", baseCapacitanceF + extraF)} would explain it.${stray}`.replace(
      /\.$/,
      "",
    );
  }
  if (scale < SAME_TERMINALS && scale > 1 / SAME_TERMINALS)
    return scale < 1
      ? "An insulator and a lead-in add some at the base: sweep the antenna untuned to find the --base-capacitance that explains it"
      : "Check the model's dimensions; or, if a feed line lay between, remove it with --line-length";
  const stray = extraF !== null && extraF > 0 ? `, stray capacitance (${flag("stray", strayF + extraF)})` : "";
  return `Remove only what really lies between: a feed line (--line-length)${stray} or ${transformer}. If nothing does, correct the model`;
}

function mismatchDoubt(scale: number, { circuit, impedance }: Result, byQ: boolean, explanation: string): Warning {
  const isLoop = impedance.reactanceOhm > 0 && !circuit?.capacitanceF;
  const ratio = isLoop ? scale : 1 / scale;
  const effect = byQ
    ? "The efficiency takes the model's to be right"
    : "The model's radiation resistance may be off too";
  return {
    code: "model-mismatch",
    message: `the measured ${isLoop ? "inductance" : "capacitance"} is ${formatQuantity(ratio, "", 3)} times the model's. ${effect}. ${explanation}`,
  };
}

/** The model's doubts, as they bear on the measurement. Its own ground's loss is no matter, as the measurement holds the real one. */
function carriedDoubts({ result: { input, warnings }, evidence }: Analysis): Warning[] {
  const carried = warnings
    .filter(({ code }) => (evidence.solved?.groundReplaced ? CARRIED : CARRIED_AS_WRITTEN).test(code))
    .map(({ code, message }) => ({ code, message: `in the model ${input}, ${message}` }));
  if (!standsOverRealGround(evidence)) return carried;
  const cause = `the model ${input} is over real ground, so its radiation is the sky wave's alone, and a vertical's EIRP comes out too low`;
  return [
    ...carried,
    { code: "real-ground", message: `${cause}: give --ground perfect, or a printout over perfect ground` },
  ];
}

/** `modelled` is the model at the same carrier, with no loss added. */
export function compareWithModel(
  { frequencyHz, z, curve: measured }: OperatingPoint,
  { circuit, resonator }: Pick<Result, "circuit" | "resonator">,
  modelled: Analysis,
  settings: Settings,
): Doubted<ModelComparison> {
  const model = modelled.result;
  const { radiationOhm, totalOhm } = model.resistance;
  if (radiationOhm === null)
    throw new InputError(`the model ${model.input} does not tell its R: export it with more digits`);
  if (modelled.hasFaultyBudget) {
    throw new InputError(
      `the power budget of the model ${model.input} is faulty, so it does not tell its radiation: take the loss out of it, or use --solver builtin`,
    );
  }
  const doubts = carriedDoubts(modelled);
  const radiationQ = ((model.q.impedance ?? NaN) * (totalOhm ?? NaN)) / radiationOhm;
  const measuredQ = showsMatch({ circuit, resonator }, frequencyHz)
    ? resonator!.unloadedQ
    : measured
      ? impedanceQ(measured.tangent, frequencyHz, z.re)
      : NaN;
  // What the terminals make of the antenna's impedance, as far as its reactance shows that.
  const swingOhm = measured && circuit ? frequencyHz * tunedSlopeOf(measured.tangent, frequencyHz) : NaN;
  const hasSlopes = Number.isFinite(radiationQ + measuredQ);
  const scale = hasSlopes ? swingOhm / swingOf(model) : z.im / model.impedance.reactanceOhm;
  const isUntuned = !(Math.abs(z.im) < UNTUNED * swingOhm);
  const isDirect = isUntuned && scale < SAME_TERMINALS && scale > 1 / SAME_TERMINALS;
  if (!isDirect && !hasSlopes) {
    throw new InputError(
      `the model ${model.input} can be set beside a tuned or matched antenna only by Q: sweep both over five frequencies or more`,
    );
  }
  const extraCapacitanceF = (circuit || !measured) && isUntuned ? extraCapacitanceOf(z.im, model) : null;
  if (scale > AGREEMENT || scale < 1 / AGREEMENT) {
    doubts.push(mismatchDoubt(scale, model, !isDirect, explanationOf(scale, extraCapacitanceF, settings)));
  }
  if (z.re === model.impedance.resistanceOhm && z.im === model.impedance.reactanceOhm) {
    const message = `this sweep is the model's own, so it shows no loss: give --model a lossless model of the antenna that was measured`;
    doubts.push({ code: "model-mismatch", message });
  }
  const comparison: ModelComparison = {
    input: model.input,
    solver: model.solver,
    resistanceOhm: model.impedance.resistanceOhm,
    reactanceOhm: model.impedance.reactanceOhm,
    inductanceH: model.circuit?.inductanceH ?? null,
    capacitanceF: model.circuit?.capacitanceF ?? null,
    radiationOhm,
    radiationQ: known(radiationQ),
    measuredQ: measuredQ > 0 ? measuredQ : null,
    method: isDirect ? "resistance" : "q",
    impedanceRatio: isDirect || !(z.re > 0) ? 1 : (z.re * measuredQ) / (radiationOhm * radiationQ),
    extraCapacitanceF,
  };
  return doubted(comparison, ...doubts);
}

/** The model's Rr, unless the measurement leaves no room for it. `point` is referred to the antenna. */
export function radiationFrom(
  { radiationOhm, method }: ModelComparison,
  { z, resistanceUncertaintyOhm }: OperatingPoint,
): Doubted<Radiating> {
  const radiating = (ohm: number | null): Radiating => ({ radiationOhm: ohm, radiationSource: "model" });
  if (resistanceUncertaintyOhm >= z.re) return doubted(radiating(radiationOhm));
  if (radiationOhm <= z.re * 1.001 + resistanceUncertaintyOhm) return doubted(radiating(Math.min(radiationOhm, z.re)));
  const cause =
    method === "q"
      ? "the measured Q is above the lossless model's"
      : "the measured R is below the model's radiation resistance";
  return doubted(radiating(null), {
    code: "impossible-efficiency",
    message:
      `${cause}, which would make the efficiency ${formatQuantity(radiationOhm / z.re, "%", 3)}, so none is given: check that ` +
      "the model is of this antenna and holds no loss, and the analyser's calibration",
  });
}
