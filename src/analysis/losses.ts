import type { Resistances } from "../antenna/power";
import { efficiencyAt, nearestWith, SHORT_MONOPOLE_DBI } from "../antenna/radiation";
import { InputError, type Warning } from "../errors";
import type { Radiation, Sweep } from "../formats/sweep";
import type { FullSettings } from "../settings";
import { formatFrequency, formatQuantity } from "../units/format";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

/** What is known of the antenna besides its impedance. */
export type Evidence = Pick<Sweep, "origin" | "radiation">;

const AVERAGE_GAIN_TOLERANCE = 0.05;

const isPossible = (efficiency: number | undefined): efficiency is number =>
  efficiency !== undefined && efficiency > 0 && efficiency <= 1.001;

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
  if (isPossible(budget)) return z.re * Math.min(1, budget);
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
  return {
    radiationOhm,
    antennaLossOhm: radiationOhm === null || resistanceUncertaintyOhm >= z.re ? null : z.re - radiationOhm,
    addedLossOhm: settings.lossOhm,
    tuningLossOhm,
    totalOhm: resistanceUncertaintyOhm < totalOhm && totalOhm >= (radiationOhm ?? 0) ? totalOhm : null,
  };
}

/** A pattern's gain with the same loss taken out that the efficiency puts back in, so that none counts twice. */
function losslessGain(
  { pattern, efficiency, ground }: Radiation,
  radiatedShare: number,
  settings: FullSettings,
): number {
  const shareKnowsGround = ground === "finite" && settings.radiationResistanceOhm !== undefined;
  const budget = isPossible(efficiency) ? efficiency : undefined;
  const powerGainDbi = pattern!.peakGainDbi + (pattern!.holdsLoss ? 0 : 10 * Math.log10(budget ?? 1));
  // A pattern from another file comes from another model, whose loss a measured R says nothing about.
  const held =
    shareKnowsGround || budget === undefined ? (settings.patternFile ? (budget ?? 1) : radiatedShare) : budget;
  return powerGainDbi - 10 * Math.log10(held);
}

export function patternOf(
  { frequencyHz, z }: OperatingPoint,
  radiation: readonly Radiation[],
  { radiationOhm }: Resistances,
  settings: FullSettings,
  warnings: Warning[],
): Result["pattern"] {
  const entry = nearestWith(radiation, frequencyHz, ({ pattern }) => pattern && pattern.coverage !== "spot");
  const average = nearestWith(radiation, frequencyHz, (at) => at.averageGainRatio && (at.efficiency ?? 1) > 0.999);
  const averageGainRatio = average?.averageGainRatio ?? null;
  if (averageGainRatio !== null && Math.abs(averageGainRatio - 1) > AVERAGE_GAIN_TOLERANCE) {
    warnings.push({
      code: "average-gain",
      message:
        `the lossless model's average gain is ${formatQuantity(averageGainRatio, "%", 3)} of ideal, so its R and gain ` +
        "are off by about as much: even out the segments and radii around the source",
    });
  }
  const stated = settings.gainDbi;
  if (stated === undefined && !entry && radiation.some(({ pattern }) => pattern)) {
    warnings.push({
      code: "pattern-unused",
      message: `no pattern near ${formatFrequency(frequencyHz)} has directions enough for a peak, so the gain is assumed: give --gain`,
    });
  }
  const fromPattern =
    entry && losslessGain(entry, radiationOhm === null ? 1 : Math.min(1, radiationOhm / Math.abs(z.re)), settings);
  return {
    gainDbi: stated ?? fromPattern ?? SHORT_MONOPOLE_DBI,
    gainSource: stated !== undefined ? "given" : entry ? "pattern" : "assumed",
    elevationBeamwidthDeg: entry?.pattern?.elevationBeamwidthDeg ?? null,
    averageGainRatio,
  };
}
