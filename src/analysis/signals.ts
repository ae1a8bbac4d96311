import type { FedAntenna } from "../antenna/tuner";
import type { Warning } from "../errors";
import { clamp, mapped } from "../math/sequences";
import type { FullSettings } from "../settings";
import { eyeOpening, riseTime } from "../signal/eye";
import { modulationOf } from "../signal/modulations";
import { MODULATION_NAMES } from "../signal/names";
import { rateLimitOf, ruleOfThumbRate } from "../signal/rates";
import { occupiedWidth, powerPassed } from "../signal/spectrum";
import { formatQuantity } from "../units/format";
import { suggestSweep } from "./advice";
import { type Doubt, type Doubted, doubted } from "./doubted";
import type { DataRate, Signal } from "./result";

/** Why what depends on the antenna's response is missing. */
export const noResponse = (effect: string, isBehindMatch: boolean): Warning => ({
  code: "no-response",
  message: isBehindMatch
    ? `${effect}, as the sweep seems to be taken through a match, which hides the antenna's current: sweep it with the match off`
    : `${effect}, as that needs the antenna's Q: see the other warnings for why it is unknown`,
});

/** A tuning unit rings, so that the eye may shut at one rate and open again at a higher one. No one rate is then the limit. */
export const hasRateLimit = ({ tuner }: FullSettings): boolean => tuner === undefined;

/** The named signal after the antenna, which is null where its response is not known. */
export function signalOf(
  antenna: FedAntenna | null,
  isBehindMatch: boolean,
  settings: FullSettings,
): Doubted<Signal | null> {
  const { modulation: name, bitRate } = settings;
  if (name === undefined || bitRate === undefined) return doubted(null);
  const modulation = modulationOf(name, settings.gmskBt);
  const symbolRate = bitRate / modulation.bitsPerSymbol;
  const occupiedBandwidthHz = symbolRate * occupiedWidth(modulation.spectrum());
  const signal = {
    modulation: name,
    bitRate,
    occupiedBandwidthHz,
    powerPassed: null,
    eyeOpening: null,
    riseTimeS: null,
  };
  if (!antenna) return doubted(signal, noResponse("the signal was not simulated", isBehindMatch));
  const { frequencyHz, curve } = antenna;
  const doubts: Doubt[] = [];
  if (frequencyHz - occupiedBandwidthHz / 2 < curve.lowerHz || frequencyHz + occupiedBandwidthHz / 2 > curve.upperHz) {
    const extent = frequencyHz < occupiedBandwidthHz / 2 ? "below 0 Hz and outside the sweep" : "outside the sweep";
    doubts.push({
      code: "signal-outside-sweep",
      message: `the signal's ${formatQuantity(occupiedBandwidthHz, "Hz", 3)} reach ${extent}, where the circuit stands in`,
      onSweep:
        occupiedBandwidthHz < frequencyHz
          ? `to check it, ${suggestSweep(frequencyHz, occupiedBandwidthHz / 2)}`
          : undefined,
    });
  }
  const passed = {
    ...signal,
    powerPassed: powerPassed(modulation.spectrum(), symbolRate, antenna),
    eyeOpening: clamp(eyeOpening(modulation, bitRate, antenna), 0, 1),
    riseTimeS: name === "ook" ? riseTime(antenna) : null,
  };
  return doubted(passed, ...doubts);
}

/** The paper's rule of thumb for each modulation, and the simulated limit if that is wanted. */
export function dataRatesOf(
  antenna: FedAntenna | null,
  bandwidthHz: number | null,
  settings: FullSettings,
  simulate: boolean,
): DataRate[] {
  // A band that is wider than the carrier is no band of a resonator, and sets no rate.
  if (!antenna || (bandwidthHz ?? antenna.bandwidthHz) > antenna.frequencyHz) return [];
  const limitOf = simulate && hasRateLimit(settings) ? rateLimitOf(antenna, settings.minEyeOpening) : () => null;
  return mapped(MODULATION_NAMES, (name) => ({
    modulation: name,
    ruleOfThumbBitRate: ruleOfThumbRate(modulationOf(name, settings.gmskBt), bandwidthHz ?? antenna.bandwidthHz),
    // Keying has the eye of BPSK, which spares a search.
    highestBitRate: limitOf(modulationOf(name === "ook" ? "bpsk" : name, settings.gmskBt)),
  }));
}
