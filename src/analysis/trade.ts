import { circuitQ } from "../antenna/circuit";
import { powerBudget, type Resistances, type Target } from "../antenna/power";
import type { TunedAntenna } from "../antenna/tuned";
import { MatchedAntenna, TuningUnit } from "../antenna/tuner";
import { ZERO } from "../math/complex";
import { firstCrossing } from "../math/search";
import type { FullSettings } from "../settings";
import type { Channel } from "../signal/channel";
import { eyeOpening } from "../signal/eye";
import { modulationOf } from "../signal/modulations";
import { rateLimitOf } from "../signal/rates";
import type { Trade, TradeStep } from "./result";
import { hasRateLimit } from "./signals";

/** Rt is tabulated at these multiples of itself. */
const MULTIPLES = [1, 1.25, 1.5, 2, 3, 5, 10];
/** Below this Q the antenna is a dummy load, and the band reaches towards 0 Hz. */
const LOWEST_Q = 2;

/** The station with more resistance in its antenna; null if its tuning unit cannot then be made. */
export type Loading = (addedOhm: number) => { channel: Channel; totalOhm: number; bandwidthHz: number } | null;

export const loadingOf =
  (antenna: TunedAntenna): Loading =>
  (addedOhm) => {
    const channel = antenna.withMoreLoss(addedOhm);
    const { curve, frequencyHz, totalOhm } = channel;
    return { channel, totalOhm, bandwidthHz: frequencyHz / circuitQ(curve.tangent, frequencyHz, totalOhm) };
  };

/** The unit is designed anew for each resistance. `ratio` is R at the terminals over that at the antenna. */
export const loadingThrough =
  ({ curve, unit: { load, frequencyHz, spec } }: MatchedAntenna, ratio: number): Loading =>
  (addedOhm) => {
    const unit = TuningUnit.design({ re: load.re + ratio * addedOhm, im: load.im }, frequencyHz, spec);
    if (!unit) return null;
    const channel = new MatchedAntenna(curve, unit);
    return { channel, totalOhm: (unit.load.re + unit.lossOhm) / ratio, bandwidthHz: channel.bandwidthHz };
  };

/** Series resistance buys bandwidth with efficiency. How much does the named signal need, and what does it cost? */
export function tradeOf(
  loading: Loading | null,
  resistances: Resistances,
  gainDbi: number,
  target: Target,
  settings: FullSettings,
): Trade | null {
  const { modulation: name, bitRate, minEyeOpening } = settings;
  if (!loading || name === undefined || bitRate === undefined) return null;
  const { totalOhm, channel } = loading(0)!;
  const { frequencyHz } = channel;
  const modulation = modulationOf(name, settings.gmskBt);
  const stepsAt = (addedOhm: number): TradeStep[] => {
    const loaded = loading(addedOhm);
    if (!loaded) return [];
    const { efficiency, transmitterW, erpW } = powerBudget(
      ZERO,
      { ...resistances, totalOhm: loaded.totalOhm },
      gainDbi,
      target,
    );
    const highestBitRate = hasRateLimit(settings) ? rateLimitOf(loaded.channel, minEyeOpening)(modulation) : null;
    return [{ addedOhm, bandwidthHz: loaded.bandwidthHz, efficiency, highestBitRate, transmitterW, erpW }];
  };
  const mostOhm = totalOhm * Math.max(0, frequencyHz / channel.bandwidthHz / LOWEST_Q - 1);
  const margin = (addedOhm: number) => {
    const loaded = loading(addedOhm);
    return (loaded ? eyeOpening(modulation, bitRate, loaded.channel) : 0) - minEyeOpening;
  };
  const inReach = bitRate / modulation.bitsPerSymbol < frequencyHz;
  const leastOhm = !inReach
    ? null
    : margin(0) >= 0
      ? 0
      : firstCrossing(margin, 0, mostOhm, Math.max(totalOhm / 2, mostOhm / 200));
  const steps = MULTIPLES.map((multiple) => (multiple - 1) * totalOhm)
    .filter((ohm) => ohm <= mostOhm)
    .flatMap(stepsAt);
  if (leastOhm === 0) return { verdict: "none-needed", least: steps[0]!, steps };
  const [step] = leastOhm === null ? [] : stepsAt(leastOhm);
  if (!step) return { verdict: "none-will-do", least: null, steps };
  const least = { ...step, highestBitRate: hasRateLimit(settings) ? bitRate : null };
  return { verdict: "add-resistance", least, steps: [...steps, least].sort((a, b) => a.addedOhm - b.addedOhm) };
}
