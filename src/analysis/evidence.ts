import { isPossibleEfficiency, nearestWith, patternNear } from "../antenna/radiation";
import type { Warning } from "../errors";
import { type FullSettings, hasPowerTarget } from "../settings";
import type { Inside, SolvedAntenna } from "../sweep/solved";
import type { Radiation, Sweep } from "../sweep/sweep";
import { formatQuantity } from "../units/format";
import type { OperatingPoint } from "./operating-point";

/** Two files whose R differ by more than this share do not hold the same losses. */
const SAME_MODEL = 0.1;

/** What is known of the antenna besides its impedance. */
export interface Evidence {
  origin: Sweep["origin"] | "stated";
  /** Present where antband ran the solver, and with the built-in one, what its currents show at the carrier. */
  solved: SolvedAntenna | undefined;
  inside: Inside | undefined;
  /** antband chose the patterns' directions, so they hold the peak. */
  isWholePattern: boolean;
  sources: number;
  /** What tells of the loss in the sweep's R. */
  radiation: readonly Radiation[];
  /** What tells of the gain. */
  patterns: readonly Radiation[];
  /** The sweep's R holds the loss of real ground. */
  realGround: boolean;
  /** Its R is over perfect ground, and its pattern over real. */
  mininecGround: boolean;
  /** The patterns come from a printout whose R is not the sweep's. */
  otherModel: boolean;
}

export const standsOverRealGround = ({ realGround, mininecGround }: Evidence): boolean => realGround || mininecGround;

/** The share by which the sweep's R differs from that beside the patterns; NaN if they come with none. */
function mismatchOf({ frequencyHz, z, curve }: OperatingPoint, patterns: readonly Radiation[]): number {
  const near = nearestWith(patterns, frequencyHz, ({ resistanceOhm }) => resistanceOhm);
  if (!near) return NaN;
  const { re } = curve?.impedanceAt(near.frequencyHz) ?? z;
  return Math.abs(re / near.resistanceOhm! - 1);
}

/** A pattern's file lends its power budget to a sweep that has none, if both are of one model. */
export function evidenceOf(point: OperatingPoint, sweep: Sweep | null, patterns?: readonly Radiation[]): Evidence {
  const { origin = "stated", radiation: own = [], sources = 1, solved } = sweep ?? {};
  const mismatch = mismatchOf(point.bare ?? point, patterns ?? []);
  const borrows =
    mismatch <= SAME_MODEL && origin !== "measured" && own.every(({ efficiency }) => efficiency === undefined);
  const radiation = (borrows && patterns) || own;
  const realGround = radiation.some(({ ground }) => ground === "finite");
  const mininecGround = radiation.some(({ ground }) => ground === "mininec");
  return {
    origin,
    solved,
    inside: solved?.insideAt?.(point.frequencyHz),
    isWholePattern: Boolean(solved) && !patterns,
    sources,
    radiation,
    patterns: patterns ?? own,
    realGround,
    mininecGround,
    otherModel: mismatch > SAME_MODEL,
  };
}

/** Why loss in R may be counted as radiation, where no radiation resistance is given. */
export function hiddenLossOf(
  { origin, patterns, realGround, otherModel }: Evidence,
  budget: number | undefined,
  frequencyHz: number,
  isMatched: boolean,
  settings: FullSettings,
): Warning | undefined {
  const { gainDbi, lossOhm } = settings;
  const remedy = isMatched
    ? "--model"
    : origin === "simulated"
      ? "--radiation-resistance"
      : "--model or --radiation-resistance";
  const doubt = (code: string, cause: string): Warning => ({
    code,
    message: `${cause}, so the efficiency may be far too high and the transmitter too small: give ${remedy}`,
  });
  const all = "all of R counts as radiation";
  // A pattern's gain holds the loss that the efficiency lacks, which keeps the transmitter right.
  const gainHoldsLoss = gainDbi === undefined && !otherModel && patternNear(patterns, frequencyHz) !== undefined;
  if (budget !== undefined && !isPossibleEfficiency(budget)) {
    const shown = formatQuantity(budget, "%");
    return doubt("impossible-efficiency", `a power budget of ${shown} points to a faulty model, and ${all}`);
  }
  if (realGround && !gainHoldsLoss) return doubt("unknown-loss", "the real ground's loss in R counts as radiation");
  if (budget !== undefined) return undefined;
  if (origin === "measured" || (origin === "unknown" && lossOhm === 0)) {
    return doubt("measured-resistance", `${all}. A measured R also holds ground and coil loss`);
  }
  if (otherModel) return doubt("unknown-loss", `${all}, though the pattern's file has another R`);
  const sizesWithoutLoss = lossOhm === 0 && hasPowerTarget(settings);
  if (origin === "simulated" && sizesWithoutLoss && !gainHoldsLoss) {
    return doubt("unknown-loss", `${all}. The file does not say whether its model holds loss`);
  }
  return undefined;
}
