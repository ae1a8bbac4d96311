import {
  averagedShare,
  BALANCE,
  balanceOf,
  isPossibleEfficiency,
  nearestWith,
  patternNear,
} from "../antenna/radiation";
import type { FullSettings } from "../settings";
import { SHORT_DIPOLE_DBI, SHORT_MONOPOLE_DBI } from "../sweep/pattern";
import { isOverRealGround, type Radiation } from "../sweep/sweep";
import { formatFrequency, formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import type { Evidence } from "./evidence";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

/** A short dipole in free space has 1.76 dBi, and no small antenna without loss has much less. */
const LEAST_LOSSLESS_DBI = 1.5;
const NEAR_MONOPOLE_DB = 0.6;

const decibels = (ratio: number): number => 10 * Math.log10(ratio);

/** A pattern's gain with the same loss taken out that the efficiency puts back in, so that none counts twice. */
function losslessGain(
  entry: Radiation,
  radiatedShare: number,
  isWhole: boolean,
  settings: FullSettings,
): Doubted<number> {
  const { peakGainDbi, holdsLoss } = entry.pattern!;
  const budget = averagedShare(entry) ?? (isPossibleEfficiency(entry.efficiency) ? entry.efficiency : undefined);
  const powerGainDbi = peakGainDbi + (holdsLoss ? 0 : decibels(budget ?? 1));
  // A budget leaves out the ground's loss, which a stated Rr and the average gain do not.
  const countsGround =
    isOverRealGround(entry) && (settings.radiationResistanceOhm || radiatedShare < (budget ?? 0) * 0.999);
  const budgetHolds = budget !== undefined && !countsGround;
  let gainDbi = powerGainDbi - decibels(budgetHolds ? budget : radiatedShare);
  // A pattern from another file may hold less loss than the sweep's R, so only what it lacks of a monopole's is restored.
  const lossUnknown =
    settings.patternFile !== undefined && !budgetHolds && entry.skyShare === undefined && radiatedShare < 0.999;
  if (lossUnknown) gainDbi = Math.min(gainDbi, Math.max(powerGainDbi, SHORT_MONOPOLE_DBI));
  const lossKnown = budget !== undefined && !isOverRealGround(entry);
  const leastDbi = entry.ground === "perfect" ? SHORT_MONOPOLE_DBI - NEAR_MONOPOLE_DB : LEAST_LOSSLESS_DBI;
  const shown = formatQuantity(gainDbi, "dBi", 3);
  if (lossUnknown && Math.abs(gainDbi - SHORT_MONOPOLE_DBI) > NEAR_MONOPOLE_DB) {
    const message = `the pattern's file does not say how much loss it holds, so the gain of ${shown} is unsure: give --gain`;
    return doubted(gainDbi, { code: "pattern-loss", message });
  }
  if (lossKnown && !isWhole && gainDbi < leastDbi) {
    return doubted(gainDbi, {
      code: "pattern-peak",
      message:
        `without loss the pattern peaks at ${shown}, less than any short antenna, so its directions may miss the ` +
        "main lobe and the transmitter be too large: give --gain, or a pattern over all azimuths",
    });
  }
  // A ground plane has less, and no loss is hidden where the budget or the sky's share is known.
  if (gainDbi < LEAST_LOSSLESS_DBI && !lossKnown && entry.skyShare === undefined) {
    return doubted(gainDbi, {
      code: "pattern-loss",
      message:
        `a gain of ${shown} still holds loss. The transmitter's power allows for it, but the efficiency ` +
        "does not: give --radiation-resistance, and keep that loss out of --loss",
    });
  }
  return doubted(gainDbi);
}

/** The average gain of a lossless model. A lossy one's is checked too, with its loss added back. */
function averageGainAt(radiation: readonly Radiation[], frequencyHz: number): Doubted<number | null> {
  const entry = nearestWith(radiation, frequencyHz, balanceOf);
  if (!entry) return doubted(null);
  const isLossless = (entry.efficiency ?? 1) > 0.999;
  const ratio = isLossless ? entry.averageGainRatio! : null;
  const balance = balanceOf(entry)!;
  if (Math.abs(balance - 1) > BALANCE) {
    const shown = formatQuantity(balance, "%", 3);
    const fault = isLossless
      ? `the lossless model's average gain is ${shown} of ideal`
      : `the model radiates and loses ${shown} of the power that it is fed`;
    const remedy = 'even out the segments and radii around the source, or use "antband simulate --solver builtin"';
    return doubted(ratio, {
      code: "average-gain",
      message: `${fault}, so its Z and gain may be off by as much or more: ${remedy}`,
    });
  }
  return doubted(ratio);
}

export function patternOf(
  { frequencyHz, z }: OperatingPoint,
  { patterns: radiation, isWholePattern }: Evidence,
  radiationOhm: number | null,
  settings: FullSettings,
): Doubted<Result["pattern"]> {
  const entry = patternNear(radiation, frequencyHz);
  const { value: averageGainRatio, doubts } = averageGainAt(radiation, frequencyHz);
  const stated = settings.gainDbi;
  if (stated === undefined && !entry && radiation.some(({ pattern }) => pattern)) {
    const near = nearestWith(radiation, frequencyHz, ({ pattern }) => pattern);
    const cause = near
      ? "the pattern's directions may miss its peak"
      : `no pattern is near ${formatFrequency(frequencyHz)}`;
    const remedy = "give --gain, or a whole elevation cut at the carrier";
    doubts.push({ code: "pattern-unused", message: `${cause}, so the gain is assumed: ${remedy}` });
  }
  const radiatedShare = radiationOhm === null ? 1 : Math.min(1, radiationOhm / Math.abs(z.re));
  const assumedDbi = radiation.some(({ ground }) => ground === "none") ? SHORT_DIPOLE_DBI : SHORT_MONOPOLE_DBI;
  const gain =
    stated === undefined && entry
      ? losslessGain(entry, radiatedShare, isWholePattern, settings)
      : doubted(stated ?? assumedDbi);
  const pattern: Result["pattern"] = {
    gainDbi: gain.value,
    gainSource: stated !== undefined ? "given" : entry ? "pattern" : "assumed",
    elevationBeamwidthDeg: entry?.pattern?.elevationBeamwidthDeg ?? null,
    averageGainRatio,
  };
  return doubted(pattern, ...doubts, ...gain.doubts);
}
