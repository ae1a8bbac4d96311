/** How an antenna's EIRP launches a ground wave. */
import { patternNear } from "../antenna/radiation";
import { memo } from "../math/memo";
import { isOverRealGround } from "../sweep/sweep";
import { type Evidence, standsOverRealGround } from "./evidence";
import type { Result } from "./result";
import { radiatesAsMonopole } from "./shape";

export interface Launch {
  /** The pattern that the EIRP is of. */
  pattern: Result["pattern"];
  /** The EIRP along the ground, in the best direction, over that at the pattern's peak. It is 0 for level wires. */
  share(): number;
  /** Nothing shows that the antenna radiates its EIRP along the ground. */
  isDoubtful: boolean;
  /** The pattern is over real ground, and so is the sky wave's. */
  isOfSky: boolean;
}

/** Less than this share is the rounding of currents that are level. */
const NO_LAUNCH = 1e-6;

/**
 * From the solved currents where there are any. Otherwise only a monopole over perfect ground, or a gain that is given, is sure.
 * A field that `isMeasured` is the ground wave's, so over real ground the pattern is then taken as over perfect.
 */
export function launchOf(
  evidence: Evidence,
  pattern: Result["pattern"],
  shape: Result["shape"],
  frequencyHz: number,
  isMeasured: boolean,
): Launch {
  const { inside, patterns, isWholePattern, solved } = evidence;
  const entry = patternNear(patterns, frequencyHz);
  const isOfSky = standsOverRealGround(evidence);
  const isGiven = pattern.gainSource === "given";
  if (!inside || !isWholePattern || !entry || entry.ground === "none") {
    const isVertical = (solved ? radiatesAsMonopole(pattern) : shape !== "other") && !isOfSky;
    return { pattern, share: () => 1, isDoubtful: !isVertical && !isGiven, isOfSky };
  }
  const solvedShare = memo<void, number>(() => inside.groundEirpW()! / 10 ** (entry.pattern!.peakGainDbi / 10));
  const isAlongGround = isMeasured && isOverRealGround(entry) && solvedShare() >= NO_LAUNCH;
  const share = () => (solvedShare() < NO_LAUNCH ? 0 : isGiven || isAlongGround ? 1 : solvedShare());
  if (!isAlongGround || isGiven) return { pattern, share, isDoubtful: false, isOfSky };
  const gainDbi = 10 * Math.log10(inside.groundEirpW()! / entry.idealShare!);
  return { pattern: { ...pattern, gainDbi, elevationBeamwidthDeg: null }, share, isDoubtful: false, isOfSky: false };
}
