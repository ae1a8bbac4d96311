/** Where the power goes: from the impedance at the terminals to the antenna's resistances, gain and power budget. */
import { needsNoTuning } from "../antenna/circuit";
import { type Power, powerBudget, type Target } from "../antenna/power";
import { TuningUnit } from "../antenna/tuner";
import { type Complex, scaled } from "../math/complex";
import { known } from "../math/known";
import type { FullSettings } from "../settings";
import { compareWithModel } from "./against-model";
import type { Analysis } from "./analysis";
import { groundWaveOf } from "./coverage";
import { type Doubted, doubted, doubtsOf } from "./doubted";
import { type Evidence, standsOverRealGround } from "./evidence";
import { lossDoubts } from "./loss-doubts";
import { tuningLossOf } from "./losses";
import { MATCHED_RESISTANCE } from "./matched";
import type { OperatingPoint } from "./operating-point";
import { radiatorOf } from "./radiator";
import type { ModelComparison, Result } from "./result";
import { effectiveHeightOf, topCapacitanceOf } from "./shape";
import { sourcesOf } from "./sources";
import { highestOn, highestOnMonopole, loadsOf } from "./stresses";
import { firstVoltageOf, unitFor } from "./tuner";

type Terminals = Pick<Result, "circuit" | "resonator" | "tuning">;

export interface Station
  extends Pick<
    Result,
    | "resistance"
    | "radiationSource"
    | "pattern"
    | "power"
    | "effectiveHeightM"
    | "groundWave"
    | "upperBounds"
    | "shape"
    | "loads"
  > {
  comparison: ModelComparison | null;
  hasFaultyBudget: boolean;
  unit: TuningUnit | null;
  target: Target;
  /** The part of the added loss that the impedance at the terminals lacks. */
  outsideOhm: number;
  currentScale: number;
}

/** With a model, the resistances at the antenna may be others than at the terminals. */
function referredToAntenna(point: OperatingPoint, { impedanceRatio }: ModelComparison): OperatingPoint {
  return {
    ...point,
    z: scaled(point.z, 1 / impedanceRatio),
    resistanceUncertaintyOhm: point.resistanceUncertaintyOhm / impedanceRatio,
  };
}

/** A unit's first part takes in the tuning element. */
function tuningVoltages(
  power: Omit<Power, "share" | "topVoltageV" | "topVoltagePlace">,
  share: number,
  unit: TuningUnit | null,
) {
  if (!unit) return {};
  const volts = firstVoltageOf(unit, power.transmitterW && share * power.transmitterW);
  return { tuningVoltageV: known(volts), tuningPeakVoltageV: known(volts * Math.SQRT2) };
}

/** Resistances and currents are those at the antenna. */
export function stationOf(
  atTerminals: OperatingPoint,
  terminals: Terminals,
  evidence: Evidence,
  modelled: Analysis | undefined,
  settings: FullSettings,
): Doubted<Station> {
  const { frequencyHz } = atTerminals;
  const compared = modelled ? compareWithModel(atTerminals, terminals, modelled, settings) : doubted(null);
  const comparison = compared.value;
  const ratio = comparison?.impedanceRatio ?? 1;
  const point = comparison ? referredToAntenna(atTerminals, comparison) : atTerminals;
  const sources = sourcesOf(point, evidence, settings);
  const { antenna, outsideOhm, scale } = sources;

  const { radiating, gain, shape, launch, target, isHidden } = radiatorOf(
    point,
    sources,
    terminals.circuit,
    evidence,
    { modelled, comparison },
    settings,
  );
  const { pattern } = launch;
  const { radiationOhm, radiationSource, mayHoldLoss = false, hasFaultyBudget = false } = radiating.value;

  // What else takes power.
  const unit = unitFor(atTerminals, ratio * outsideOhm, evidence.sources, settings);
  const tuningLoss = unit ? doubted(unit.lossOhm / ratio) : tuningLossOf(point, evidence, settings);
  const tuningLossAt = (z: Complex) =>
    (unit && z.re > 0 ? TuningUnit.design(z, frequencyHz, unit.spec)?.lossOhm : undefined) ??
    Math.abs(z.im) / (settings.coilQ ?? Infinity);
  const { own, whole, share } = sources.resistances(isHidden ? null : radiationOhm, tuningLoss.value, tuningLossAt);

  // The antenna's current and EIRP follow from each other by Rr alone, whatever hides its loss.
  const budgeted = isHidden
    ? { ...whole, radiationOhm: radiationOhm ?? settings.radiationResistanceOhm ?? null, totalOhm: null }
    : whole;
  // Behind a coil or a match, only a model tells the X that the antenna's current meets.
  const byQ = comparison?.method === "q";
  const reactanceOhm = byQ ? comparison.reactanceOhm : needsNoTuning(terminals.tuning) ? 0 : point.z.im;
  const budget = powerBudget({ re: point.z.re, im: isHidden ? NaN : reactanceOhm }, budgeted, pattern.gainDbi, target);
  const currentA = budget.baseCurrentA ?? NaN;

  const capacitanceF =
    shape === "other" ? null : topCapacitanceOf(byQ ? modelled!.result.circuit : terminals.circuit, frequencyHz);
  const inputW = currentA ** 2 * (comparison?.resistanceOhm ?? scale * antenna.z.re);
  // A monopole's measured capacitance tells its voltage better than its model does.
  const inside = byQ || shape === "other" ? (modelled?.evidence ?? evidence).inside : evidence.inside;
  const highest = inside ? highestOn(inside, inputW) : highestOnMonopole(currentA, capacitanceF, frequencyHz);
  const groundWave = groundWaveOf(frequencyHz, budget.eirpW, launch, settings);

  const overRealGround = launch.isOfSky || (modelled !== undefined && standsOverRealGround(evidence));
  // Over real ground a pattern keeps the ERP right, but only its average tells the efficiency.
  const lacksGroundLoss = overRealGround && (radiationSource === "power-budget" || radiationSource === "all-of-r");
  const hasHeight = !overRealGround && !mayHoldLoss && (capacitanceF !== null || (isHidden && shape !== "other"));
  const station: Station = {
    resistance: own,
    radiationSource: whole.radiationOhm === null ? null : radiationSource,
    pattern,
    power: Object.assign(budget, tuningVoltages(budget, share, unit), highest, { share }),
    effectiveHeightM:
      hasHeight && radiationOhm ? effectiveHeightOf(radiationOhm / (modelled?.currentScale ?? 1), frequencyHz) : null,
    groundWave: groundWave.value,
    upperBounds: { eirp: mayHoldLoss, efficiency: mayHoldLoss || lacksGroundLoss },
    shape,
    loads: loadsOf(evidence.inside, inputW),
    comparison,
    hasFaultyBudget,
    unit,
    target,
    outsideOhm,
    currentScale: scale,
  };
  return doubted(
    station,
    ...compared.doubts,
    isHidden && MATCHED_RESISTANCE,
    ...doubtsOf(radiating, tuningLoss),
    ...lossDoubts(point, own, radiationSource, evidence, launch, settings),
    ...doubtsOf(gain, groundWave),
  );
}
