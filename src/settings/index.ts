import { UsageError } from "../errors";
import { checkValues } from "./option";
import { OPTIONS } from "./options";
import { DEFAULTS, type FullSettings, type Settings } from "./settings";
import { overridesOf } from "./symbols";

export { DEFAULTS, type FullSettings, OPTIONS, type Settings };

export const hasPowerTarget = ({ erpW, eirpW, transmitterW }: Settings): boolean =>
  (erpW ?? eirpW ?? transmitterW) !== undefined;

function checkCombinations(settings: Settings): void {
  const given = (...keys: (keyof Settings)[]) => keys.filter((key) => settings[key] !== undefined).length;
  if (given("erpW", "eirpW", "transmitterW") > 1) {
    throw new UsageError("give only one of --erp, --eirp and --power: each follows from the other");
  }
  if (given("modulation", "bitRate") === 1) throw new UsageError("a signal needs both --modulation and --bit-rate");
  const line = given("lineLengthM", "lineVelocityFactor");
  if (settings.lineLengthM !== 0 && line < 2 && line + given("lineImpedanceOhm", "lineLossDb") > 0) {
    throw new UsageError("a feed line needs both --line-length and --line-vf");
  }
}

/** Checks settings from any source and fills in the defaults. */
export function completeSettings(settings: Settings): FullSettings {
  const checked = checkValues(OPTIONS, settings, "setting");
  checkCombinations(settings);
  overridesOf(settings.symbols);
  return { ...DEFAULTS, ...checked };
}

/** Outside a study, where they may serve other antennas, settings for a solver need a model to solve. */
export function refuseSolverSettings({ solver, ground, symbols }: Settings): void {
  if ((solver ?? ground ?? symbols) === undefined) return;
  throw new UsageError('--solver, --ground and --set are for models: give the model to "antband simulate"');
}
