import { abs, type Complex, subtract } from "../math/complex";
import { clamp, mapped, spreadIndices } from "../math/sequences";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { noiseLevel, noiseShapeAt } from "./noise";

/** A fit that is this close, as a share of the value or of its change over the window, needs no more terms. */
const CLOSE_ENOUGH = 2e-6;

/** A sample with the variances of its R and X. */
export interface Sample {
  frequencyHz: number;
  z: Complex;
  variance: Complex;
  /** The part that no fit can beat: the file's rounding. */
  floor: Complex;
}

/**
 * Rounding to a step q has variance q²/12. Where a column moves by less than a step from one sample to the next,
 * neighbours share their error and only the stairs count, unless noise dithers them. Without this, one flat stair
 * would look like a perfect fit.
 */
function roundingVariance(step: number, range: number, noise: number, count: number): number {
  const samplesPerStair = noise > 0.45 * step ? 1 : clamp((step * (count - 1)) / range, 1, count);
  return step > 0 ? (step * step * samplesPerStair) / 12 : 0;
}

function rangeOf(column: Float64Array, indices: readonly number[]): number {
  let low = Infinity;
  let high = -Infinity;
  for (const i of indices) {
    low = Math.min(low, column[i]!);
    high = Math.max(high, column[i]!);
  }
  return high - low;
}

/** At most `most` samples spread over a range, each with the larger of its noise and its rounding. */
export function weighSamples(sweep: Sweep, first: number, last: number, most: number): Sample[] {
  const indices = spreadIndices(first, last, most);
  const level = noiseLevel(sweep, first, last, most);
  const rangeR = rangeOf(sweep.resistanceOhm, indices);
  const rangeX = rangeOf(sweep.reactanceOhm, indices);
  const change = abs(subtract(impedanceAtSample(sweep, last), impedanceAtSample(sweep, first)));
  return mapped(indices, (i) => {
    const frequencyHz = sweep.frequencyHz[i]!;
    const z = impedanceAtSample(sweep, i);
    const step = sweep.roundingOhm(z, frequencyHz);
    const shape = noiseShapeAt(sweep, i);
    const size = abs(z);
    const doubleRounding = 1e-13 * size;
    const closeR = CLOSE_ENOUGH * Math.min(change, Math.abs(z.re) + 1e-8 * size) + doubleRounding;
    const closeX = CLOSE_ENOUGH * Math.min(change, size) + doubleRounding;
    const floor = {
      re: roundingVariance(step.re, rangeR, level.re * shape, indices.length) + closeR * closeR,
      im: roundingVariance(step.im, rangeX, level.im * shape, indices.length) + closeX * closeX,
    };
    const variance = {
      re: Math.max(floor.re, (level.re * shape) ** 2),
      im: Math.max(floor.im, (level.im * shape) ** 2),
    };
    return { frequencyHz, z, variance, floor };
  });
}
