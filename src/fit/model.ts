import type { Complex } from "../math/complex";
import type { Estimate, Tangent } from "./estimate";
import type { LocalFit, SweepFit } from "./sweep-fit";

/** Z around a carrier: all that the antenna and signal code know of a sweep. */
export interface ImpedanceModel extends Estimate {
  frequencyHz: number;
  /** Where data backs the model. Beyond, it follows the series circuit. */
  lowerHz: number;
  upperHz: number;
  impedanceAt(frequencyHz: number): Complex;
}

/** X = ωL − 1/ωC for the L and C that match X and dX/df at the carrier. Either may be negative. */
export function circuitReactance(tangent: Tangent, carrierHz: number, frequencyHz: number): number {
  const swing = tangent.reactanceSlopeOhmPerHz * carrierHz;
  const ratio = frequencyHz / carrierHz;
  return ((swing + tangent.reactanceOhm) * ratio - (swing - tangent.reactanceOhm) / ratio) / 2;
}

/** A stated impedance and slope: the series circuit at every frequency. */
export function statedModel(frequencyHz: number, z: Complex, reactanceSlopeOhmPerHz: number): ImpedanceModel {
  const tangent = { resistanceOhm: z.re, reactanceOhm: z.im, resistanceSlopeOhmPerHz: 0, reactanceSlopeOhmPerHz };
  const impedanceAt = (hertz: number) => ({ re: z.re, im: circuitReactance(tangent, frequencyHz, hertz) });
  return { frequencyHz, tangent, nudged: [], lowerHz: 0, upperHz: Infinity, impedanceAt };
}

/** The carrier's own fit within its window, other fits over the rest of the sweep, and the circuit joined on beyond. */
export function fittedModel(fit: SweepFit, local: LocalFit, frequencyHz: number): ImpedanceModel {
  const { tangent, nudged } = local;
  const { curve } = local.window.best;
  const { lowerHz, upperHz } = fit;
  const inside = (hertz: number) =>
    hertz >= curve.lowerHz && hertz <= curve.upperHz ? curve.at(hertz) : fit.impedanceAt(hertz);
  const impedanceAt = (hertz: number): Complex => {
    if (hertz >= lowerHz && hertz <= upperHz) return inside(hertz);
    const edgeHz = hertz < lowerHz ? lowerHz : upperHz;
    const edge = inside(edgeHz);
    return {
      re: Math.max(edge.re + tangent.resistanceSlopeOhmPerHz * (hertz - edgeHz), Math.min(0, edge.re)),
      im: edge.im + circuitReactance(tangent, frequencyHz, hertz) - circuitReactance(tangent, frequencyHz, edgeHz),
    };
  };
  return { frequencyHz, tangent, nudged, lowerHz, upperHz, impedanceAt };
}
