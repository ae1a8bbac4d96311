import { averagedShare, efficiencyAt, isPossibleEfficiency, nearestWith } from "../antenna/radiation";
import { InputError } from "../errors";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import { type Evidence, hiddenLossOf } from "./evidence";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

/** A loop's efficiency grows so fast that an average gain serves only within this share of its frequency. */
const SAME_SHARE = 0.03;
/** An X below this share of f·dX/df is what is left after tuning. */
const NEARLY_TUNED = 0.02;

export interface Radiating {
  radiationOhm: number | null;
  radiationSource: Result["radiationSource"];
  /** Loss within R may have been counted as radiation. */
  mayHoldLoss?: boolean;
  /** The solver's power budget is impossible, and was passed over. */
  hasFaultyBudget?: boolean;
}

const radiating = (radiationOhm: number | null, radiationSource: Result["radiationSource"]): Doubted<Radiating> =>
  doubted({ radiationOhm, radiationSource });

/** Rr: the setting; else R times the share that the average gain or the power budget shows to radiate; else R. */
export function radiationResistance(
  { z, frequencyHz, resistanceUncertaintyOhm }: OperatingPoint,
  evidence: Evidence,
  isMatched: boolean,
  firstCurrent: number,
  settings: FullSettings,
): Doubted<Radiating> {
  // Like --current, that of an array is for the current of its first source.
  const stated = settings.radiationResistanceOhm && settings.radiationResistanceOhm * firstCurrent ** 2;
  if (stated !== undefined) {
    if (stated <= z.re + resistanceUncertaintyOhm)
      return radiating(resistanceUncertaintyOhm < z.re ? Math.min(stated, z.re) : stated, "given");
    throw new InputError(
      `the radiation resistance, ${formatQuantity(stated, "Ω")}, is above the whole R of ${formatQuantity(z.re, "Ω")}: ` +
        "lower --radiation-resistance, or leave it out",
    );
  }
  if (resistanceUncertaintyOhm >= z.re) return radiating(null, null);
  const budget = efficiencyAt(evidence.radiation, frequencyHz);
  const most = isPossibleEfficiency(budget) ? Math.min(1, budget) : 1;
  const skyShare = nearestWith(evidence.radiation, frequencyHz, (entry) => entry.skyShare)?.skyShare;
  if (skyShare !== undefined && skyShare < most) return radiating(z.re * skyShare, "average-gain");
  const averaged = nearestWith(evidence.radiation, frequencyHz, averagedShare);
  if (averaged && Math.abs(averaged.frequencyHz / frequencyHz - 1) < SAME_SHARE)
    return radiating(z.re * averagedShare(averaged)!, "average-gain");
  const doubt = hiddenLossOf(evidence, budget, frequencyHz, isMatched, settings);
  const hasFaultyBudget = budget !== undefined && !isPossibleEfficiency(budget);
  const radiationSource = isPossibleEfficiency(budget) ? "power-budget" : "all-of-r";
  const mayHoldLoss = doubt !== undefined && !hasFaultyBudget;
  return doubted({ radiationOhm: z.re * most, radiationSource, mayHoldLoss, hasFaultyBudget }, doubt);
}

/** The loss of the one element that cancels X. */
export function tuningLossOf(
  { z, frequencyHz, curve }: OperatingPoint,
  { inside }: Evidence,
  { coilQ }: FullSettings,
): Doubted<number> {
  if (!coilQ) return doubted(0);
  const swingOhm = frequencyHz * (curve?.tangent.reactanceSlopeOhmPerHz ?? 0);
  return doubted(
    Math.abs(z.im) / coilQ,
    // A solved model with no load holds no coil.
    inside?.loads.length !== 0 &&
      Math.abs(z.im) < NEARLY_TUNED * swingOhm && {
        code: "coil-q-unused",
        message:
          "the sweep is tuned already, so --coil-q adds next to nothing. If a model holds a lossless coil, " +
          "give that coil's loss with --loss",
      },
  );
}
