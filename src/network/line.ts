import { type Complex, cosh, divide, multiply, scaled, sinh, squareRoot } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";

const NEPERS_PER_DB = Math.LN10 / 20;

export interface FeedLine {
  lengthM: number;
  /** The nominal impedance and velocity factor, which are those without loss. */
  impedanceOhm: number;
  velocityFactor: number;
  /** The matched loss of the whole length at the carrier. */
  lossDb: number;
}

/** A two-port that turns the Z at its far end into (a·Z + b)/(c·Z + d). */
export interface Chain {
  a: Complex;
  b: Complex;
  c: Complex;
  d: Complex;
}

/**
 * A line whose loss is in its conductors, as in coax up to VHF. The skin effect adds as much reactance as resistance:
 *
 *     k = √(1 + (1 − j)·r),   γ = jβk,   line impedance = Z0·k,   with r falling as 1/√f.
 *
 * At the carrier Re γ is the stated loss α. With q = α/β, that gives r = 2q·(q + √(1 + 2q²)).
 * A real line impedance would put half the loss across the line, which moves a short antenna's R by tens of ohms.
 */
export function chainOfLine(line: FeedLine, carrierHz: number, frequencyHz: number): Chain {
  const radiansPerHz = (2 * Math.PI * line.lengthM) / (LIGHT_M_PER_S * line.velocityFactor);
  const q = (line.lossDb * NEPERS_PER_DB) / (radiansPerHz * carrierHz);
  const r = 2 * q * (q + Math.sqrt(1 + 2 * q * q)) * Math.sqrt(carrierHz / frequencyHz);
  const k = squareRoot({ re: 1 + r, im: -r });
  const impedance = scaled(k, line.impedanceOhm);
  const angle = multiply(k, { re: 0, im: radiansPerHz * frequencyHz });
  const sine = sinh(angle);
  const cosine = cosh(angle);
  return { a: cosine, b: multiply(sine, impedance), c: divide(sine, impedance), d: cosine };
}
