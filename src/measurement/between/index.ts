import { noiseShapeAt } from "../../fit/noise";
import { abs, add, type Complex, divide, multiply, scaled, subtract } from "../../math/complex";
import { type Chain, chainOfLine, type FeedLine } from "../../network/line";
import type { MendedSweep } from "../../sweep/mended";
import { carrySteps, impedanceAtSample, type Sweep } from "../../sweep/sweep";

export type { FeedLine };

/** What lies between the analyser and the antenna's terminals, in that order. */
export interface Between {
  line?: FeedLine | undefined;
  /** An ideal transformer: the analyser saw this many times the antenna's Z. */
  transformerRatio?: number | undefined;
  /** A capacitance across the terminals. */
  strayF?: number | undefined;
}

const THROUGH: Chain = { a: { re: 1, im: 0 }, b: { re: 0, im: 0 }, c: { re: 0, im: 0 }, d: { re: 1, im: 0 } };

/** The product of the line's matrix, the transformer's [[√N, 0], [0, 1/√N]] and the stray's [[1, 0], [jωC, 1]]. */
function chainOf({ line, transformerRatio = 1, strayF = 0 }: Between, carrierHz: number, frequencyHz: number): Chain {
  const first = line?.lengthM ? chainOfLine(line, carrierHz, frequencyHz) : THROUGH;
  const turns = Math.sqrt(transformerRatio);
  const admittance = { re: 0, im: 2 * Math.PI * frequencyHz * strayF };
  const b = scaled(first.b, 1 / turns);
  const d = scaled(first.d, 1 / turns);
  return {
    a: add(scaled(first.a, turns), multiply(b, admittance)),
    b,
    c: add(scaled(first.c, turns), multiply(d, admittance)),
    d,
  };
}

const nearOf = ({ a, b, c, d }: Chain, far: Complex): Complex =>
  divide(add(multiply(a, far), b), add(multiply(c, far), d));

const farOf = ({ a, b, c, d }: Chain, near: Complex): Complex =>
  divide(subtract(multiply(d, near), b), subtract(a, multiply(c, near)));

/** dZfar/dZnear = (c·Zfar + d)², since ad − bc = 1. It carries the analyser's errors to the terminals. */
function magnification({ c, d }: Chain, far: Complex): Complex {
  const root = add(multiply(c, far), d);
  return multiply(root, root);
}

/** What the Z at the terminals would have come out as, had the line's loss been given as another. */
export function withLineLoss(
  far: Complex,
  between: Between & { line: FeedLine },
  lossDb: number,
  carrierHz: number,
): Complex {
  const near = nearOf(chainOf(between, carrierHz, carrierHz), far);
  return farOf(chainOf({ ...between, line: { ...between.line, lossDb } }, carrierHz, carrierHz), near);
}

/** The sweep at the antenna's terminals, with the rounding and the noise that the analyser left in it. */
export function removeBetween(sweep: Sweep, between: Between, carrierHz: number): MendedSweep {
  if (!between.line && (between.transformerRatio ?? 1) === 1 && !between.strayF) return sweep;
  const count = sweep.frequencyHz.length;
  const resistanceOhm = new Float64Array(count);
  const reactanceOhm = new Float64Array(count);
  const noiseShape = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const chain = chainOf(between, carrierHz, sweep.frequencyHz[i]!);
    const far = farOf(chain, impedanceAtSample(sweep, i));
    resistanceOhm[i] = far.re;
    reactanceOhm[i] = far.im;
    noiseShape[i] = noiseShapeAt(sweep, i) * abs(magnification(chain, far));
  }
  const roundingOhm = (far: Complex, frequencyHz: number): Complex => {
    const chain = chainOf(between, carrierHz, frequencyHz);
    const step = sweep.roundingOhm(nearOf(chain, far), frequencyHz);
    return carrySteps(magnification(chain, far), step.re, step.im);
  };
  return { ...sweep, resistanceOhm, reactanceOhm, roundingOhm, noiseShape };
}
