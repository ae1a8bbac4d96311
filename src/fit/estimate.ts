import type { Complex } from "../math/complex";
import { mapped } from "../math/sequences";
import type { Sweep } from "../sweep/sweep";
import type { Curve } from "./curve";
import { errorsOfWindow } from "./errors";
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

/** The tangent of a fit, nudged by each of its errors. */
export function estimateAt(window: WindowFit, sweep: Sweep, frequencyHz: number): Estimate {
  const fitted = tangentOf(window.best.curve, frequencyHz);
  const step = stepFor(window.best.curve, frequencyHz);
  const below = errorsOfWindow(window, sweep, frequencyHz - step, frequencyHz);
  const above = errorsOfWindow(window, sweep, frequencyHz + step, frequencyHz);
  const nudged = mapped(below, (low, k) => {
    const high = above[k]!;
    return tangent(
      fitted.resistanceOhm + (NUDGE * (high.re + low.re)) / 2,
      fitted.reactanceOhm + (NUDGE * (high.im + low.im)) / 2,
      fitted.resistanceSlopeOhmPerHz + (NUDGE * (high.re - low.re)) / (2 * step),
      fitted.reactanceSlopeOhmPerHz + (NUDGE * (high.im - low.im)) / (2 * step),
    );
  });
  return { tangent: fitted, nudged };
}

/** The errors of dZ/df, in the order of `errorsOfWindow`. */
export const slopeErrorsOf = ({ tangent, nudged }: Estimate): Complex[] =>
  nudged.map((moved) => ({
    re: (moved.resistanceSlopeOhmPerHz - tangent.resistanceSlopeOhmPerHz) / NUDGE,
    im: (moved.reactanceSlopeOhmPerHz - tangent.reactanceSlopeOhmPerHz) / NUDGE,
  }));

/** dX/df once a series element has cancelled X. Coil or capacitor, it adds |X|/f. */
export const tunedSlopeOf = ({ reactanceOhm, reactanceSlopeOhmPerHz }: Tangent, frequencyHz: number): number =>
  reactanceSlopeOhmPerHz + Math.abs(reactanceOhm) / frequencyHz;
