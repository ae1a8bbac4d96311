import { abs, subtract } from "../math/complex";
import { roundTo } from "../math/decimal";
import { memo } from "../math/memo";
import { findRoot } from "../math/search";
import { type Channel, seriesChannel } from "./channel";
import { eyeOpening } from "./eye";
import type { Modulation } from "./modulations";

const roundDown = (value: number, digits: number): number => roundTo(value, digits, Math.floor);

/** The paper's rule: PSK at the bandwidth rounded down to one digit, and MSK at twice that. */
export const ruleOfThumbRate = (modulation: Modulation, bandwidthHz: number): number =>
  modulation.thumbFactor * roundDown(bandwidthHz, 1);

/** The rate at which the simulated eye falls to `least`; at most one symbol for each cycle of the carrier. */
export function searchRate(modulation: Modulation, channel: Channel, least: number): number {
  const margin = memo((logRate: number) => eyeOpening(modulation, Math.exp(logRate), channel) - least);
  const highest = Math.log(channel.frequencyHz * modulation.bitsPerSymbol);
  let from = Math.min(highest, Math.log(1.5 * modulation.thumbFactor * channel.bandwidthHz));
  const step = margin(from) > 0 ? 0.3 : -0.3;
  for (let tries = 0; tries < 40 && !(from === highest && step > 0); tries++) {
    const to = Math.min(highest, from + step);
    if (margin(to) > 0 !== step > 0) return Math.exp(findRoot(margin, from, to, 1e-3));
    from = to;
  }
  return Math.exp(from);
}

const [LOW_Q, HIGH_Q] = [24, 1e4];
const PROBED_OFFSETS = [-4, -2, -1, -0.5, -0.25, 0.25, 0.5, 1, 2, 4];

/** Whether the response is that of a series RLC, to 0.002, out to four bandwidths each side. */
function isSeriesCircuit(channel: Channel, q: number): boolean {
  const circuit = seriesChannel(q);
  return PROBED_OFFSETS.every(
    (offset) => abs(subtract(channel.responseAt(offset * channel.bandwidthHz), circuit.responseAt(offset / q))) < 0.002,
  );
}

/** The build runs these searches for the default settings and puts the answers here, which spares each run a tenth of a second. */
declare const SEARCHED_AT_BUILD: Record<string, number[]> | undefined;

export const searchKey = ({ key }: Modulation, least: number): string => `${key}, eye ${least}`;

/** The highest rate over the bandwidth, for series circuits of a low and a high Q. */
export const ratesPerBandwidth = memo((modulation: Modulation) =>
  memo((least: number) => {
    const searched =
      typeof SEARCHED_AT_BUILD === "undefined" ? undefined : SEARCHED_AT_BUILD[searchKey(modulation, least)];
    return searched ?? [LOW_Q, HIGH_Q].map((q) => q * searchRate(modulation, seriesChannel(q), least));
  }),
);

/**
 * The highest bit rate that keeps the eye open, for any modulation, rounded down to three digits. Most tuned short
 * antennas are plain series circuits, whose rate over bandwidth is nearly linear in 1/Q. Two searches then serve a
 * whole batch, within 1% of searching each antenna.
 */
export function rateLimitOf(channel: Channel, least: number): (modulation: Modulation) => number {
  const q = channel.frequencyHz / channel.bandwidthHz;
  if (q < LOW_Q || least > 0.9 || !isSeriesCircuit(channel, q)) {
    return memo((modulation) => roundDown(searchRate(modulation, channel, least), 3));
  }
  const share = (1 / q - 1 / HIGH_Q) / (1 / LOW_Q - 1 / HIGH_Q);
  return (modulation) => {
    const ends = ratesPerBandwidth(modulation)(least);
    return roundDown(channel.bandwidthHz * (share * ends[0]! + (1 - share) * ends[1]!), 3);
  };
}
