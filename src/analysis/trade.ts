import { circuitQ } from "../antenna/circuit";
import { powerBudget, type Resistances } from "../antenna/power";
import type { TunedAntenna } from "../antenna/tuned";
import { firstCrossing } from "../math/search";
import type { FullSettings } from "../settings";
import { eyeOpening } from "../signal/eye";
import { modulationOf } from "../signal/modulations";
import { rateLimitOf } from "../signal/rates";
import type { Trade, TradeStep } from "./result";

/** Rt is tabulated at these multiples of itself. */
const MULTIPLES = [1, 1.25, 1.5, 2, 3, 5, 10];
/** Below this Q the antenna is a dummy load, and the band reaches towards 0 Hz. */
const LOWEST_Q = 2;

/** Series resistance buys bandwidth with efficiency. How much does the named signal need, and what does it cost? */
export function tradeOf(
  antenna: TunedAntenna | null,
  resistances: Resistances,
  gainDbi: number,
  settings: FullSettings,
): Trade | null {
  const { modulation: name, bitRate, minEyeOpening } = settings;
  if (!antenna || name === undefined || bitRate === undefined) return null;
  const { totalOhm, frequencyHz, curve } = antenna;
  const modulation = modulationOf(name, settings.gmskBt);
  const stepAt = (addedOhm: number): TradeStep => {
    const loaded = antenna.withMoreLoss(addedOhm);
    const z = curve.impedanceAt(frequencyHz);
    const { efficiency, transmitterW, erpW } = powerBudget(
      z,
      { ...resistances, totalOhm: loaded.totalOhm },
      gainDbi,
      settings,
    );
    const bandwidthHz = frequencyHz / circuitQ(curve.tangent, frequencyHz, loaded.totalOhm);
    return {
      addedOhm,
      bandwidthHz,
      efficiency,
      highestBitRate: rateLimitOf(loaded, minEyeOpening)(modulation),
      transmitterW,
      erpW,
    };
  };
  const mostOhm = totalOhm * Math.max(0, frequencyHz / antenna.bandwidthHz / LOWEST_Q - 1);
  const margin = (addedOhm: number) => eyeOpening(modulation, bitRate, antenna.withMoreLoss(addedOhm)) - minEyeOpening;
  const inReach = bitRate / modulation.bitsPerSymbol < frequencyHz;
  const leastOhm = !inReach
    ? null
    : margin(0) >= 0
      ? 0
      : firstCrossing(margin, 0, mostOhm, Math.max(totalOhm / 2, mostOhm / 200));
  const steps = MULTIPLES.map((multiple) => (multiple - 1) * totalOhm)
    .filter((ohm) => ohm <= mostOhm)
    .map(stepAt);
  if (leastOhm === null) return { verdict: "none-will-do", least: null, steps };
  if (leastOhm === 0) return { verdict: "none-needed", least: steps[0]!, steps };
  const least = { ...stepAt(leastOhm), highestBitRate: bitRate };
  return { verdict: "add-resistance", least, steps: [...steps, least].sort((a, b) => a.addedOhm - b.addedOhm) };
}
