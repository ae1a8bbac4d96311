import { type Complex, cosh, divide, multiply, scaled, sinh, squareRoot } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";

const NEPERS_PER_DB = Math.LN10 / 20;

export interface Line {
  kind: "line";
  /** The nominal impedance, which is that without loss. */
  impedanceOhm: number;
  /** Its length over its velocity factor. */
  airLengthM: number;
  loss?: {
    /** The matched loss of the whole length. */
    db: number;
    /** Where that holds. It grows as √f; with no frequency, it is the same at all. */
    atHz?: number;
    /** The skin effect's reactance slows the wave too. EZNEC leaves it out. It needs `atHz`. */
    withReactance?: true;
  };
}

/**
 * Loss in the conductors, as in coax up to VHF, scales both the line's impedance and its γ = jβ by one factor k. With q = α/β,
 * EZNEC has k = 1 − jq. The skin effect adds as much reactance as resistance, which makes it
 *
 *     k = √(1 + (1 − j)·r),   with r falling as 1/√f, and r = 2q·(q + √(1 + 2q²)) where the loss is stated.
 *
 * A real line impedance would put half the loss across the line, which moves a short antenna's R by tens of ohms.
 */
function lossFactor({ loss }: Line, radiansPerHz: number, frequencyHz: number): Complex {
  const { db = 0, atHz = frequencyHz, withReactance } = loss ?? {};
  const q = (db * NEPERS_PER_DB) / (radiansPerHz * atHz);
  const falling = Math.sqrt(atHz / frequencyHz);
  if (!withReactance) return { re: 1, im: -q * falling };
  const r = 2 * q * (q + Math.sqrt(1 + 2 * q * q)) * falling;
  return squareRoot({ re: 1 + r, im: -r });
}

/** Its chain matrix, which unlike its admittances stays finite at a whole number of half waves. */
export function chainOfLine(line: Line, frequencyHz: number) {
  const radiansPerHz = (2 * Math.PI * line.airLengthM) / LIGHT_M_PER_S;
  const k = lossFactor(line, radiansPerHz, frequencyHz);
  const impedance = scaled(k, line.impedanceOhm);
  const angle = multiply(k, { re: 0, im: radiansPerHz * frequencyHz });
  const sine = sinh(angle);
  const cosine = cosh(angle);
  return { a: cosine, b: multiply(sine, impedance), c: divide(sine, impedance), d: cosine };
}
