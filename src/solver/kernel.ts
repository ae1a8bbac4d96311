/**
 * The mean of G = e^(−jkR)/R over two stretches of wire, weighted by the four products of their linear shapes. Entry
 * 2a + b belongs to end a of the first and end b of the second. R² is the distance between the axes squared, plus the
 * mean of the two radii squared, which keeps the matrix symmetric where unlike wires meet.
 *
 * G is split into 1/R, which has no frequency in it, and a smooth rest, for which two points a stretch do.
 */
import { gaussRule } from "../math/gauss";
import { NEAR_END, type Stretch } from "./stretch";

const FAR_END = 1 - NEAR_END;

/** Stretches further apart than this many of their lengths need no more than that rule for 1/R either. */
const FAR_LENGTHS = 4;
const MOST_HALVINGS = 16;
const OUTER_RULE = gaussRule(3);

/** Fills `into` with the four distances between the Gauss points of two stretches. */
function distancesOf(a: Stretch, b: Stretch, into: Float64Array): void {
  const radii = (a.radiusM * a.radiusM + b.radiusM * b.radiusM) / 2;
  const p = a.points;
  const q = b.points;
  for (let i = 0, n = 0; i < 6; i += 3) {
    for (let j = 0; j < 6; j += 3) {
      const x = p[i]! - q[j]!;
      const y = p[i + 1]! - q[j + 1]!;
      const z = p[i + 2]! - q[j + 2]!;
      into[n++] = Math.sqrt(x * x + y * y + z * z + radii);
    }
  }
}

/** Turns a function's values at the four pairs of Gauss points into its four means, in place. */
export function toMeans(values: Float64Array): void {
  const a0 = FAR_END * values[0]! + NEAR_END * values[2]!;
  const a1 = FAR_END * values[1]! + NEAR_END * values[3]!;
  const b0 = NEAR_END * values[0]! + FAR_END * values[2]!;
  const b1 = NEAR_END * values[1]! + FAR_END * values[3]!;
  values[0] = (FAR_END * a0 + NEAR_END * a1) / 4;
  values[1] = (NEAR_END * a0 + FAR_END * a1) / 4;
  values[2] = (FAR_END * b0 + NEAR_END * b1) / 4;
  values[3] = (NEAR_END * b0 + FAR_END * b1) / 4;
}

/**
 * Adds the means of 1/R over the part of `a` between two shares. Along `b` they are closed: from a point u along its axis
 * and ρ off it, ∫dt/R = asinh((l − u)/ρ) + asinh(u/ρ), and ∫t·dt/R = R(l) − R(0) + u·∫dt/R. Along `a` the part is
 * halved until it is short beside its distance from where those change fast: the ends of `b`, or a crossing of it.
 */
function addNearMeans(a: Stretch, b: Stretch, low: number, high: number, halvings: number, into: Float64Array): void {
  const radii = (a.radiusM * a.radiusM + b.radiusM * b.radiusM) / 2;
  const cosine = a.direction[0] * b.direction[0] + a.direction[1] * b.direction[1] + a.direction[2] * b.direction[2];
  const length = b.lengthM;
  // The middle point comes first, to judge the part by.
  for (let i = 1; i < 4; i++) {
    const { at, weight } = OUTER_RULE[i % 3]!;
    const share = low + (high - low) * at;
    const x = a.from[0] + share * a.lengthM * a.direction[0] - b.from[0];
    const y = a.from[1] + share * a.lengthM * a.direction[1] - b.from[1];
    const z = a.from[2] + share * a.lengthM * a.direction[2] - b.from[2];
    const u = x * b.direction[0] + y * b.direction[1] + z * b.direction[2];
    const offSquared =
      (x - u * b.direction[0]) ** 2 + (y - u * b.direction[1]) ** 2 + (z - u * b.direction[2]) ** 2 + radii;
    const toStart = Math.sqrt(u * u + offSquared);
    const toEnd = Math.sqrt((length - u) * (length - u) + offSquared);
    if (i === 1 && halvings < MOST_HALVINGS) {
      const partM = (high - low) * a.lengthM;
      const crosses = u > 0 && u < length && partM * partM * (1 - cosine * cosine) > offSquared;
      if (crosses || partM > Math.min(toStart, toEnd)) {
        addNearMeans(a, b, low, share, halvings + 1, into);
        addNearMeans(a, b, share, high, halvings + 1, into);
        return;
      }
    }
    // The two asinh as one logarithm, with each factor in the form that keeps its digits.
    const ahead = u < length ? toEnd + length - u : offSquared / (toEnd + u - length);
    const behind = u > 0 ? (toStart + u) / offSquared : 1 / (toStart - u);
    const whole = Math.log(ahead * behind) / length;
    const rising = ((toEnd - toStart) / length + u * whole) / length;
    const scale = weight * (high - low);
    into[0]! += scale * (1 - share) * (whole - rising);
    into[1]! += scale * (1 - share) * rising;
    into[2]! += scale * share * (whole - rising);
    into[3]! += scale * share * rising;
  }
}

/** Fills `into` with the four means of 1/R. */
export function staticMeans(a: Stretch, b: Stretch, into: Float64Array): void {
  distancesOf(a, b, into);
  if (Math.min(into[0]!, into[1]!, into[2]!, into[3]!) < FAR_LENGTHS * Math.max(a.lengthM, b.lengthM)) {
    addNearMeans(a, b, 0, 1, 0, into.fill(0));
    return;
  }
  for (let i = 0; i < 4; i++) into[i] = 1 / into[i]!;
  toMeans(into);
}

/** Below this kR, six terms of a series are exact to 12 digits, and keep the digits that cos kR − 1 would lose. */
const SERIES_REACH = 0.5;

/**
 * Fills `cosines` with (cos kR − 1)/R, and `sines` with (sin kR)/R − k, at the four pairs of Gauss points. The constant k
 * is left out because the charges add up to 0: at 10 kHz its rounding would swamp the radiation resistance.
 */
export function smoothRest(a: Stretch, b: Stretch, k: number, cosines: Float64Array, sines: Float64Array): void {
  distancesOf(a, b, cosines);
  for (let i = 0; i < 4; i++) {
    const x = k * cosines[i]!;
    const y = x * x;
    if (x < SERIES_REACH) {
      cosines[i] =
        k * x * (-1 / 2 + y * (1 / 24 + y * (-1 / 720 + y * (1 / 40320 + y * (-1 / 3628800 + y * (1 / 479001600))))));
      sines[i] =
        k *
        y *
        (-1 / 6 + y * (1 / 120 + y * (-1 / 5040 + y * (1 / 362880 + y * (-1 / 39916800 + y * (1 / 6227020800))))));
    } else {
      cosines[i] = (k * (Math.cos(x) - 1)) / x;
      sines[i] = k * (Math.sin(x) / x - 1);
    }
  }
}
