import type { Complex } from "../math/complex";
import { fft, newSeries, type Series, unitCircle } from "../math/fft";

/** What a signal passes through. */
export interface Channel {
  frequencyHz: number;
  /** The half-power width of the single pole that the response is near the carrier. */
  bandwidthHz: number;
  /** H at an offset from the carrier; 1 at the carrier. */
  responseAt(offsetHz: number): Complex;
}

/** A series RLC with its resonance at 1 Hz: H = 1/(1 + jQ(f − 1/f)). */
export const seriesChannel = (q: number): Channel => ({
  frequencyHz: 1,
  bandwidthHz: 1 / q,
  responseAt(offset) {
    if (offset <= -1) return { re: 0, im: 0 };
    const detuning = q * (1 + offset - 1 / (1 + offset));
    return { re: 1 / (1 + detuning * detuning), im: -detuning / (1 + detuning * detuning) };
  },
});

/**
 * A periodic envelope after the channel, at the start of each sample's interval. Cutting off the spectrum would
 * round the corners where the eye is widest, so the main pole is applied exactly, y[n+1] = a·y[n] + (1 − a)·x[n],
 * and only the small rest of H by its spectrum, half a sample late.
 */
export function transmit(spectrum: Series, sampleRateHz: number, channel: Channel): Series {
  const length = spectrum.re.length;
  const output = newSeries(length);
  const whole = unitCircle(length);
  const half = unitCircle(2 * length);
  const a = Math.exp((-Math.PI * channel.bandwidthHz) / sampleRateHz);
  for (let k = 0; k < length; k++) {
    const harmonic = k < length / 2 ? k : k - length;
    const offsetHz = (harmonic * sampleRateHz) / length;
    const detuning = (2 * offsetHz) / channel.bandwidthHz;
    const response = channel.responseAt(offsetHz);
    const restRe = response.re - 1 / (1 + detuning * detuning);
    const restIm = response.im + detuning / (1 + detuning * detuning);
    const cos = half.re[Math.abs(harmonic)]!;
    const sin = Math.sign(harmonic) * half.im[Math.abs(harmonic)]!;
    const pole = (1 - a) / ((whole.re[k]! - a) ** 2 + whole.im[k]! ** 2);
    const re = (pole * (whole.re[k]! - a) + restRe * cos + restIm * sin) / length;
    const im = (-pole * whole.im[k]! + restIm * cos - restRe * sin) / length;
    output.re[k] = spectrum.re[k]! * re - spectrum.im[k]! * im;
    output.im[k] = spectrum.re[k]! * im + spectrum.im[k]! * re;
  }
  fft(output, 1);
  return output;
}
