import { correlationLength } from "../../math/correlation";
import { clamp } from "../../math/sequences";
import { student95 } from "../../math/student";
import type { Sweep } from "../../sweep/sweep";
import { type Shape, termsOf } from "../curve";
import { reflectionNoise } from "../noise";
import { type Regression, regressionsOn } from "../regression";
import type { Sample } from "../samples";
import type { WindowFit } from "../window";
import { evenSamples, exceedsRounding, isEven, isSharp, residualsOf } from "./residuals";
import { fitSine } from "./sine";

const FEWEST_SAMPLES = 20;
const MOST_SAMPLES = 256;
/** The RMS in Γ between which a residual may be ripple. More is the antenna's own curve. */
const SMALLEST = 3e-5;
const LARGEST = 0.03;
/** One more term takes at least this factor off the residual of a smooth curve, but not off a ripple. */
const CONVERGENCE = 2.2;
/** The ratio of a wide sweep's ends. */
const WIDE = 1.6;
/** Ripple is no noise: it may all lean one way. This margin on its errors is set by the trials of `npm run accuracy`. */
const MARGIN = 1.5;
/** One resonance, seen directly or through a match or a line. */
const SHAPES: Shape[] = [
  { zeros: 1, poles: 0 },
  { zeros: 2, poles: 0 },
  { zeros: 1, poles: 1 },
  { zeros: 2, poles: 1 },
];
const RICHEST: Shape = { zeros: 4, poles: 2 };

/** The largest residual that one sine may explain, and how many samples it is sought in. */
const SINE = { largest: 0.06, samples: 64 };
/** The χ² by which a sine must beat a curve with as many coefficients more. */
const DECISIVE = 25;

const isWide = ({ frequencyHz: f }: Sweep): boolean => f.at(-1)! > WIDE * f[0]!;

/** Ripple of any form leaves a residual that is spread over the sweep, and hardly less with one more zero or pole. */
function findPlateau(sweep: Sweep, samples: readonly Sample[], fit: (shape: Shape) => Regression, noise: number) {
  const sizeOf = (shape: Shape) => Math.sqrt(fit(shape).misfit / samples.length);
  const excessOf = (shape: Shape) => Math.sqrt(Math.max(0, sizeOf(shape) ** 2 - noise ** 2));
  for (const shape of SHAPES) {
    const { zeros, poles } = shape;
    if (sizeOf(shape) < Math.max(SMALLEST, 1.2 * noise)) return null;
    if (sizeOf(shape) > LARGEST) continue;
    if (excessOf(shape) > CONVERGENCE * excessOf({ zeros: zeros + 1, poles })) continue;
    if (excessOf(shape) > CONVERGENCE ** 2 * excessOf({ zeros: zeros + 1, poles: poles + 1 })) continue;
    // A curve with a pole, or over a wide sweep, may be standing in for two resonances, which the richest curve shows.
    if ((poles > 0 || isWide(sweep)) && excessOf(shape) > CONVERGENCE * excessOf(RICHEST)) continue;
    if (isEven(residualsOf(fit(shape).curve, samples))) return shape;
  }
  return null;
}

/** A slow ripple does yield to more terms. It shows in that one sine explains it far better than they do. */
function findSine(sweep: Sweep, noise: number): Shape | null {
  // Over a wide sweep a wire's own Γ turns like an echo.
  if (isWide(sweep)) return null;
  const samples = evenSamples(sweep, SINE.samples);
  const fit = regressionsOn(samples, 4);
  const least = DECISIVE * (noise ** 2 / 2);
  for (const shape of SHAPES) {
    const { zeros, poles } = shape;
    const { curve, misfit } = fit(shape);
    if (misfit > samples.length * SINE.largest ** 2) continue;
    const rival = Math.min(fit({ zeros: zeros + 2, poles }).misfit, fit({ zeros: zeros + 1, poles: poles + 1 }).misfit);
    if (rival < samples.length * Math.max(SMALLEST / 10, noise) ** 2) return null;
    const sine = fitSine(curve, samples, sweep.referenceOhm);
    if (!sine || sine.size < SMALLEST || sine.size > LARGEST) continue;
    const explained = sine.misfit < samples.length * ((1.3 * noise) ** 2 + (0.03 * sine.size) ** 2);
    if (explained && rival > 1.3 * sine.misfit + least) return shape;
  }
  return null;
}

/**
 * One simple curve through the whole of a sweep that wanders about it; null for any other sweep.
 *
 * A richer curve or a smaller window would follow the ripple, and take its slope for the antenna's. Neighbouring
 * residuals are not independent, so the errors are those of as many samples as are.
 */
export function fitThroughRipple(sweep: Sweep, plain: WindowFit): WindowFit | null {
  if (sweep.origin === "simulated" || sweep.frequencyHz.length < FEWEST_SAMPLES) return null;
  if (plain.settled && (plain.precise || termsOf(plain.simpler.shape) <= 2)) return null;
  const samples = evenSamples(sweep, MOST_SAMPLES);
  const fit = regressionsOn(samples, 3);
  const noise = reflectionNoise(sweep);
  const shape = findPlateau(sweep, samples, fit, noise) ?? findSine(sweep, noise);
  if (!shape) return null;
  const best = fit(shape);
  const size = Math.sqrt(best.misfit / samples.length);
  const length = correlationLength(residualsOf(best.curve, samples));
  if (length < (plain.settled ? 2.5 : 1.5) || !isSharp(best.curve) || !exceedsRounding(sweep, samples, size))
    return null;
  // Near one period the curve takes up most of a ripple. A sine fitted beside the curve recovers its size.
  const sine = fitSine(best.curve, evenSamples(sweep, SINE.samples), sweep.referenceOhm);
  const ripple = clamp(sine?.size ?? 0, size, 6 * size);
  const freedom = Math.max(3, 2 * (samples.length / length - termsOf(shape)));
  const errorScale = MARGIN * ripple * student95(freedom) * Math.sqrt(samples.length / freedom);
  const simpler = fit({ zeros: shape.zeros + 1, poles: shape.poles }).curve;
  return { best, simpler, errorScale, settled: true, samples, ripple };
}
