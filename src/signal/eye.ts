import { newSeries, type Series } from "../math/fft";
import { memo } from "../math/memo";
import { type Channel, transmit } from "./channel";
import type { Modulation } from "./modulations";
import { SAMPLES, SAMPLES_PER_SYMBOL, SYMBOLS, spectrumOf, type Waveform } from "./waveform";

/** A symbol is sampled at most this long after it begins. */
const LATEST_SAMPLE = 3 * SAMPLES_PER_SYMBOL;

const PERFECT: Channel = { frequencyHz: 1, bandwidthHz: 1e12, responseAt: () => ({ re: 1, im: 0 }) };

/** How far symbol `k` lies along its ideal phasor, `delay` samples after it begins. */
function projection(received: Series, { ideal }: Waveform, k: number, delay: number): number {
  const n = (k * SAMPLES_PER_SYMBOL + delay + SAMPLES) % SAMPLES;
  return received.re[n]! * ideal.re[k]! + received.im[n]! * ideal.im[k]!;
}

/** The worst symbol's margin, less the worst leak from a stream in quadrature. */
function marginAt(received: Series, waveform: Waveform, quadrature: boolean, delay: number): number {
  let least = Infinity;
  let leak = 0;
  for (let k = 0; k < SYMBOLS; k++) {
    least = Math.min(least, projection(received, waveform, k, delay));
    if (quadrature) leak = Math.max(leak, Math.abs(received.im[(k * SAMPLES_PER_SYMBOL + delay) % SAMPLES]!));
  }
  return least - leak;
}

function widestEye(received: Series, waveform: Waveform, quadrature: boolean) {
  let best = { margin: -Infinity, delay: 0 };
  for (let delay = 1; delay <= LATEST_SAMPLE; delay++) {
    const margin = marginAt(received, waveform, quadrature, delay);
    if (margin > best.margin) best = { margin, delay };
  }
  return best;
}

/** GMSK's own filter narrows its eye. That is no fault of the antenna's, so eyes are measured against this. */
const undistortedMargin = memo(
  (waveform: Waveform) => widestEye(transmit(waveform.spectrum, 1, PERFECT), waveform, false).margin,
);

function receive(modulation: Modulation, bitRate: number, channel: Channel) {
  const waveform = modulation.waveform();
  const received = transmit(waveform.spectrum, (SAMPLES_PER_SYMBOL * bitRate) / modulation.bitsPerSymbol, channel);
  return { waveform, received, ...widestEye(received, waveform, modulation.quadrature) };
}

/** The worst-case eye at the best sampling instant: 1 undistorted, and 0 or less when closed. */
export function eyeOpening(modulation: Modulation, bitRate: number, channel: Channel): number {
  const { margin, waveform } = receive(modulation, bitRate, channel);
  return margin / undistortedMargin(waveform);
}

/** The traces of an eye diagram, from a symbol before the best sampling instant to one after. */
export function eyeTraces(modulation: Modulation, bitRate: number, channel: Channel): number[][] {
  const { waveform, received, delay } = receive(modulation, bitRate, channel);
  return Array.from({ length: SYMBOLS }, (_, k) =>
    Array.from({ length: 2 * SAMPLES_PER_SYMBOL + 1 }, (_, n) => {
      const at = delay + n - SAMPLES_PER_SYMBOL;
      const sign = Math.sign(waveform.ideal.re[k]! + waveform.ideal.im[k]!);
      const otherStream = received.im[((k + 37) * SAMPLES_PER_SYMBOL + at) % SAMPLES]!;
      return sign * projection(received, waveform, k, at) - (modulation.quadrature ? otherStream : 0);
    }),
  );
}

const keyDown = memo<void, Series>(() => {
  const envelope = newSeries(SAMPLES);
  envelope.re.fill(1, SAMPLES / 2);
  return spectrumOf(envelope);
});

/** From 10% to 90% of the envelope after key-down; ln 9/(πB) for one pole. Null if it never gets there. */
export function riseTime(channel: Channel): number | null {
  const sampleRateHz = 128 * channel.bandwidthHz;
  const { re, im } = transmit(keyDown(), sampleRateHz, channel);
  const envelope = re.map((value, n) => Math.hypot(value, im[n]!)).subarray(SAMPLES / 2 - 1);
  const [start, end] = [0.1, 0.9].map((level) => {
    const n = envelope.findIndex((value) => value >= level);
    return n > 0 ? n - (envelope[n]! - level) / (envelope[n]! - envelope[n - 1]!) : NaN;
  });
  return (end! - start!) / sampleRateHz || null;
}
