/** Where the power goes: from the impedance at the terminals to the antenna's resistances, gain and power budget. */
import { needsNoTuning } from "../antenna/circuit";
import { powerBudget } from "../antenna/power";
import type { Warning } from "../errors";
import { scaled } from "../math/complex";
import type { FullSettings } from "../settings";
import { compareWithModel, radiationFrom } from "./against-model";
import { groundWaveOf } from "./coverage";
import type { Evidence } from "./evidence";
import { patternOf } from "./gain";
import { type Radiating, radiationResistance, resistancesOf } from "./losses";
import { MATCHED_RESISTANCE } from "./matched";
import { effectiveHeightOf, radiatesAsMonopole, topCapacitanceOf } from "./monopole";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

type Terminals = Pick<Result, "circuit" | "resonator" | "tuning">;
type Station = Pick<
  Result,
  "resistance" | "radiationSource" | "pattern" | "power" | "effectiveHeightM" | "groundWave" | "model"
>;

/** Resistances and currents are those at the antenna, which with a model may be others than at the terminals. */
export function stationOf(
  atTerminals: OperatingPoint,
  terminals: Terminals,
  evidence: Evidence,
  modelled: Result | undefined,
  settings: FullSettings,
  warnings: Warning[],
): Station {
  const { frequencyHz } = atTerminals;
  const model = modelled ? compareWithModel(atTerminals, terminals, modelled, settings, warnings) : null;
  const ratio = model?.impedanceRatio ?? 1;
  const point = model
    ? {
        ...atTerminals,
        z: scaled(atTerminals.z, 1 / ratio),
        resistanceUncertaintyOhm: atTerminals.resistanceUncertaintyOhm / ratio,
      }
    : atTerminals;
  const isMatched = point.curve !== null && terminals.circuit === null;
  const readsAmmeter = settings.currentA !== undefined && evidence.origin !== "simulated";
  const isHidden = !model && isMatched && (settings.radiationResistanceOhm !== undefined || readsAmmeter);
  if (isHidden) warnings.push(MATCHED_RESISTANCE);

  let radiating: Radiating = { radiationOhm: null, radiationSource: null };
  if (model) radiating = { radiationOhm: radiationFrom(model, point, warnings), radiationSource: "model" };
  else if (!isHidden) radiating = radiationResistance(point, evidence, isMatched, settings, warnings);
  const resistance = resistancesOf(point, radiating, evidence, settings, warnings);
  const pattern = modelled?.pattern ?? patternOf(point, evidence, resistance, settings, warnings);
  const capacitanceF = topCapacitanceOf(
    modelled && model?.method === "q" ? modelled.circuit : terminals.circuit,
    frequencyHz,
  );
  // The antenna's current and EIRP follow from each other by Rr alone, whatever hides its loss.
  const budgeted = isHidden
    ? { ...resistance, radiationOhm: settings.radiationResistanceOhm ?? null, totalOhm: null }
    : resistance;
  // Behind a match, only a model tells the X that the antenna's current meets.
  const reactanceOhm = model && isMatched ? model.reactanceOhm : needsNoTuning(terminals.tuning) ? 0 : point.z.im;
  const z = { re: point.z.re, im: isHidden ? NaN : reactanceOhm };
  const power = powerBudget(
    z,
    budgeted,
    pattern.gainDbi,
    settings,
    1 / (2 * Math.PI * frequencyHz * (capacitanceF ?? NaN)),
  );

  const overRealGround =
    evidence.realGround || evidence.mininecGround || modelled?.warnings.some(({ code }) => code === "real-ground");
  const isMonopole = radiatesAsMonopole(pattern) && !overRealGround;
  const isRadiationSure = !warnings.some(({ code }) => code === "measured-resistance" || code === "unknown-loss");
  const { radiationOhm } = resistance;
  return {
    resistance,
    radiationSource: radiationOhm === null ? null : radiating.radiationSource,
    pattern,
    power,
    effectiveHeightM:
      isMonopole && isRadiationSure && capacitanceF && radiationOhm
        ? effectiveHeightOf(radiationOhm, frequencyHz)
        : null,
    groundWave: groundWaveOf(
      frequencyHz,
      power.eirpW,
      isMonopole || pattern.gainSource === "given",
      settings,
      warnings,
    ),
    model,
  };
}
