import type { Complex as MathComplex } from "mathjs";
import { mathjs } from "../libraries";
import { type Complex, divide, multiply, subtract } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";
import { carrySteps, impedanceAtSample, type Sweep } from "../sweep/sweep";

const NEPERS_PER_DB = Math.LN10 / 20;

export interface FeedLine {
  lengthM: number;
  impedanceOhm: number;
  velocityFactor: number;
  /** The matched loss of the whole length at the carrier. */
  lossDb: number;
}

/**
 * The chain matrix [[a, b], [c, a]] of a line whose loss is in its conductors and grows as √f, as in coax up to VHF.
 * That makes its impedance complex. A real one would put half the loss across the line, and at a short antenna's
 * high voltage that moves R by tens of ohms.
 */
function chainMatrix(line: FeedLine, carrierHz: number, frequencyHz: number) {
  const { complex, sqrt, cosh, sinh } = mathjs();
  const radians = (2 * Math.PI * frequencyHz * line.lengthM) / (LIGHT_M_PER_S * line.velocityFactor);
  const nepers = line.lossDb * NEPERS_PER_DB * Math.sqrt(frequencyHz / carrierHz);
  const lossy = sqrt(complex(1, (-2 * nepers) / radians)) as MathComplex;
  const impedance = multiply(lossy, { re: line.impedanceOhm, im: 0 });
  const angle = complex(-radians * lossy.im, radians * lossy.re);
  const sine = sinh(angle);
  return { a: cosh(angle), b: multiply(sine, impedance), c: divide(sine, impedance) };
}

/** The sweep at the far end of the line: Z = (a·Zin − b)/(a − c·Zin). */
export function removeFeedLine(sweep: Sweep, line: FeedLine, carrierHz: number): Sweep {
  const far = Array.from(sweep.frequencyHz, (frequencyHz, i) => {
    const { a, b, c } = chainMatrix(line, carrierHz, frequencyHz);
    const near = impedanceAtSample(sweep, i);
    return divide(subtract(multiply(a, near), b), subtract(a, multiply(c, near)));
  });
  const roundingOhm = (z: Complex, frequencyHz: number): Complex => {
    const { a, b, c } = chainMatrix(line, carrierHz, frequencyHz);
    const az = multiply(a, z);
    const cz = multiply(c, z);
    const below = { re: cz.re + a.re, im: cz.im + a.im };
    const step = sweep.roundingOhm(divide({ re: az.re + b.re, im: az.im + b.im }, below), frequencyHz);
    return carrySteps(multiply(below, below), step.re, step.im);
  };
  return {
    ...sweep,
    resistanceOhm: Float64Array.from(far, ({ re }) => re),
    reactanceOhm: Float64Array.from(far, ({ im }) => im),
    roundingOhm,
  };
}
