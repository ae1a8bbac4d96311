import { type Curve, termsOf } from "./curve";
import type { WindowFit } from "./window";

/** Z and dZ/df at one frequency. */
export interface Tangent {
  resistanceOhm: number;
  reactanceOhm: number;
  resistanceSlopeOhmPerHz: number;
  reactanceSlopeOhmPerHz: number;
}

export interface Estimate {
  tangent: Tangent;
  /** The tangent nudged in each independent way that it may be off, by a fixed share of the 95% half-width. */
  nudged: readonly Tangent[];
}

const NUDGE = 1e-3;

const tangent = (r: number, x: number, rSlope: number, xSlope: number): Tangent => ({
  resistanceOhm: r,
  reactanceOhm: x,
  resistanceSlopeOhmPerHz: rSlope,
  reactanceSlopeOhmPerHz: xSlope,
});

const moved = (a: Tangent, b: Tangent, by: number): Tangent =>
  tangent(
    a.resistanceOhm + by * b.resistanceOhm,
    a.reactanceOhm + by * b.reactanceOhm,
    a.resistanceSlopeOhmPerHz + by * b.resistanceSlopeOhmPerHz,
    a.reactanceSlopeOhmPerHz + by * b.reactanceSlopeOhmPerHz,
  );

/** The half-width of the 95% interval of anything that follows from the tangent, to first order. */
export function uncertaintyOf({ tangent, nudged }: Estimate, quantity: (tangent: Tangent) => number): number {
  const value = quantity(tangent);
  let sum = 0;
  for (let i = 0; i < nudged.length; i++) sum += (quantity(nudged[i]!) - value) ** 2;
  return Math.sqrt(sum) / NUDGE;
}

/** Small against any feature of the curve, and large against a double's rounding. */
const stepFor = (curve: Curve, frequencyHz: number): number =>
  Math.max(1e-9 * frequencyHz, 1e-5 * Math.min(frequencyHz, curve.upperHz - curve.lowerHz));

function tangentOf(curve: Curve, frequencyHz: number): Tangent {
  const step = stepFor(curve, frequencyHz);
  const below = curve.at(frequencyHz - step);
  const at = curve.at(frequencyHz);
  const above = curve.at(frequencyHz + step);
  return tangent(at.re, at.im, (above.re - below.re) / (2 * step), (above.im - below.im) / (2 * step));
}

const lowR = new Float64Array(32);
const lowX = new Float64Array(32);
const highR = new Float64Array(32);
const highX = new Float64Array(32);

/** Two points fix a series circuit but cannot test it. Its error is put at this share of their relative distance. */
const UNTESTED_SHARE = 0.5;

/** The tangent of a fit, with the errors of its coefficients, of its shape and of the frequency steps. */
export function estimateAt(
  { best, simpler, errorScale, samples }: WindowFit,
  frequencyHz: number,
  stepUncertainty: number,
): Estimate {
  const { curve, system } = best;
  const step = stepFor(curve, frequencyHz);
  curve.gradient(frequencyHz - step, curve.at(frequencyHz - step), lowR, lowX);
  curve.gradient(frequencyHz + step, curve.at(frequencyHz + step), highR, highX);
  const errorsOf = (low: Float64Array, high: Float64Array, sign: number, scale: number) => {
    const gradient: number[] = [];
    for (let k = 0; k < 2 * termsOf(curve.shape); k++) gradient.push((high[k]! + sign * low[k]!) * scale * errorScale);
    return system.errorsOf(gradient);
  };
  const r = errorsOf(lowR, highR, 1, 0.5);
  const x = errorsOf(lowX, highX, 1, 0.5);
  const rSlope = errorsOf(lowR, highR, -1, 0.5 / step);
  const xSlope = errorsOf(lowX, highX, -1, 0.5 / step);
  const errors = r.map((_, k) => tangent(r[k]!, x[k]!, rSlope[k]!, xSlope[k]!));
  const fitted = tangentOf(curve, frequencyHz);
  errors.push(moved(fitted, tangentOf(simpler, frequencyHz), -1));
  if (stepUncertainty > 0) {
    const { resistanceSlopeOhmPerHz, reactanceSlopeOhmPerHz } = fitted;
    errors.push(tangent(0, 0, stepUncertainty * resistanceSlopeOhmPerHz, stepUncertainty * reactanceSlopeOhmPerHz));
  }
  if (samples.length === 2) {
    const share = (UNTESTED_SHARE * (curve.upperHz - curve.lowerHz)) / curve.lowerHz;
    errors.push(
      tangent(0, 0, 0, share * fitted.reactanceSlopeOhmPerHz),
      tangent(share ** 2 * fitted.resistanceOhm, 0, 0, 0),
    );
  }
  return { tangent: fitted, nudged: errors.map((error) => moved(fitted, error, NUDGE)) };
}
