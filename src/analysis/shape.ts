/** Whether an antenna is a monopole, and what follows only for one. */
import { LIGHT_M_PER_S } from "../math/constants";
import { type Evidence, standsOverRealGround } from "./evidence";
import type { Result } from "./result";

/** From a short monopole's 4.77 dBi to a half-wave one's 6.8, with room for a solver's error. */
const GAINS_DBI = [3.8, 7];
/** A loop's lobe reaches over the zenith, and a monopole's ends at 45°. */
const WIDEST_DEG = 60;

/** Whether the pattern is that of a vertical over perfect ground, or is taken to be. */
export function radiatesAsMonopole({ gainDbi, gainSource, elevationBeamwidthDeg }: Result["pattern"]): boolean {
  const lobeFits = gainSource !== "pattern" || (elevationBeamwidthDeg ?? 0) < WIDEST_DEG;
  return lobeFits && gainDbi > GAINS_DBI[0]! && gainDbi < GAINS_DBI[1]!;
}

/** A model shows its shape. A sweep is taken for a monopole's unless its ground, its pattern or a loop's circuit says otherwise. */
export function shapeOf(evidence: Evidence, pattern: Result["pattern"], circuit: Result["circuit"]): Result["shape"] {
  const patternFits = standsOverRealGround(evidence) || radiatesAsMonopole(pattern);
  if (evidence.solved) return evidence.solved.isMonopole && patternFits ? "monopole" : "other";
  const isLoop = circuit !== null && circuit.capacitanceF === null;
  const isInSpace = evidence.patterns.some(({ ground }) => ground === "none");
  return patternFits && !isLoop && !isInSpace && evidence.sources === 1 ? "assumed-monopole" : "other";
}

/** The capacitance that holds the antenna's charge. A loop has none to speak of: most of its X is its L's. */
export function topCapacitanceOf(circuit: Result["circuit"], frequencyHz: number): number | null {
  const { inductanceH, capacitanceF } = circuit ?? {};
  return capacitanceF && (2 * Math.PI * frequencyHz) ** 2 * (inductanceH ?? 0) * capacitanceF < 3 ? capacitanceF : null;
}

/** From Rr = 160π²·(he/λ)². It is the height of a mast that carried the base current all the way up. */
export const effectiveHeightOf = (radiationOhm: number, frequencyHz: number): number =>
  (LIGHT_M_PER_S / frequencyHz) * Math.sqrt(radiationOhm / (160 * Math.PI ** 2));
