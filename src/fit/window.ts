import { abs } from "../math/complex";
import { minBy } from "../math/sequences";
import { student95 } from "../math/student";
import type { Sweep } from "../sweep/sweep";
import { type Curve, type Shape, termsOf } from "./curve";
import { FEWEST_FOR_NOISE } from "./noise";
import { type Regression, regressionsOn } from "./regression";
import { type Sample, weighSamples } from "./samples";

/** From simple to rich. Each is tried with one more zero too, and that richer curve is the one used. */
const SHAPES: Shape[] = [
  { zeros: 1, poles: 0 },
  { zeros: 2, poles: 0 },
  { zeros: 3, poles: 0 },
  { zeros: 1, poles: 1 },
  { zeros: 2, poles: 1 },
  { zeros: 3, poles: 1 },
  { zeros: 3, poles: 2 },
  { zeros: 4, poles: 2 },
];
const MOST_ZEROS = 4;
const SCREENED_SAMPLES = 20;
const MOST_SAMPLES = 2000;
/** χ² of two more coefficients that explain nothing stays below this 98 times in 100. */
const CHANCE_GAIN = 8;
const SOLVER_NOISE = 1e-3;

export interface WindowFit {
  best: Regression;
  /** The same with one term fewer. The gap between the two measures the error of the curve itself. */
  simpler: Curve;
  /** Turns the standard errors of `best` into 95% half-widths. */
  errorScale: number;
  /** True when nothing but noise and rounding is left in the residuals. */
  settled: boolean;
  samples: readonly Sample[];
  /** True when a few samples fixed the curve, and all the others lie on it. */
  precise?: boolean;
  /** The RMS in Γ of a ripple that the curve passes through. */
  ripple?: number;
}

/** Whether one part of the residuals is within the rounding, or is as large and as white as the noise. */
function isExplained(curve: Curve, samples: readonly Sample[], part: "re" | "im"): boolean {
  let overFloor = 0;
  let squares = 0;
  let products = 0;
  let previous = 0;
  for (const { frequencyHz, z, variance, floor } of samples) {
    const residual = curve.at(frequencyHz)[part] - z[part];
    const scaled = residual / Math.sqrt(variance[part]);
    overFloor += (residual * residual) / floor[part];
    squares += scaled * scaled;
    products += scaled * previous;
    previous = scaled;
  }
  const freedom = samples.length - termsOf(curve.shape);
  const chance = 1 / Math.sqrt(freedom);
  if (overFloor / freedom <= 1.2 + 3 * chance) return true;
  const white = products / squares <= 0.1 + 2 * chance;
  return samples.length >= FEWEST_FOR_NOISE && white && squares / freedom <= 1.3 + 9 * chance;
}

/** The simplest shape that leaves only noise, and that one more term does not improve; else the closest. */
function chooseShape(samples: readonly Sample[], simulated: boolean): WindowFit {
  const count = samples.length;
  const fit = regressionsOn(samples, Math.min(MOST_ZEROS, count - 1));
  let floorShare = 0;
  for (const { floor, variance } of samples)
    floorShare += (floor.re / variance.re + floor.im / variance.im) / (2 * count);
  // A solver has no noise to speak of: what looks like it is detail that the sweep is too coarse to follow.
  const tooRough =
    simulated &&
    samples.some(
      ({ z, variance, floor }) => variance.re + variance.im > 4 * (floor.re + floor.im) + (SOLVER_NOISE * abs(z)) ** 2,
    );
  const tried: (WindowFit & { score: number })[] = [];
  for (const shape of SHAPES) {
    const freedom = count - termsOf(shape);
    if (freedom < 1) break;
    const simpler = fit(shape);
    const best = fit({ zeros: shape.zeros + 1, poles: shape.poles });
    const left = Math.min(best.misfit, simpler.misfit);
    const variance = freedom > 2 ? left / (2 * freedom - 2) : simpler.misfit / (2 * freedom);
    const settled =
      !tooRough &&
      simpler.misfit - left <= CHANCE_GAIN * Math.max(variance, floorShare) &&
      isExplained(simpler.curve, samples, "re") &&
      isExplained(simpler.curve, samples, "im");
    const spread = student95(simulated ? Math.max(freedom, 10) : freedom);
    const errorScale = Math.max(spread * Math.sqrt(variance), student95(Infinity) * Math.sqrt(floorShare));
    const score = (student95(freedom) ** 2 * simpler.misfit) / freedom;
    const usable = best.misfit <= 1.05 * simpler.misfit + 1 ? best : simpler;
    tried.push({ best: usable, simpler: simpler.curve, errorScale, settled, samples, score });
    if (settled) return tried.at(-1)!;
  }
  const line = fit(SHAPES[0]!);
  const twoPoints = { best: line, simpler: line.curve, errorScale: student95(Infinity), settled: false, samples };
  return minBy(tried, ({ score }) => score) ?? twoPoints;
}

/** Whether the samples that were passed over lie on the curve too. A narrow resonance may hide among them. */
function holdsBetween({ best, samples }: WindowFit, sweep: Sweep, first: number, last: number): boolean {
  const { frequencyHz, resistanceOhm, reactanceOhm } = sweep;
  for (let i = first, k = 0; i <= last; i++) {
    if (frequencyHz[i]! > samples[k + 1]!.frequencyHz) k++;
    const before = samples[k]!.variance;
    const after = samples[k + 1]!.variance;
    const { re, im } = best.curve.at(frequencyHz[i]!);
    const excess =
      (re - resistanceOhm[i]!) ** 2 / (before.re + after.re) + (im - reactanceOhm[i]!) ** 2 / (before.im + after.im);
    if (!(excess <= 30)) return false;
  }
  return true;
}

/** Whether more samples could not improve the answer by a part in 10⁴. */
function isPrecise(samples: readonly Sample[]): boolean {
  const first = samples[0]!.z;
  const last = samples.at(-1)!.z;
  const change = (last.re - first.re) ** 2 + (last.im - first.im) ** 2;
  return samples.every(
    ({ z, variance }) => variance.re <= 1e-8 * z.re * z.re && variance.re + variance.im <= 1e-9 * change,
  );
}

/** Fits samples `first` to `last`. A few are screened first: they rule out most windows, and suffice for clean data. */
export function fitWindow(sweep: Sweep, first: number, last: number): WindowFit {
  const count = last - first + 1;
  const fitAtMost = (most: number) => chooseShape(weighSamples(sweep, first, last, most), sweep.origin === "simulated");
  const screened = fitAtMost(SCREENED_SAMPLES);
  if (count <= SCREENED_SAMPLES) return screened;
  if (screened.settled && isPrecise(screened.samples) && holdsBetween(screened, sweep, first, last)) {
    screened.precise = true;
    return screened;
  }
  if (!screened.settled && screened.errorScale > 8) return screened;
  const full = fitAtMost(MOST_SAMPLES);
  return full.settled && count > MOST_SAMPLES ? { ...full, settled: holdsBetween(full, sweep, first, last) } : full;
}
