import { type Complex, divide, scaled } from "../math/complex";
import { MU_H_PER_M } from "../math/constants";
import { type Part, type Rlc, segmentLength, type Wire } from "./model";

const ONE: Complex = { re: 1, im: 0 };

/** Stands for an open circuit, such as a lossless trap at its resonance. */
const OPEN: Complex = { re: 1e15, im: 0 };

const ratio = (above: Complex, below: Complex): Complex => (below.re || below.im ? divide(above, below) : OPEN);

function rlcImpedance(part: Rlc, lengthM: number, frequencyHz: number): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  const scale = part.perMetre ? lengthM : 1;
  // A coil's series R grows as √f. So does its parallel equivalent, Q·ωL, times f: X²/R.
  const growth = part.resistanceAtHz
    ? (frequencyHz / part.resistanceAtHz) ** (part.kind === "parallel" ? 1.5 : 0.5)
    : 1;
  const resistance = scale * growth * part.resistanceOhm;
  const reactance = scale * omega * part.inductanceH;
  const susceptance = scale * omega * part.capacitanceF;
  const inverse = (value: number) => (value === 0 ? 0 : 1 / value);
  if (part.kind === "series") return { re: resistance, im: reactance - inverse(susceptance) };
  if (part.kind === "parallel") return ratio(ONE, { re: inverse(resistance), im: susceptance - inverse(reactance) });
  if (resistance === 0 && reactance === 0) return { re: 0, im: -inverse(susceptance) };
  return ratio({ re: resistance, im: reactance }, { re: 1 - susceptance * reactance, im: susceptance * resistance });
}

const polynomialAt = (coefficients: readonly number[], omega: number): Complex =>
  coefficients.reduceRight((sum, c) => ({ re: c - omega * sum.im, im: omega * sum.re }), { re: 0, im: 0 });

/**
 * The internal impedance of a metre of round wire, from DC to a thin skin (Ramo, Whinnery and Van Duzer):
 *
 *     Z = Rdc · (x/2)·I0(x)/I1(x),   x² = jωµσa².
 *
 * The ratio is the continued fraction x·I0/I1 = 2 + x²/(4 + x²/(6 + …)), and tends to x + 1/2 + 3/8x.
 */
export function metalImpedance(
  siemensPerM: number,
  permeability: number,
  radiusM: number,
  frequencyHz: number,
): Complex {
  const halfDc = 1 / (2 * Math.PI * radiusM ** 2 * siemensPerM);
  const squared = 2 * Math.PI * frequencyHz * MU_H_PER_M * permeability * siemensPerM * radiusM ** 2;
  if (squared > 1e4) {
    const depths = Math.sqrt(squared / 2);
    return { re: halfDc * (depths + 0.5 + 3 / (16 * depths)), im: halfDc * (depths - 3 / (16 * depths)) };
  }
  let fraction: Complex = { re: 122, im: 0 };
  for (let term = 120; term >= 2; term -= 2) {
    const { re, im } = divide({ re: 0, im: squared }, fraction);
    fraction = { re: term + re, im };
  }
  return { re: halfDc * fraction.re, im: halfDc * fraction.im };
}

/** Insulation slows the wave as this much more inductance a metre would. The formula is that of 4nec2's LD 7. */
export function insulationInductance(permittivity: number, outerRadiusM: number, radiusM: number): number {
  const widening = outerRadiusM / radiusM;
  return 2e-7 * (permittivity * widening) ** (1 / 12) * (1 - 1 / permittivity) * Math.log(widening);
}

/** The impedance that a part puts into one segment of a wire. */
export function impedanceOf(part: Part, wire: Wire, frequencyHz: number): Complex {
  const omega = 2 * Math.PI * frequencyHz;
  const lengthM = segmentLength(wire);
  switch (part.kind) {
    case "fixed":
      return part.impedance;
    case "laplace":
      return ratio(polynomialAt(part.numerator, omega), polynomialAt(part.denominator, omega));
    case "metal":
      return scaled(metalImpedance(part.siemensPerM, part.permeability, wire.radiusM, frequencyHz), lengthM);
    case "insulation":
      return { re: 0, im: omega * lengthM * insulationInductance(part.permittivity, part.outerRadiusM, wire.radiusM) };
    default:
      return rlcImpedance(part, lengthM, frequencyHz);
  }
}

/** Whether a part lies all along the wire, and is no component with two terminals. */
export const isDistributed = (part: Part): boolean =>
  part.kind === "metal" || part.kind === "insulation" || ("perMetre" in part && part.perMetre === true);

/** The resistor with the coil or capacitor that has this impedance at one frequency. */
export function componentFor({ re, im }: Complex, frequencyHz: number): Rlc {
  const omega = 2 * Math.PI * frequencyHz;
  return {
    kind: "series",
    resistanceOhm: re,
    inductanceH: im > 0 ? im / omega : 0,
    capacitanceF: im < 0 ? -1 / (omega * im) : 0,
  };
}
