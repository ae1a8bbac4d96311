/** Real ground under wires that do not touch it: Sommerfeld's integrals, a table of them, and their share in the matrix. */
import { TURNED, turn } from "../../math/phase";
import { NEAR_END, type Row, SECOND_POINT_RATE, type Stretch } from "../stretch";
import { KERNELS } from "./sommerfeld";
import type { GroundTable } from "./table";

/** From this many lengths apart, one look at the table serves a pair of pieces. Beyond some skin depths, fewer will do. */
const FAR_LENGTHS = { always: 12, beyondSkin: 3 };
const SKIN_DEPTHS = 4;
/** Closer pairs are cut into parts of this share of the distance over which the kernels change. */
const PART_SHARE = 0.6;
const MOST_PARTS = 24;

const ratios = new Float64Array(KERNELS);

/** Adds `ratios`, times a wave, to one entry of a row. `level` and `upright` are the products of the two lengths' parts. */
function addKernels(row: Row, at: number, level: number, upright: number, waveRe: number, waveIm: number): void {
  const re = level * ratios[0]! + upright * ratios[2]!;
  const im = level * ratios[1]! + upright * ratios[3]!;
  row.currents[at]! += re * waveRe - im * waveIm;
  row.currents[at + 1]! += re * waveIm + im * waveRe;
  row.charges[at]! += ratios[4]! * waveRe - ratios[5]! * waveIm;
  row.charges[at + 1]! += ratios[4]! * waveIm + ratios[5]! * waveRe;
  row.mixed[at]! += ratios[6]! * waveRe - ratios[7]! * waveIm;
  row.mixed[at + 1]! += ratios[6]! * waveIm + ratios[7]! * waveRe;
}

/** Sets `ratios` between a point of one stretch and the image of a point of another, and returns their distance. */
function lookUp(table: GroundTable, a: Stretch, alongA: number, b: Stretch, alongB: number): number {
  const x = a.from[0] + alongA * a.run[0] - b.from[0] - alongB * b.run[0];
  const y = a.from[1] + alongA * a.run[1] - b.from[1] - alongB * b.run[1];
  const h = a.from[2] + alongA * a.run[2] + b.from[2] + alongB * b.run[2];
  const distanceM = Math.sqrt(x * x + y * y + h * h);
  table.ratiosAt(distanceM, h, ratios);
  return distanceM;
}

/** The place of Gauss point `n` on a stretch that is cut into some parts. */
const shareOf = (n: number, parts: number): number => ((n >> 1) + (n & 1 ? 1 - NEAR_END : NEAR_END)) / parts;

/** Adds the soil's kernels between piece `i` and each up to it. `row.waves` holds the waves from their images. */
export function addGround(row: Row, stretches: readonly Stretch[], i: number, table: GroundTable, k: number): void {
  const a = stretches[i]!;
  for (let j = 0; j <= i; j++) {
    const b = stretches[j]!;
    const level = a.run[0] * b.run[0] + a.run[1] * b.run[1];
    const upright = a.run[2] * b.run[2];
    const distanceM = lookUp(table, a, 0.5, b, 0.5);
    const lengths = distanceM > SKIN_DEPTHS * table.depthM ? FAR_LENGTHS.beyondSkin : FAR_LENGTHS.always;
    if (distanceM > lengths * Math.max(a.lengthM, b.lengthM)) {
      for (let at = 8 * j; at < 8 * j + 8; at += 2)
        addKernels(row, at, level, upright, row.waves[at]!, row.waves[at + 1]! - k);
      continue;
    }
    const lowestM = Math.min(a.from[2], a.to[2]) + Math.min(b.from[2], b.to[2]);
    const changeM = Math.max(lowestM + table.depthM / 2, distanceM - (a.lengthM + b.lengthM) / 2);
    const partsA = Math.min(MOST_PARTS, Math.ceil(a.lengthM / (PART_SHARE * changeM)));
    const partsB = Math.min(MOST_PARTS, Math.ceil(b.lengthM / (PART_SHARE * changeM)));
    for (let m = 0; m < 2 * partsA; m++) {
      for (let n = 0; n < 2 * partsB; n++) {
        const alongA = shareOf(m, partsA);
        const alongB = shareOf(n, partsB);
        const apartM = lookUp(table, a, alongA, b, alongB);
        turn(-k * apartM);
        // Each sample counts for the two Gauss points of its piece as a straight line through them would have it.
        const secondA = (alongA - NEAR_END) * SECOND_POINT_RATE;
        const secondB = (alongB - NEAR_END) * SECOND_POINT_RATE;
        for (let pair = 0; pair < 4; pair++) {
          const weight = (pair & 2 ? secondA : 1 - secondA) * (pair & 1 ? secondB : 1 - secondB);
          if (Math.abs(weight) < 1e-12) continue;
          const size = weight / (apartM * partsA * partsB);
          addKernels(row, 8 * j + 2 * pair, level, upright, size * TURNED[0]!, size * TURNED[1]!);
        }
      }
    }
  }
}
