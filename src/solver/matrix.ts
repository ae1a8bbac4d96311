/**
 * Galerkin's method with triangle functions f on the mixed-potential equation (Harrington; Rao, Wilton and Glisson):
 *
 *     Zmn = (jη/4π) ∬ [k·fm·fn − fm′·fn′/k]·e^(−jkR)/R.
 *
 * The first term is that of the currents and the second that of the charges. The matrix is symmetric.
 */
import { FREE_SPACE_OHM } from "../math/constants";
import { type ComplexVector, complexVector, packedIndex } from "../math/symmetric";
import { smoothRest, staticMeans, toMeans } from "./kernel";
import type { Mesh, Piece } from "./mesh";
import { mirrored, type Stretch, turned } from "./stretch";

/** A place where a piece's current flows, with the share of it that flows there. */
interface View {
  stretch: Stretch;
  weight: number;
}

/** What a pair of pieces adds to two matrices: for each, four values by the ends of the two. */
const first = new Float64Array(4);
const second = new Float64Array(4);
const values = new Float64Array(4);
const otherValues = new Float64Array(4);

/** A piece and its image in the ground. Seen from another of an umbrella's ribs, its copies count too, in mirror pairs. */
function viewsOf({ stretch }: Piece, copies: number, overGround: boolean): View[] {
  const views = Array.from({ length: Math.floor(copies / 2) + 1 }, (_, i) => ({
    stretch: turned(stretch, (2 * Math.PI * i) / copies),
    weight: (i === 0 || 2 * i === copies ? 1 : 2) / copies,
  }));
  return overGround
    ? [...views, ...views.map((view) => ({ stretch: mirrored(view.stretch), weight: -view.weight }))]
    : views;
}

/** dl·dl′ of two stretches. */
function alignment(a: Stretch, b: Stretch): number {
  return (
    a.lengthM *
    b.lengthM *
    (a.direction[0] * b.direction[0] + a.direction[1] * b.direction[1] + a.direction[2] * b.direction[2])
  );
}

/** A piece's charge is the rise of its current, so it counts for one end and against the other. */
function addCharges(to: Float64Array, charges: number): void {
  to[0]! += charges;
  to[1]! -= charges;
  to[2]! -= charges;
  to[3]! += charges;
}

/** Sets `first` to the currents' term of 1/R, and `second` to the charges'. */
function staticPair(a: Stretch, views: readonly View[]): void {
  let charges = 0;
  for (let i = 0; i < 4; i++) first[i] = second[i] = 0;
  for (const { stretch, weight } of views) {
    staticMeans(a, stretch, values);
    const currents = weight * alignment(a, stretch);
    for (let i = 0; i < 4; i++) {
      first[i]! += currents * values[i]!;
      charges += weight * values[i]!;
    }
  }
  addCharges(second, charges);
}

/** Sets `first` and `second` to the real and imaginary parts of what the smooth rest adds to Z, over η/4π. */
function smoothPair(a: Stretch, views: readonly View[], k: number): void {
  let chargesRe = 0;
  let chargesIm = 0;
  for (let i = 0; i < 4; i++) first[i] = second[i] = 0;
  for (const { stretch, weight } of views) {
    smoothRest(a, stretch, k, values, otherValues);
    const currents = k * weight * alignment(a, stretch);
    for (let i = 0; i < 4; i++) {
      first[i]! += currents * (otherValues[i]! + k);
      second[i]! += currents * values[i]!;
      chargesRe += weight * otherValues[i]!;
      chargesIm += weight * values[i]!;
    }
  }
  toMeans(first);
  toMeans(second);
  addCharges(first, chargesRe / (-4 * k));
  addCharges(second, chargesIm / (-4 * k));
}

/** Adds `first` and `second` to the entries of two matrices that belong to the unknowns of a pair of pieces. */
function scatter(a: Piece, b: Piece, toFirst: Float64Array, toSecond: Float64Array): void {
  for (const m of a.terms) {
    for (const n of b.terms) {
      // Each pair of pieces comes once, and stands for both of its orders.
      const times = a === b ? Number(m.unknown >= n.unknown) : m.unknown === n.unknown ? 2 : 1;
      const factor = (times * m.sign * n.sign * FREE_SPACE_OHM) / (4 * Math.PI);
      const at = packedIndex(m.unknown, n.unknown);
      toFirst[at]! += factor * first[2 * m.end + n.end]!;
      toSecond[at]! += factor * second[2 * m.end + n.end]!;
    }
  }
}

/** Adds a piece's pairs with itself and all before it: their part in 1/R, or with a wavenumber, the smooth rest. */
function addPairs(
  pieces: readonly Piece[],
  i: number,
  views: readonly View[][],
  k: number,
  toFirst: Float64Array,
  toSecond: Float64Array,
): void {
  const piece = pieces[i]!;
  for (let j = 0; j <= i; j++) {
    if (k > 0) smoothPair(piece.stretch, views[j]!, k);
    else staticPair(piece.stretch, views[j]!);
    scatter(piece, pieces[j]!, toFirst, toSecond);
  }
}

/** The function that gives a mesh's packed matrix at a wavenumber. Each call overwrites the matrix of the last. */
export function matrixOf({ pieces, unknowns, overGround }: Mesh): (k: number) => ComplexVector {
  const single = pieces.map((piece) => viewsOf(piece, 1, overGround));
  const all = pieces.map((piece, i) => (piece.copies > 1 ? viewsOf(piece, piece.copies, overGround) : single[i]!));
  const fill = (k: number, toFirst: Float64Array, toSecond: Float64Array) => {
    for (const [i, { copies }] of pieces.entries())
      addPairs(pieces, i, copies > 1 ? all : single, k, toFirst, toSecond);
  };
  const inductive = new Float64Array(packedIndex(unknowns, 0));
  const capacitive = new Float64Array(inductive.length);
  fill(0, inductive, capacitive);
  const matrix = complexVector(inductive.length);
  return (k) => {
    matrix.re.fill(0);
    for (let i = 0; i < inductive.length; i++) matrix.im[i] = k * inductive[i]! - capacitive[i]! / k;
    fill(k, matrix.re, matrix.im);
    return matrix;
  };
}
