/** Where the power goes: from the impedance at the terminals to the antenna's resistances, gain and power budget. */

import { needsNoTuning } from "../antenna/circuit";
import { type Power, powerBudget } from "../antenna/power";
import type { TuningUnit } from "../antenna/tuner";
import { scaled } from "../math/complex";
import { known } from "../math/known";
import type { FullSettings } from "../settings";
import { compareWithModel, radiationFrom } from "./against-model";
import type { Analysis } from "./analysis";
import { groundWaveOf } from "./coverage";
import { type Doubted, doubted, doubtsOf } from "./doubted";
import { type Evidence, standsOverRealGround } from "./evidence";
import { patternOf } from "./gain";
import { type Radiating, radiationResistance, resistancesOf, tuningLossOf } from "./losses";
import { MATCHED_RESISTANCE } from "./matched";
import { effectiveHeightOf, radiatesAsMonopole, topCapacitanceOf } from "./monopole";
import type { OperatingPoint } from "./operating-point";
import type { ModelComparison, Result } from "./result";
import { firstVoltageOf, unitFor } from "./tuner";

type Terminals = Pick<Result, "circuit" | "resonator" | "tuning">;
export type Station = Pick<
  Result,
  "resistance" | "radiationSource" | "pattern" | "power" | "effectiveHeightM" | "groundWave" | "upperBounds"
> & { comparison: ModelComparison | null; hasFaultyBudget: boolean; unit: TuningUnit | null };

/** With a model, the resistances at the antenna may be others than at the terminals. */
function referredToAntenna(point: OperatingPoint, { impedanceRatio }: ModelComparison): OperatingPoint {
  return {
    ...point,
    z: scaled(point.z, 1 / impedanceRatio),
    resistanceUncertaintyOhm: point.resistanceUncertaintyOhm / impedanceRatio,
  };
}

/** A unit's first part takes in the tuning element. */
function throughUnit(power: Power, unit: TuningUnit): Power {
  const volts = firstVoltageOf(unit, power.transmitterW);
  return { ...power, tuningVoltageV: known(volts), tuningPeakVoltageV: known(volts * Math.SQRT2) };
}

const UNKNOWN: Radiating = { radiationOhm: null, radiationSource: null };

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
  const point = comparison ? referredToAntenna(atTerminals, comparison) : atTerminals;
  const isMatched = point.curve !== null && terminals.circuit === null;
  const readsAmmeter = settings.currentA !== undefined && evidence.origin !== "simulated";
  const isHidden = !comparison && isMatched && (settings.radiationResistanceOhm !== undefined || readsAmmeter);

  const radiating = comparison
    ? radiationFrom(comparison, point)
    : isHidden
      ? doubted(UNKNOWN, MATCHED_RESISTANCE)
      : radiationResistance(point, evidence, isMatched, settings);
  const { radiationOhm, radiationSource, mayHoldLoss = false, hasFaultyBudget = false } = radiating.value;
  const ratio = comparison?.impedanceRatio ?? 1;
  const unit = unitFor(atTerminals, ratio * settings.lossOhm, settings);
  const tuningLoss = unit ? doubted(unit.lossOhm / ratio) : tuningLossOf(point, settings);
  const resistances = resistancesOf(point, radiating.value, tuningLoss.value, evidence, settings);
  const resistance = resistances.value;
  const gain = modelled ? doubted(modelled.result.pattern) : patternOf(point, evidence, resistance, settings);
  const pattern = gain.value;
  const capacitanceF = topCapacitanceOf(
    modelled && comparison?.method === "q" ? modelled.result.circuit : terminals.circuit,
    frequencyHz,
  );
  // The antenna's current and EIRP follow from each other by Rr alone, whatever hides its loss.
  const budgeted = isHidden
    ? { ...resistance, radiationOhm: settings.radiationResistanceOhm ?? null, totalOhm: null }
    : resistance;
  // Behind a match, only a model tells the X that the antenna's current meets.
  const reactanceOhm =
    comparison && isMatched ? comparison.reactanceOhm : needsNoTuning(terminals.tuning) ? 0 : point.z.im;
  const z = { re: point.z.re, im: isHidden ? NaN : reactanceOhm };
  const budget = powerBudget(
    z,
    budgeted,
    pattern.gainDbi,
    settings,
    1 / (2 * Math.PI * frequencyHz * (capacitanceF ?? NaN)),
  );
  const power = unit ? throughUnit(budget, unit) : budget;

  const overRealGround =
    standsOverRealGround(evidence) || (modelled !== undefined && standsOverRealGround(modelled.evidence));
  const isMonopole = radiatesAsMonopole(pattern) && !overRealGround;
  const groundWave = groundWaveOf(frequencyHz, power.eirpW, isMonopole || pattern.gainSource === "given", settings);
  // Over real ground a pattern keeps the ERP right, but only its average tells the efficiency.
  const lacksGroundLoss = overRealGround && (radiationSource === "power-budget" || radiationSource === "all-of-r");
  const station = {
    resistance,
    radiationSource: radiationOhm === null ? null : radiationSource,
    pattern,
    power,
    effectiveHeightM:
      isMonopole && !mayHoldLoss && capacitanceF && radiationOhm ? effectiveHeightOf(radiationOhm, frequencyHz) : null,
    groundWave: groundWave.value,
    upperBounds: { eirp: mayHoldLoss, efficiency: mayHoldLoss || lacksGroundLoss },
    comparison,
    hasFaultyBudget,
    unit,
  };
  return doubted(station, ...doubtsOf(compared, radiating, tuningLoss, resistances, gain, groundWave));
}
