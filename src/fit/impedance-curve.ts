import { abs, add, type Complex, scaled, subtract } from "../math/complex";
import { clamp } from "../math/sequences";
import type { LocalFit, SweepFit } from ".";
import { errorsOfWindow } from "./errors";
import { type Estimate, slopeErrorsOf, type Tangent, tunedSlopeOf, uncertaintyOf } from "./estimate";

/** How far beyond its ends a sweep may vouch for Z: in its own spans, and for a series circuit as a share of f too. */
const REACH = { spans: 0.5, seriesSpans: 3, seriesShare: 0.05 };
/** Beyond the sweep, the circuit and the sweep's own trend must agree to this share of the change in the tuned Z. */
const AGREEMENT = 0.1;

/** The ways in which Z may be off at a frequency, each as a 95% half-width and independent of the others. */
export interface ImpedanceErrors {
  /** Those of the carrier's own fit, in the same order at every frequency. */
  shared: readonly Complex[];
  /** Those that have nothing to do with the carrier's. */
  own: readonly Complex[];
}

/** Z around a carrier: all that the antenna and signal code know of a sweep. */
export interface ImpedanceCurve extends Estimate {
  frequencyHz: number;
  /** Where data backs the curve. Beyond, it follows the series circuit. */
  lowerHz: number;
  upperHz: number;
  impedanceAt(frequencyHz: number): Complex;
  errorsAt(frequencyHz: number): ImpedanceErrors;
  /** Whether a frequency is in the sweep, or so near it that the circuit can be trusted there. */
  supports(frequencyHz: number): boolean;
}

/** X = ωL − 1/ωC for the L and C that match X and dX/df at the carrier. Either may be negative. */
export function circuitReactance(tangent: Tangent, carrierHz: number, frequencyHz: number): number {
  const swing = tangent.reactanceSlopeOhmPerHz * carrierHz;
  const ratio = frequencyHz / carrierHz;
  return ((swing + tangent.reactanceOhm) * ratio - (swing - tangent.reactanceOhm) / ratio) / 2;
}

/** A stated impedance and slope: the series circuit at every frequency. */
export function statedCurve(frequencyHz: number, z: Complex, reactanceSlopeOhmPerHz: number): ImpedanceCurve {
  const tangent = { resistanceOhm: z.re, reactanceOhm: z.im, resistanceSlopeOhmPerHz: 0, reactanceSlopeOhmPerHz };
  return {
    frequencyHz,
    tangent,
    nudged: [],
    lowerHz: 0,
    upperHz: Infinity,
    impedanceAt: (hertz) => ({ re: z.re, im: circuitReactance(tangent, frequencyHz, hertz) }),
    errorsAt: () => ({ shared: [], own: [] }),
    supports: () => true,
  };
}

/** In a series circuit X rises at least as fast as |X|/f, and R moves far less. */
function looksSeries(estimate: Estimate, frequencyHz: number): boolean {
  const { reactanceOhm, resistanceSlopeOhmPerHz, reactanceSlopeOhmPerHz } = estimate.tangent;
  const steepest = reactanceSlopeOhmPerHz + uncertaintyOf(estimate, (t) => t.reactanceSlopeOhmPerHz);
  return steepest > (0.9 * Math.abs(reactanceOhm)) / frequencyHz && Math.abs(resistanceSlopeOhmPerHz) < 0.5 * steepest;
}

/** The carrier's own fit within its window, other fits over the rest of the sweep, and the circuit joined on beyond. */
export function fittedCurve(fit: SweepFit, local: LocalFit, frequencyHz: number): ImpedanceCurve {
  const { tangent, nudged, window } = local;
  const { curve } = window.best;
  const { lowerHz, upperHz } = fit;
  const windowAt = (hertz: number) => (hertz >= curve.lowerHz && hertz <= curve.upperHz ? window : fit.windowAt(hertz));
  const impedanceAt = (hertz: number): Complex => {
    const edgeHz = clamp(hertz, lowerHz, upperHz);
    const edge = windowAt(edgeHz).best.curve.at(edgeHz);
    if (hertz === edgeHz) return edge;
    return {
      re: Math.max(edge.re + tangent.resistanceSlopeOhmPerHz * (hertz - edgeHz), Math.min(0, edge.re)),
      im: edge.im + circuitReactance(tangent, frequencyHz, hertz) - circuitReactance(tangent, frequencyHz, edgeHz),
    };
  };

  /** Beyond the sweep: how far the curve at its end, carried on, parts from the circuit. */
  const departureAt = (hertz: number): Complex => {
    const edgeHz = clamp(hertz, lowerHz, upperHz);
    const { simpler } = windowAt(edgeHz);
    return subtract(subtract(simpler.at(hertz), simpler.at(edgeHz)), subtract(impedanceAt(hertz), impedanceAt(edgeHz)));
  };

  const errorsAt = (hertz: number): ImpedanceErrors => {
    const edgeHz = clamp(hertz, lowerHz, upperHz);
    const there = windowAt(edgeHz);
    const errors = errorsOfWindow(there, fit.sweep, edgeHz, frequencyHz);
    const inside = there === window ? { shared: errors, own: [] } : { shared: [], own: errors };
    if (hertz === edgeHz) return inside;
    const drift = slopeErrorsOf(local).map((error, k) =>
      add(scaled(error, hertz - edgeHz), inside.shared[k] ?? { re: 0, im: 0 }),
    );
    return { shared: drift, own: [...inside.own, scaled(departureAt(hertz), 2)] };
  };

  const supports = (hertz: number): boolean => {
    const beyondHz = Math.max(lowerHz - hertz, hertz - upperHz);
    if (beyondHz <= 0) return true;
    const spanHz = upperHz - lowerHz;
    const reachHz = looksSeries(local, frequencyHz)
      ? Math.max(REACH.seriesSpans * spanHz, REACH.seriesShare * frequencyHz)
      : REACH.spans * spanHz;
    const tunedSlope = Math.hypot(tangent.resistanceSlopeOhmPerHz, tunedSlopeOf(tangent, frequencyHz));
    return beyondHz <= reachHz && abs(departureAt(hertz)) <= AGREEMENT * tunedSlope * Math.abs(hertz - frequencyHz);
  };

  return { frequencyHz, tangent, nudged, lowerHz, upperHz, impedanceAt, errorsAt, supports };
}
