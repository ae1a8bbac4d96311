/**
 * An unknown is the current at a node. It falls to 0 along each piece there as a sine of the free-space wavenumber, which is
 * a straight line on a short piece, and carries a wave along a long wire at its true speed (Richmond, 1974).
 */
import type { Complex } from "../math/complex";
import type { ComplexVector } from "../math/symmetric";
import type { Piece, Term } from "./mesh";
import { NEAR_END } from "./stretch";

export const GAUSS_POINTS = [NEAR_END, 1 - NEAR_END];

/** A weighted sum of unknowns, such as a current. By reciprocity, a voltage there drives each unknown by the same weight. */
export type Probe = { unknown: number; weight: number }[];

/** An unknown's current a share of the way along a piece that is `radians` long. */
export const currentOf = ({ end, sign }: Term, share: number, radians: number): number =>
  (sign * Math.sin(radians * (end === 1 ? share : 1 - share))) / Math.sin(radians);

/** Its slope there times the piece's length, which is −jω times its charge. It is linear, with the exact mean. */
export const riseOf = ({ end, sign }: Term, share: number, radians: number): number =>
  sign * ((end === 1 ? 1 : -1) + (0.5 - share) * radians * Math.tan(radians / 2));

export const currentAt = ({ terms, stretch }: Piece, share: number, k: number, factor = 1): Probe =>
  terms.map((term) => ({ unknown: term.unknown, weight: factor * currentOf(term, share, k * stretch.lengthM) }));

export const riseAt = ({ terms, stretch }: Piece, share: number, k: number): Probe =>
  terms.map((term) => ({ unknown: term.unknown, weight: riseOf(term, share, k * stretch.lengthM) }));

export function read(probe: Probe, vector: ComplexVector): Complex {
  let re = 0;
  let im = 0;
  for (const { unknown, weight } of probe) {
    re += weight * vector.re[unknown]!;
    im += weight * vector.im[unknown]!;
  }
  return { re, im };
}
