/** Components with two terminals, and how each follows frequency. */
import { type Complex, divide, ONE } from "../math/complex";

/** An R, L or C of 0 is absent. A trap is R and L in series, across C. */
export interface Rlc {
  kind: "series" | "parallel" | "trap";
  resistanceOhm: number;
  inductanceH: number;
  capacitanceF: number;
  /** R holds at this frequency, and grows as √f, as the skin effect has it. */
  resistanceAtHz?: number;
}

export type Component =
  | Rlc
  | { kind: "fixed"; impedance: Complex }
  /** Polynomials in s = jω, from s⁰ up. */
  | { kind: "laplace"; numerator: number[]; denominator: number[] };

/** Stands for the impedance of an open circuit, such as a lossless trap at its resonance, and the admittance of a short. */
const ENDLESS: Complex = { re: 1e15, im: 0 };

const ratio = (above: Complex, below: Complex): Complex => (below.re || below.im ? divide(above, below) : ENDLESS);

function rlcImpedance(part: Rlc, frequencyHz: number): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  const resistance = part.resistanceOhm * (part.resistanceAtHz ? Math.sqrt(frequencyHz / part.resistanceAtHz) : 1);
  const reactance = omega * part.inductanceH;
  const susceptance = omega * part.capacitanceF;
  const inverse = (value: number) => (value === 0 ? 0 : 1 / value);
  if (part.kind === "series") return { re: resistance, im: reactance - inverse(susceptance) };
  if (part.kind === "parallel") return ratio(ONE, { re: inverse(resistance), im: susceptance - inverse(reactance) });
  if (resistance === 0 && reactance === 0) return { re: 0, im: -inverse(susceptance) };
  return ratio({ re: resistance, im: reactance }, { re: 1 - susceptance * reactance, im: susceptance * resistance });
}

const polynomialAt = (coefficients: readonly number[], omega: number): Complex =>
  coefficients.reduceRight((sum, c) => ({ re: c - omega * sum.im, im: omega * sum.re }), { re: 0, im: 0 });

export function impedanceOf(part: Component, frequencyHz: number): Complex {
  if (part.kind === "fixed") return part.impedance;
  if (part.kind !== "laplace") return rlcImpedance(part, frequencyHz);
  const omega = 2 * Math.PI * frequencyHz;
  return ratio(polynomialAt(part.numerator, omega), polynomialAt(part.denominator, omega));
}

export const admittanceOf = (part: Component, frequencyHz: number): Complex =>
  ratio(ONE, impedanceOf(part, frequencyHz));

/** The resistor in series with the coil or capacitor that has this impedance at one frequency. */
export function componentFor({ re, im }: Complex, frequencyHz: number): Rlc {
  const omega = 2 * Math.PI * frequencyHz;
  return {
    kind: "series",
    resistanceOhm: re,
    inductanceH: im > 0 ? im / omega : 0,
    capacitanceF: im < 0 ? -1 / (omega * im) : 0,
  };
}

export const capacitor = (capacitanceF: number): Rlc => ({
  kind: "parallel",
  resistanceOhm: 0,
  inductanceH: 0,
  capacitanceF,
});

/** The fixed part of an admittance that is not 0. */
export const partWithAdmittance = (siemens: Complex): Component => ({ kind: "fixed", impedance: divide(ONE, siemens) });
