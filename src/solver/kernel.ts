/**
 * G = e^(−jkR)/R between the two Gauss points of one piece and those of every piece up to it, with their images. R² is the
 * distance between the axes squared, plus the mean of the two radii squared, which keeps the matrix symmetric where unlike
 * wires meet.
 */
import { TURNED, turn } from "../math/phase";
import { addGround } from "./ground";
import { chargeImageOf } from "./ground/sommerfeld";
import type { GroundTable } from "./ground/table";
import type { Mesh } from "./mesh";
import { nearInverses } from "./near";
import { mirrored, NEAR_END, type Row, type Stretch, turned } from "./stretch";

/** Pieces whose middles are closer than this many of their lengths are near. */
const NEAR_LENGTHS = 4.55;
/** Below this kR, six terms of a series are exact to 12 digits, and keep the digits that cos kR − 1 would lose. */
const SERIES_REACH = 0.5;

/** Numbers for each piece: x, y and z of its two Gauss points and of its run, half its radius squared, and its length. */
const STRIDE = 11;

function packed(stretches: readonly Stretch[]): Float64Array {
  const numbers = new Float64Array(STRIDE * stretches.length);
  for (let i = 0, at = 0; i < stretches.length; i++, at += STRIDE) {
    const { from, run, radiusM, lengthM } = stretches[i]!;
    for (let axis = 0; axis < 3; axis++) {
      numbers[at + axis] = from[axis]! + NEAR_END * run[axis]!;
      numbers[at + 3 + axis] = from[axis]! + (1 - NEAR_END) * run[axis]!;
      numbers[at + 6 + axis] = run[axis]!;
    }
    numbers[at + 9] = (radiusM * radiusM) / 2;
    numbers[at + 10] = lengthM;
  }
  return numbers;
}

/** A place where the currents of the pieces from `first` on flow: on them, on their images, or on an umbrella's other ribs. */
interface View {
  first: number;
  pieces: Float64Array;
  /** The share of the current that flows there. */
  weight: number;
  isImage: boolean;
  /** For each piece of the mesh: five numbers for each of these that is near it, its index and its `nearInverses`. */
  near: number[][];
}

const inverses = new Float64Array(4);

function nearTo(i: number, own: readonly Stretch[], p: Float64Array, seen: readonly Stretch[], view: View): number[] {
  const near: number[] = [];
  const q = view.pieces;
  const a = STRIDE * i;
  for (let j = view.first, b = 0; j <= i && b < q.length; j++, b += STRIDE) {
    const x = p[a]! + p[a + 3]! - q[b]! - q[b + 3]!;
    const y = p[a + 1]! + p[a + 4]! - q[b + 1]! - q[b + 4]!;
    const z = p[a + 2]! + p[a + 5]! - q[b + 2]! - q[b + 5]!;
    if (x * x + y * y + z * z > (2 * NEAR_LENGTHS * Math.max(p[a + 10]!, q[b + 10]!)) ** 2) continue;
    nearInverses(own[i]!, seen[j - view.first]!, inverses);
    near.push(j, inverses[0]!, inverses[1]!, inverses[2]!, inverses[3]!);
  }
  // No piece has this index, so the search for the next near one needs no test for the end.
  near.push(-0.5);
  return near;
}

/** An umbrella's ribs come last in the mesh. Seen from one, the others count in mirror pairs. */
function viewsOf({ pieces, overGround }: Mesh, own: readonly Stretch[], numbers: Float64Array): View[] {
  const { copies } = pieces.at(-1)!;
  const firstRib = copies > 1 ? pieces.findIndex((piece) => piece.copies > 1) : own.length;
  const ribs = Array.from({ length: copies > 1 ? Math.floor(copies / 2) + 1 : 0 }, (_, i) => ({
    first: firstRib,
    seen: own.slice(firstRib).map((stretch) => turned(stretch, (2 * Math.PI * i) / copies)),
    weight: (i === 0 || 2 * i === copies ? 1 : 2) / copies,
  }));
  return (overGround ? [false, true] : [false]).flatMap((isImage) =>
    [{ first: 0, seen: own.slice(0, firstRib), weight: 1 }, ...ribs].map(({ first, seen, weight }) => {
      const stretches = isImage ? seen.map(mirrored) : seen;
      const view: View = { first, pieces: packed(stretches), weight, isImage, near: [] };
      for (let i = 0; i < own.length; i++) view.near.push(nearTo(i, own, numbers, stretches, view));
      return view;
    }),
  );
}

/**
 * Adds a view's G to the row of piece `i`, with a real factor for the currents and a complex one for the charges. The charges
 * get G + jk. They add up to 0, so that changes nothing, but at 10 kHz the rounding of k would swamp the radiation resistance.
 */
function addView(
  row: Row,
  p: Float64Array,
  i: number,
  view: View,
  k: number,
  ofCurrents: number,
  re: number,
  im: number,
): void {
  const { currents, charges, waves } = row;
  const q = view.pieces;
  const near = view.near[i]!;
  const a = STRIDE * i;
  for (let j = view.first, b = 0, next = 0; j <= i && b < q.length; j++, b += STRIDE) {
    const aligned = ofCurrents * (p[a + 6]! * q[b + 6]! + p[a + 7]! * q[b + 7]! + p[a + 8]! * q[b + 8]!);
    const radii = p[a + 9]! + q[b + 9]!;
    const isNear = near[next] === j;
    for (let pair = 0, at = 8 * j; pair < 4; pair++, at += 2) {
      const m = a + 3 * (pair >> 1);
      const n = b + 3 * (pair & 1);
      const east = p[m]! - q[n]!;
      const north = p[m + 1]! - q[n + 1]!;
      const up = p[m + 2]! - q[n + 2]!;
      const distanceM = Math.sqrt(east * east + north * north + up * up + radii);
      const inverse = 1 / distanceM;
      const x = k * distanceM;
      let waveRe = isNear ? near[next + 1 + pair]! : inverse;
      let waveIm = 0;
      if (x < SERIES_REACH) {
        const y = x * x;
        waveRe +=
          k * x * (-1 / 2 + y * (1 / 24 + y * (-1 / 720 + y * (1 / 40320 + y * (-1 / 3628800 + y * (1 / 479001600))))));
        waveIm =
          k *
          y *
          (1 / 6 + y * (-1 / 120 + y * (1 / 5040 + y * (-1 / 362880 + y * (1 / 39916800 - y * (1 / 6227020800))))));
      } else {
        turn(x);
        waveRe += (TURNED[0]! - 1) * inverse;
        waveIm = k - TURNED[1]! * inverse;
      }
      waves[at] = waveRe;
      waves[at + 1] = waveIm;
      currents[at]! += aligned * waveRe;
      currents[at + 1]! += aligned * (waveIm - k);
      charges[at]! += re * waveRe - im * waveIm;
      charges[at + 1]! += re * waveIm + im * waveRe;
    }
    if (isNear) next += 5;
  }
}

/** Gives the row of a piece at a wavenumber, over a table's soil if there is one. Each call overwrites the row of the last. */
export type Rows = (piece: number, k: number, soil: GroundTable | undefined) => Row;

export function rowsOf(mesh: Mesh): Rows {
  const stretches = mesh.pieces.map(({ stretch }) => stretch);
  const numbers = packed(stretches);
  const views = viewsOf(mesh, stretches, numbers);
  const entries = () => new Float64Array(8 * stretches.length);
  const row: Row = { currents: entries(), charges: entries(), mixed: entries(), waves: entries() };
  return (i, k, soil) => {
    row.currents.fill(0, 0, 8 * i + 8);
    row.charges.fill(0, 0, 8 * i + 8);
    for (const view of views) {
      const { weight, isImage } = view;
      if (!isImage) addView(row, numbers, i, view, k, k * weight, -weight / k, 0);
      else if (!soil) addView(row, numbers, i, view, k, -k * weight, weight / k, 0);
      else {
        const { re, im } = chargeImageOf(soil.epsilon);
        addView(row, numbers, i, view, k, 0, re / k, im / k);
        row.mixed.fill(0, 0, 8 * i + 8);
        addGround(row, stretches, i, soil, k);
      }
    }
    return row;
  };
}
