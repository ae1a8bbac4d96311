import { abs, type Complex, subtract } from "../math/complex";
import { correlationLength, rootMeanSquare } from "../math/correlation";
import { spreadIndices } from "../math/sequences";
import { student95 } from "../math/student";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { type Curve, type Shape, termsOf } from "./curve";
import { noiseShapeAt, reflectionNoise } from "./noise";
import { regressionsOn } from "./regression";
import type { Sample } from "./samples";
import type { WindowFit } from "./window";

const FEWEST_SAMPLES = 30;
const MOST_SAMPLES = 256;
/** The RMS in Γ between which a residual may be ripple. More is the antenna's own curve. */
const SMALLEST = 3e-5;
const LARGEST = 0.03;
/** One more term takes at least this factor off the residual of a smooth curve, but not off a ripple. */
const CONVERGENCE = 2.2;
/** A resonance leaves its residual in one place. Ripple's calmest third has this share of its roughest third. */
const EVENNESS = 0.35;
/** An antenna of a lower Q, such as a terminated wire, may well ripple by itself. */
const LOWEST_Q = 3;
/** The ratio of a wide sweep's ends. */
const WIDE = 1.6;
/** The curve takes up a part of a slow ripple, which the residual then lacks. Set by the trials of `npm run accuracy`. */
const UNSEEN = 1.4;
/** One resonance, seen directly or through a match or a line. */
const SHAPES: Shape[] = [
  { zeros: 1, poles: 0 },
  { zeros: 2, poles: 0 },
  { zeros: 1, poles: 1 },
  { zeros: 2, poles: 1 },
];
const RICHEST: Shape = { zeros: 4, poles: 2 };

/** Samples whose variances are those of a noise of 1 in Γ, so that a misfit is a sum of squares in Γ. */
function evenSamples(sweep: Sweep, most: number): Sample[] {
  return spreadIndices(0, sweep.frequencyHz.length - 1, most).map((i) => {
    const each = (noiseShapeAt(sweep, i) / 2) ** 2;
    const variance = { re: each, im: each };
    return { frequencyHz: sweep.frequencyHz[i]!, z: impedanceAtSample(sweep, i), variance, floor: variance };
  });
}

function residualsOf(curve: Curve, samples: readonly Sample[]): Complex[] {
  return samples.map(({ frequencyHz, z, variance }) => {
    const { re, im } = subtract(z, curve.at(frequencyHz));
    return { re: re / Math.sqrt(variance.re), im: im / Math.sqrt(variance.im) };
  });
}

function isEven(residuals: readonly Complex[]): boolean {
  const third = residuals.length / 3;
  const sizes = [0, 1, 2].map((k) => rootMeanSquare(residuals.slice(k * third, (k + 1) * third)));
  return Math.min(...sizes) > EVENNESS * Math.max(...sizes);
}

/** Whether Q = (f·|dZ/df| + |X|)/2R, roughly, is a short antenna's at the middle of the sweep. */
function isSharp(curve: Curve): boolean {
  const middleHz = (curve.lowerHz + curve.upperHz) / 2;
  const z = curve.at(middleHz);
  const swing = 1e6 * abs(subtract(curve.at(middleHz * (1 + 1e-6)), z));
  return swing + Math.abs(z.im) > 2 * LOWEST_Q * z.re;
}

function exceedsRounding(sweep: Sweep, samples: readonly Sample[], size: number): boolean {
  const steps = samples.map(
    ({ frequencyHz, z, variance }) => abs(sweep.roundingOhm(z, frequencyHz)) ** 2 / variance.re,
  );
  return size ** 2 > steps.reduce((sum, step) => sum + step) / samples.length / 4;
}

/**
 * One simple curve through the whole of a sweep that wanders about it; null for any other sweep.
 *
 * A richer curve or a smaller window would follow the ripple, and take its slope for the antenna's. Ripple is known by
 * a residual that is small in Γ, above the noise, spread over the sweep, and hardly less with one more zero or pole.
 * Neighbouring residuals are then not independent, so the errors are those of as many samples as are.
 */
export function fitThroughRipple(sweep: Sweep, plain: WindowFit): WindowFit | null {
  if (sweep.origin === "simulated" || sweep.frequencyHz.length < FEWEST_SAMPLES) return null;
  if (plain.settled && (plain.precise || termsOf(plain.simpler.shape) <= 2)) return null;
  const samples = evenSamples(sweep, MOST_SAMPLES);
  const fit = regressionsOn(samples, 3);
  const sizeOf = (shape: Shape) => Math.sqrt(fit(shape).misfit / samples.length);
  const noise = reflectionNoise(sweep);
  const excessOf = (shape: Shape) => Math.sqrt(Math.max(0, sizeOf(shape) ** 2 - noise ** 2));
  const isWide = samples.at(-1)!.frequencyHz > WIDE * samples[0]!.frequencyHz;
  for (const shape of SHAPES) {
    const size = sizeOf(shape);
    if (size < SMALLEST || size < 1.2 * noise) return null;
    if (size > LARGEST) continue;
    const richer = { zeros: shape.zeros + 1, poles: shape.poles };
    const withPole = { zeros: shape.zeros + 1, poles: shape.poles + 1 };
    if (excessOf(shape) > CONVERGENCE * excessOf(richer)) continue;
    if (excessOf(shape) > CONVERGENCE ** 2 * excessOf(withPole)) continue;
    // A curve with a pole, or over a wide sweep, may be standing in for two resonances, which the richest curve shows.
    if ((shape.poles > 0 || isWide) && excessOf(shape) > CONVERGENCE * excessOf(RICHEST)) continue;
    const best = fit(shape);
    const residuals = residualsOf(best.curve, samples);
    const length = correlationLength(residuals);
    if (
      length < (plain.settled ? 2.5 : 1.5) ||
      !isEven(residuals) ||
      !isSharp(best.curve) ||
      !exceedsRounding(sweep, samples, size)
    )
      continue;
    const freedom = Math.max(3, 2 * (samples.length / length - termsOf(shape)));
    const errorScale = UNSEEN * student95(freedom) * Math.sqrt(best.misfit / freedom);
    return { best, simpler: fit(richer).curve, errorScale, settled: true, samples, ripple: size };
  }
  return null;
}
