/**
 * Galerkin's method with triangle functions f on the mixed-potential equation (Harrington; Rao, Wilton and Glisson):
 *
 *     Zmn = (jη/4π) ∬ [k·fm·fn − fm′·fn′/k]·e^(−jkR)/R.
 *
 * The first term is that of the currents and the second that of the charges. The matrix is symmetric.
 */
import { FREE_SPACE_OHM } from "../math/constants";
import { type ComplexVector, complexVector, packedIndex } from "../math/symmetric";
import { dot } from "../math/vector";
import { dynamicMeans, staticMeans } from "./kernel";
import { type Mesh, mirrored, type Piece, type Stretch, turned } from "./mesh";

/** A place where a piece's current flows, with the share of it that flows there. */
interface View {
  stretch: Stretch;
  weight: number;
}

/** A piece and its image in the ground. Seen from another of an umbrella's ribs, its copies count too, in mirror pairs. */
function viewsOf(piece: Piece, copies: number, overGround: boolean): View[] {
  const views = Array.from({ length: Math.floor(copies / 2) + 1 }, (_, i) => ({
    stretch: turned(piece, (2 * Math.PI * i) / copies),
    weight: (i === 0 || 2 * i === copies ? 1 : 2) / copies,
  }));
  return overGround
    ? [...views, ...views.map(({ stretch, weight }) => ({ stretch: mirrored(stretch), weight: -weight }))]
    : views;
}

/** Adds a view's four means to the sums of a pair of pieces: four for the currents, and a fifth for the charges. */
function gather(sums: Float64Array, means: Float64Array, currents: number, charges: number, constant: number): void {
  for (let i = 0; i < 4; i++) sums[i]! += currents * (means[i]! + constant / 4);
  sums[4]! += charges * (means[0]! + means[1]! + means[2]! + means[3]!);
}

/** Adds the sums of a pair of pieces to the entries of the unknowns that they carry. */
function scatter(
  matrix: Float64Array,
  a: Piece,
  b: Piece,
  sums: Float64Array,
  currents: number,
  charges: number,
): void {
  for (let i = 0; i < a.terms.length; i++) {
    const m = a.terms[i]!;
    for (let j = 0; j < b.terms.length; j++) {
      const n = b.terms[j]!;
      // Each pair of pieces comes once, and stands for both of its orders.
      const times = a === b ? Number(m.unknown >= n.unknown) : m.unknown === n.unknown ? 2 : 1;
      const value = currents * sums[2 * m.end + n.end]! + (m.end === n.end ? charges : -charges) * sums[4]!;
      matrix[packedIndex(m.unknown, n.unknown)]! += times * m.sign * n.sign * value;
    }
  }
}

/** The function that gives a mesh's packed matrix at a wavenumber. The part in 1/R is worked out once, here. */
export function matrixOf({ pieces, unknowns, overGround }: Mesh): (k: number) => ComplexVector {
  const single = pieces.map((piece) => viewsOf(piece, 1, overGround));
  const all = pieces.map((piece) => viewsOf(piece, piece.copies, overGround));
  const viewsFrom = (a: Piece) => (a.copies > 1 ? all : single);
  const [means, otherMeans, sums, otherSums] = [4, 4, 5, 5].map((length) => new Float64Array(length)) as [
    Float64Array,
    Float64Array,
    Float64Array,
    Float64Array,
  ];
  const alignment = (a: Piece, { stretch, weight }: View) =>
    weight * a.lengthM * stretch.lengthM * dot(a.direction, stretch.direction);

  const inductive = new Float64Array(packedIndex(unknowns, 0));
  const capacitive = new Float64Array(inductive.length);
  const addStatic = (a: Piece, j: number) => {
    sums.fill(0);
    for (const view of viewsFrom(a)[j]!) {
      staticMeans(a, view.stretch, means);
      gather(sums, means, alignment(a, view), view.weight, 0);
    }
    scatter(inductive, a, pieces[j]!, sums, 1, 0);
    scatter(capacitive, a, pieces[j]!, sums, 0, 1);
  };
  for (const [i, piece] of pieces.entries()) for (let j = 0; j <= i; j++) addStatic(piece, j);

  const matrix = complexVector(inductive.length);
  const scale = FREE_SPACE_OHM / (4 * Math.PI);
  const addDynamic = (a: Piece, j: number, k: number) => {
    for (let i = 0; i < 5; i++) sums[i] = otherSums[i] = 0;
    for (const view of viewsFrom(a)[j]!) {
      dynamicMeans(a, view.stretch, k, means, otherMeans);
      const currents = alignment(a, view);
      gather(sums, means, currents, view.weight, 0);
      gather(otherSums, otherMeans, currents, view.weight, k);
    }
    scatter(matrix.im, a, pieces[j]!, sums, scale * k, -scale / k);
    scatter(matrix.re, a, pieces[j]!, otherSums, scale * k, -scale / k);
  };
  // Each call overwrites the matrix of the last.
  return (k) => {
    matrix.re.fill(0);
    for (let i = 0; i < inductive.length; i++) matrix.im[i] = scale * (k * inductive[i]! - capacitive[i]! / k);
    for (const [i, piece] of pieces.entries()) for (let j = 0; j <= i; j++) addDynamic(piece, j, k);
    return matrix;
  };
}
