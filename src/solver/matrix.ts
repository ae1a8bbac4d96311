/**
 * Galerkin's method on the mixed-potential equation (Harrington; Rao, Wilton and Glisson), with two Gauss points a piece:
 *
 *     Zmn = (jη/4π) ∬ [k·fm·fn − fm′·fn′/k]·e^(−jkR)/R.
 *
 * The first term is that of the currents and the second that of the charges. Real ground adds to both, and couples each
 * charge with each upright current. The matrix is symmetric.
 */
import { FREE_SPACE_OHM } from "../math/constants";
import { type ComplexVector, packedIndex } from "../math/symmetric";
import { currentOf, GAUSS_POINTS, riseOf } from "./basis";
import type { GroundTable } from "./ground/table";
import type { Rows } from "./kernel";
import type { Mesh } from "./mesh";
import type { Row } from "./stretch";

/** Each unknown on each piece, in the order of the pieces. */
interface Terms {
  piece: Int32Array;
  unknown: Int32Array;
  /** Five for each: its current at the two Gauss points, its rise at them, and the upright part of its piece's run. */
  weights: Float64Array;
}

function termsOf({ pieces }: Mesh, k: number): Terms {
  const count = pieces.reduce((sum, { terms }) => sum + terms.length, 0);
  const terms = { piece: new Int32Array(count), unknown: new Int32Array(count), weights: new Float64Array(5 * count) };
  let n = 0;
  for (let i = 0; i < pieces.length; i++) {
    const { stretch, terms: own } = pieces[i]!;
    const radians = k * stretch.lengthM;
    for (const term of own) {
      terms.piece[n] = i;
      terms.unknown[n] = term.unknown;
      for (let point = 0; point < 2; point++) {
        terms.weights[5 * n + point] = currentOf(term, GAUSS_POINTS[point]!, radians);
        terms.weights[5 * n + 2 + point] = riseOf(term, GAUSS_POINTS[point]!, radians);
      }
      terms.weights[5 * n++ + 4] = stretch.run[2];
    }
  }
  return terms;
}

/**
 * Adds one part, real (0) or imaginary (1), of a row to a matrix. The row's own piece has the terms from `first` to before
 * `end`. Each pair of pieces comes once, and stands for both of its orders.
 */
function addRow(
  row: Row,
  part: number,
  isMixed: boolean,
  terms: Terms,
  first: number,
  end: number,
  scale: number,
  to: Float64Array,
): void {
  const { currents, charges, mixed } = row;
  const { piece, unknown, weights } = terms;
  const ownUpright = weights[5 * first + 4]!;
  for (let n = 0; n < end; n++) {
    const at = 8 * piece[n]! + part;
    const current0 = weights[5 * n]!;
    const current1 = weights[5 * n + 1]!;
    const rise0 = weights[5 * n + 2]!;
    const rise1 = weights[5 * n + 3]!;
    let onCurrent0 = current0 * currents[at]! + current1 * currents[at + 2]!;
    let onCurrent1 = current0 * currents[at + 4]! + current1 * currents[at + 6]!;
    let onRise0 = rise0 * charges[at]! + rise1 * charges[at + 2]!;
    let onRise1 = rise0 * charges[at + 4]! + rise1 * charges[at + 6]!;
    if (isMixed) {
      const upright = weights[5 * n + 4]!;
      onCurrent0 += ownUpright * (rise0 * mixed[at]! + rise1 * mixed[at + 2]!);
      onCurrent1 += ownUpright * (rise0 * mixed[at + 4]! + rise1 * mixed[at + 6]!);
      onRise0 += upright * (current0 * mixed[at]! + current1 * mixed[at + 2]!);
      onRise1 += upright * (current0 * mixed[at + 4]! + current1 * mixed[at + 6]!);
    }
    const other = unknown[n]!;
    const factor = n < first ? scale : scale / 2;
    for (let m = first, w = 5 * first; m < end; m++, w += 5) {
      const sum =
        weights[w]! * onCurrent0 + weights[w + 1]! * onCurrent1 + weights[w + 2]! * onRise0 + weights[w + 3]! * onRise1;
      to[packedIndex(unknown[m]!, other)]! += (unknown[m] === other ? 2 : 1) * factor * sum;
    }
  }
}

/** Writes a mesh's packed matrix at a wavenumber. */
export function fillMatrix(
  matrix: ComplexVector,
  mesh: Mesh,
  rows: Rows,
  k: number,
  soil: GroundTable | undefined,
): void {
  const terms = termsOf(mesh, k);
  const scale = FREE_SPACE_OHM / (4 * Math.PI) / 4;
  matrix.re.fill(0);
  matrix.im.fill(0);
  for (let i = 0, first = 0; i < mesh.pieces.length; i++) {
    const end = first + mesh.pieces[i]!.terms.length;
    const row = rows(i, k, soil);
    addRow(row, 0, soil !== undefined, terms, first, end, scale, matrix.im);
    addRow(row, 1, soil !== undefined, terms, first, end, -scale, matrix.re);
    first = end;
  }
}
