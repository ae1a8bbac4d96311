/** The antenna as its transmitter sees it: tuned by one element and matched by an ideal ratio, or through a tuning unit. */
import { matchTo } from "../antenna/match";
import type { TunedAntenna } from "../antenna/tuned";
import { type FedAntenna, MatchedAntenna } from "../antenna/tuner";
import type { FullSettings } from "../settings";
import { lineBandsOf, swrBandsOf } from "./bandwidths";
import { type Doubted, doubted, doubtsOf } from "./doubted";
import { resonatorLike } from "./matched";
import type { Result } from "./result";
import type { Station } from "./station";
import { type Loading, loadingOf, loadingThrough } from "./trade";
import { tunerOf } from "./tuner";
import { coilOf } from "./winding";

interface Terminals extends Pick<Result, "frequencyHz" | "circuit" | "tuning" | "q"> {
  /** With all the station's loss. */
  tuned: TunedAntenna | null;
  isBehindMatch: boolean;
  sources: number;
}

interface Feed extends Pick<Result, "swrBands" | "match" | "coil" | "tuner"> {
  antenna: FedAntenna | null;
  /** What a signal passes through. */
  channel: FedAntenna | null;
  loading: Loading | null;
}

function plainFeed(
  { frequencyHz, circuit, tuning, q, tuned }: Terminals,
  { resistance: { totalOhm }, power, comparison }: Station,
  settings: FullSettings,
): Doubted<Feed> {
  const ratio = comparison?.impedanceRatio ?? 1;
  const channel = tuned && (circuit && ratio === 1 ? tuned : resonatorLike(tuned, totalOhm!));
  const bands = swrBandsOf(tuned, q, settings.swrLimits);
  const coil = coilOf(tuning.inductanceH, power.tuningVoltageV, frequencyHz, settings);
  const feed = {
    antenna: tuned,
    channel,
    // Resistance that is added must go into the antenna, whose own is unknown behind a match.
    loading: channel && (circuit || comparison) ? loadingOf(channel) : null,
    swrBands: bands.value,
    match: totalOhm === null ? null : matchTo(settings.referenceOhm, ratio * totalOhm, frequencyHz),
    coil: coil.value,
    tuner: null,
  };
  return doubted(feed, ...doubtsOf(bands, coil));
}

export function feedOf(terminals: Terminals, station: Station, settings: FullSettings): Doubted<Feed> {
  const { unit, power, comparison } = station;
  if (!unit) return plainFeed(terminals, station, settings);
  const { circuit, q, tuned, isBehindMatch, sources } = terminals;
  const antenna = tuned && new MatchedAntenna(tuned.curve, unit);
  // The line's bands are the ones that count, so the doubts are theirs alone.
  const swrBands = swrBandsOf(tuned, q, settings.swrLimits).value;
  const atLine = antenna ? lineBandsOf(antenna, swrBands, q) : doubted(swrBands);
  const tuner = tunerOf(
    unit,
    {
      circuit,
      transmitterW: power.transmitterW && power.share * power.transmitterW,
      swrBands: atLine.value,
      isBehindMatch,
      sources,
    },
    settings,
  );
  const feed = {
    antenna,
    channel: isBehindMatch ? null : antenna,
    loading: antenna && circuit ? loadingThrough(antenna, comparison?.impedanceRatio ?? 1) : null,
    swrBands,
    match: null,
    coil: tuner.value.parts.find(({ inductanceH }) => inductanceH)?.coil ?? null,
    tuner: tuner.value,
  };
  return doubted(feed, ...doubtsOf(atLine, tuner));
}
