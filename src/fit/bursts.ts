import { abs } from "../math/complex";
import { minBy } from "../math/sequences";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { type Break, flanksOf } from "./breaks";
import { type Shape, termsOf } from "./curve";
import { errorsAlong } from "./errors";
import { noiseShapeAt } from "./noise";
import { type Regression, regressionsOn } from "./regression";
import type { Sample } from "./samples";
import { SMALLEST_SPIKE } from "./spikes";
import type { Step } from "./steps";

const LONGEST_BREAK = 20;
const FLANK = 10;
const FEWEST_GOOD = 8;
/** In standard errors: a burst's worst sample, and its others. */
const FAR_OFF = 8;
const OFF = 4.5;
const SHAPES: Shape[] = [
  { zeros: 1, poles: 0 },
  { zeros: 2, poles: 0 },
  { zeros: 1, poles: 1 },
  { zeros: 3, poles: 0 },
  { zeros: 2, poles: 1 },
  { zeros: 3, poles: 1 },
  { zeros: 3, poles: 2 },
];

const indicesOf = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, k) => from + k);

function sampleAt(sweep: Sweep, i: number, noise: number): Sample {
  const frequencyHz = sweep.frequencyHz[i]!;
  const z = impedanceAtSample(sweep, i);
  const step = sweep.roundingOhm(z, frequencyHz);
  const even = (noise * noiseShapeAt(sweep, i)) ** 2 + ((SMALLEST_SPIKE / FAR_OFF) * abs(z)) ** 2;
  const variance = { re: even + step.re ** 2 / 4, im: even + step.im ** 2 / 4 };
  return { frequencyHz, z, variance, floor: variance };
}

/** The curve with the least misfit for its number of terms, and how far the samples scatter about it. */
function closestCurve(samples: readonly Sample[], mostPoles = 2): Regression & { scatter: number } {
  const fit = regressionsOn(samples, 3);
  const tried = [];
  for (const shape of SHAPES) {
    const freedom = 2 * (samples.length - termsOf(shape));
    if (freedom < samples.length || shape.poles > mostPoles) break;
    const regression = fit(shape);
    tried.push({ ...regression, scatter: Math.sqrt(regression.misfit / freedom) });
    if (tried.at(-1)!.scatter < 1.3) break;
  }
  return minBy(tried, ({ scatter, curve }) => scatter * 1.3 ** termsOf(curve.shape))!;
}

/** How far a sample is off a curve that was fitted without it, in standard errors of both. */
function distance(fit: Regression & { scatter: number }, { frequencyHz, z, variance }: Sample): number {
  const on = fit.curve.at(frequencyHz);
  let inR = variance.re;
  let inX = variance.im;
  for (const { re, im } of errorsAlong(fit, frequencyHz, 1)) {
    inR += re * re;
    inX += im * im;
  }
  return Math.sqrt((z.re - on.re) ** 2 / inR + (z.im - on.im) ** 2 / inX) / Math.max(1, fit.scatter);
}

/**
 * The samples of a break that are off the curve through its flanks. A narrow resonance is off it too, but then one
 * curve with a pole passes through them all, and they stay.
 */
function burstIn(sweep: Sweep, { first, last, noise }: Break, from: number, to: number): number[] {
  const all = indicesOf(from, to);
  const samples = all.map((i) => sampleAt(sweep, i, noise));
  const at = (i: number) => samples[i - from]!;
  let suspects = indicesOf(first, last);
  let fit: ReturnType<typeof closestCurve> | undefined;
  // The second pass takes back the sound samples at the break's rim, which pins the curve down.
  for (let pass = 0; pass < 2; pass++) {
    const good = all.filter((i) => !suspects.includes(i));
    if (good.length < FEWEST_GOOD) return [];
    fit = closestCurve(good.map(at));
    suspects = indicesOf(first, last).filter((i) => distance(fit!, at(i)) > OFF);
    if (suspects.length < 2) return [];
  }
  const worst = Math.max(...suspects.map((i) => distance(fit!, at(i))));
  if (!(worst > FAR_OFF)) return [];
  // Two more poles could each catch one sample of a burst.
  const whole = closestCurve(samples, fit!.curve.shape.poles + 1).scatter / Math.max(1, fit!.scatter);
  return whole > Math.max(1.6, 0.02 * worst) ? suspects : [];
}

/** The samples in runs of two or more that are far off the curve, as where a broadcast station is heard. */
export function findBursts(sweep: Sweep, breaks: readonly Break[], steps: readonly Step[]): number[] {
  const isStep = ({ first, last }: Break) => steps.some(({ index }) => index >= first && index <= last + 1);
  return breaks.flatMap((found, index) => {
    if (found.last - found.first >= LONGEST_BREAK || isStep(found)) return [];
    const { from, to } = flanksOf(breaks, index, sweep.frequencyHz.length, FLANK);
    return burstIn(sweep, found, from, to);
  });
}
