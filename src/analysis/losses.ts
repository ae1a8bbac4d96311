import type { Resistances } from "../antenna/power";
import { efficiencyAt, isPossibleEfficiency } from "../antenna/radiation";
import { InputError, type Warning } from "../errors";
import type { Radiation, Sweep } from "../formats/sweep";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import type { OperatingPoint } from "./operating-point";

/** What is known of the antenna besides its impedance. */
type Evidence = Pick<Sweep, "origin" | "radiation" | "sources">;

/** A pattern's file is taken to be of the sweep's own model, so its losses count where the sweep tells of none. */
export function evidenceOf(sweep: Sweep | null, patterns: readonly Radiation[] = []): Evidence {
  const { origin = "simulated", radiation = [], sources = 1 } = sweep ?? {};
  const lossy = patterns.some(({ efficiency = 1, ground }) => efficiency < 0.999 || ground === "finite");
  const borrows = lossy && origin !== "measured" && radiation.every(({ efficiency }) => efficiency === undefined);
  return { origin, radiation: borrows ? patterns : radiation, sources };
}

/** Rr: the setting, else R times the power budget's efficiency, else R. */
function radiationResistance(
  { z, frequencyHz, resistanceUncertaintyOhm }: OperatingPoint,
  evidence: Evidence,
  settings: FullSettings,
  warnings: Warning[],
): number | null {
  const stated = settings.radiationResistanceOhm;
  if (stated !== undefined) {
    if (stated <= z.re + resistanceUncertaintyOhm)
      return resistanceUncertaintyOhm < z.re ? Math.min(stated, z.re) : stated;
    throw new InputError(
      `the radiation resistance, ${formatQuantity(stated, "Ω")}, is above the whole R of ${formatQuantity(z.re, "Ω")}: ` +
        "lower --radiation-resistance, or leave it out",
    );
  }
  if (resistanceUncertaintyOhm >= z.re) return null;
  const budget = efficiencyAt(evidence.radiation, frequencyHz);
  if (isPossibleEfficiency(budget)) return z.re * Math.min(1, budget);
  if (budget !== undefined) {
    warnings.push({
      code: "impossible-efficiency",
      message:
        `the power budget gives an efficiency of ${formatQuantity(budget, "%")}, so it was ignored and all of R ` +
        "counts as radiation: check the model, or give --radiation-resistance",
    });
  } else if (evidence.origin === "measured" || (evidence.origin === "unknown" && settings.lossOhm === 0)) {
    warnings.push({
      code: "measured-resistance",
      message:
        "all of R counts as radiation. A measured R also holds ground and coil loss, so the efficiency " +
        "may be far too high and the transmitter too small: give --radiation-resistance",
    });
  }
  return z.re;
}

export function resistancesOf(
  point: OperatingPoint,
  evidence: Evidence,
  settings: FullSettings,
  warnings: Warning[],
): Resistances {
  const { z, resistanceUncertaintyOhm } = point;
  const radiationOhm = radiationResistance(point, evidence, settings, warnings);
  const tuningLossOhm = settings.coilQ ? Math.abs(z.im) / settings.coilQ : 0;
  const totalOhm = z.re + settings.lossOhm + tuningLossOhm;
  if (evidence.radiation.some(({ ground }) => ground === "finite")) {
    warnings.push({
      code: "real-ground",
      message:
        "the model stands over real ground, whose loss is in its R and its pattern but not in its power budget. " +
        "Keep --loss to what the model lacks, or the ground counts twice",
    });
  } else if (evidence.origin === "measured" && settings.lossOhm > 0 && settings.radiationResistanceOhm !== undefined) {
    warnings.push({
      code: "loss-twice",
      message: "--loss is added to a measured R, which holds the ground loss already",
    });
  }
  if (evidence.sources > 1 && (settings.erpW ?? settings.eirpW ?? settings.transmitterW)) {
    warnings.push({
      code: "several-sources",
      message:
        `the model has ${evidence.sources} sources, and the power, current and voltages are as if this one fed it alone: ` +
        "take each source's share from the solver's currents",
    });
  }
  return {
    radiationOhm,
    antennaLossOhm: radiationOhm === null || resistanceUncertaintyOhm >= z.re ? null : z.re - radiationOhm,
    addedLossOhm: settings.lossOhm,
    tuningLossOhm,
    totalOhm: resistanceUncertaintyOhm < totalOhm && totalOhm >= (radiationOhm ?? 0) ? totalOhm : null,
  };
}
