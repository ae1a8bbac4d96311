import { abs, type Complex, subtract } from "../../math/complex";
import { rootMeanSquare } from "../../math/correlation";
import { spreadIndices } from "../../math/sequences";
import { impedanceAtSample, type Sweep } from "../../sweep/sweep";
import type { Curve } from "../curve";
import { noiseShapeAt } from "../noise";
import type { Sample } from "../samples";

/** A resonance leaves its residual in one place. Ripple's calmest third has this share of its roughest third. */
const EVENNESS = 0.35;
/** An antenna of a lower Q, such as a terminated wire, may well ripple by itself. */
const LOWEST_Q = 3;

/** Samples whose variances are those of a noise of 1 in Γ, so that a misfit is a sum of squares in Γ. */
export function evenSamples(sweep: Sweep, most: number): Sample[] {
  return spreadIndices(0, sweep.frequencyHz.length - 1, most).map((i) => {
    const each = (noiseShapeAt(sweep, i) / 2) ** 2;
    const variance = { re: each, im: each };
    return { frequencyHz: sweep.frequencyHz[i]!, z: impedanceAtSample(sweep, i), variance, floor: variance };
  });
}

export function residualsOf(curve: Curve, samples: readonly Sample[]): Complex[] {
  return samples.map(({ frequencyHz, z, variance }) => {
    const { re, im } = subtract(z, curve.at(frequencyHz));
    return { re: re / Math.sqrt(variance.re), im: im / Math.sqrt(variance.im) };
  });
}

export function isEven(residuals: readonly Complex[]): boolean {
  const third = residuals.length / 3;
  const sizes = [0, 1, 2].map((k) => rootMeanSquare(residuals.slice(k * third, (k + 1) * third)));
  return Math.min(...sizes) > EVENNESS * Math.max(...sizes);
}

/** Whether Q = (f·|dZ/df| + |X|)/2R, roughly, is a short antenna's at the middle of the sweep. */
export function isSharp(curve: Curve): boolean {
  const middleHz = (curve.lowerHz + curve.upperHz) / 2;
  const z = curve.at(middleHz);
  const swing = 1e6 * abs(subtract(curve.at(middleHz * (1 + 1e-6)), z));
  return swing + Math.abs(z.im) > 2 * LOWEST_Q * z.re;
}

export function exceedsRounding(sweep: Sweep, samples: readonly Sample[], size: number): boolean {
  const steps = samples.map(
    ({ frequencyHz, z, variance }) => abs(sweep.roundingOhm(z, frequencyHz)) ** 2 / variance.re,
  );
  return size ** 2 > steps.reduce((sum, step) => sum + step) / samples.length / 4;
}
