/** Σ I·dl·e^(jk r̂·r) of solved currents, across a direction r̂. */
import type { Complex } from "../math/complex";
import { TURNED, turn } from "../math/phase";
import type { ComplexVector } from "../math/symmetric";
import { along, distance, rotated, times, type Vector } from "../math/vector";
import { currentAt, GAUSS_POINTS, read } from "./basis";
import type { Mesh } from "./mesh";

/** Toward a direction, and toward its mirror in the ground. Each has a part in its vertical plane, and a level part. */
export type Moments = Record<"upward" | "downward", readonly [Complex, Complex]>;

/** Each short length of current is eight numbers: its place, its length as a vector, and the current's two parts. */
const ELEMENT = 8;
/** Lengths of current below this share of the strongest radiate nothing, as on a far speck of wire that holds a network. */
const FAINT = 1e-9;
/** Only antennas that stand far apart are larger. The fine lobes between them average out over any grid of directions. */
const LARGEST = 100;

function elementsOf({ pieces }: Mesh, unknowns: ComplexVector, k: number) {
  const elements = pieces.flatMap((piece) =>
    GAUSS_POINTS.flatMap((share) => {
      const current = read(currentAt(piece, share, k, 1 / piece.copies), unknowns);
      const { from, to, run, lengthM } = piece.stretch;
      const strength = lengthM * Math.hypot(current.re, current.im);
      return Array.from({ length: piece.copies }, (_, i) => {
        const turned = (vector: Vector) => (i === 0 ? vector : rotated(vector, 2, (2 * Math.PI * i) / piece.copies));
        return { at: turned(along(from, to, share)), length: turned(times(run, 0.5)), current, strength };
      });
    }),
  );
  const strongest = elements.reduce((most, { strength }) => Math.max(most, strength), 0);
  return elements.filter(({ strength }) => strength >= FAINT * strongest);
}

/** `lifts` holds e^(jkz·sin elevation) of each element. */
function momentsOf(
  elements: Float64Array,
  lifts: Float64Array,
  k: number,
  up: number,
  out: number,
  azimuth: number,
): Moments {
  const east = Math.cos(azimuth);
  const north = Math.sin(azimuth);
  // The sums with the cosine of the lift, and with its sine, give both the direction and its mirror.
  let [planeRe, planeIm, planeOddRe, planeOddIm, levelRe, levelIm, levelOddRe, levelOddIm] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0, n = 0; i < elements.length; i += ELEMENT, n += 2) {
    turn(k * out * (east * elements[i]! + north * elements[i + 1]!));
    const re = elements[i + 6]! * TURNED[0]! - elements[i + 7]! * TURNED[1]!;
    const im = elements[i + 6]! * TURNED[1]! + elements[i + 7]! * TURNED[0]!;
    const evenRe = re * lifts[n]!;
    const evenIm = im * lifts[n]!;
    const oddRe = -im * lifts[n + 1]!;
    const oddIm = re * lifts[n + 1]!;
    const upright = out * elements[i + 5]!;
    const outward = up * (east * elements[i + 3]! + north * elements[i + 4]!);
    const across = east * elements[i + 4]! - north * elements[i + 3]!;
    planeRe += upright * evenRe - outward * oddRe;
    planeIm += upright * evenIm - outward * oddIm;
    planeOddRe += upright * oddRe - outward * evenRe;
    planeOddIm += upright * oddIm - outward * evenIm;
    levelRe += across * evenRe;
    levelIm += across * evenIm;
    levelOddRe += across * oddRe;
    levelOddIm += across * oddIm;
  }
  const toward = (sign: number): Moments["upward"] => [
    { re: planeRe + sign * planeOddRe, im: planeIm + sign * planeOddIm },
    { re: levelRe + sign * levelOddRe, im: levelIm + sign * levelOddIm },
  ];
  return { upward: toward(1), downward: toward(-1) };
}

/** `size` is k times the radius that holds the currents and their images. `coneAt` gives the moments at one elevation. */
export function radiatorOf(mesh: Mesh, unknowns: ComplexVector, k: number) {
  const all = elementsOf(mesh, unknowns, k);
  const middleOf = (axis: number) =>
    (all.reduce((low, { at }) => Math.min(low, at[axis]!), Infinity) +
      all.reduce((high, { at }) => Math.max(high, at[axis]!), -Infinity)) /
    2;
  const centre: Vector = [middleOf(0), middleOf(1), mesh.overGround ? 0 : middleOf(2)];
  const elements = new Float64Array(ELEMENT * all.length);
  for (const [i, { at, length, current }] of all.entries())
    elements.set([at[0], at[1], at[2], length[0], length[1], length[2], current.re, current.im], ELEMENT * i);
  return {
    size: Math.min(LARGEST, Math.ceil(k * all.reduce((most, { at }) => Math.max(most, distance(at, centre)), 0))),
    coneAt(elevation: number): (azimuth: number) => Moments {
      const [up, out] = [Math.sin(elevation), Math.cos(elevation)];
      const lifts = new Float64Array(2 * all.length);
      for (let i = 0; i < all.length; i++) {
        turn(k * up * elements[ELEMENT * i + 2]!);
        lifts[2 * i] = TURNED[0]!;
        lifts[2 * i + 1] = TURNED[1]!;
      }
      return (azimuth) => momentsOf(elements, lifts, k, up, out, azimuth);
    },
  };
}
