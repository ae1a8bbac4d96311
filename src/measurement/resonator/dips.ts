import { reflectionNoise } from "../../fit/noise";
import { minBy } from "../../math/sequences";
import type { Sweep } from "../../sweep/sweep";

/** |Γ| must rise by this much on both sides of a dip, and by this many times the noise. */
const SHALLOWEST = 0.005;
const OVER_NOISE = 6;
/** A dip this deep is no ripple. */
export const CLEAR_DEPTH = 0.05;

/** A valley of |Γ|, by the indices of its lowest sample and of the highest on each side. */
export interface Dip {
  lowest: number;
  first: number;
  last: number;
  /** |Γ| at the bottom, and its rise to the lower and to the higher shoulder. */
  bottom: number;
  depth: number;
  height: number;
  /** Between the samples where |Γ|² is halfway up to the higher shoulder. */
  widthHz: number;
}

function squareAt({ resistanceOhm: r, reactanceOhm: x, referenceOhm }: Sweep, i: number): number {
  return 1 - (4 * r[i]! * referenceOhm) / ((r[i]! + referenceOhm) ** 2 + x[i]! * x[i]!);
}

/** A cheap first look, which makes nothing: whether |Γ|² falls and then rises at all. */
function hasValley(sweep: Sweep): boolean {
  let highest = -Infinity;
  let bottom = Infinity;
  for (let i = 0; i < sweep.frequencyHz.length; i++) {
    const square = squareAt(sweep, i);
    if (square > bottom + SHALLOWEST / 2) return true;
    if (square > highest) highest = square;
    if (square < highest - SHALLOWEST / 2 && square < bottom) bottom = square;
  }
  return false;
}

/** The indices where `sizes` turns by more than `least`: a peak, a valley, a peak, and so on to a last peak. */
function turnsOf(sizes: Float64Array, least: number): number[] {
  const turns: number[] = [];
  let extreme = 0;
  let direction = 1;
  for (let i = 1; i < sizes.length; i++) {
    const gain = direction * (sizes[i]! - sizes[extreme]!);
    if (gain > 0) extreme = i;
    if (gain >= -least) continue;
    turns.push(extreme);
    extreme = i;
    direction = -direction;
  }
  return direction > 0 ? [...turns, extreme] : turns;
}

function dipsOf(f: Float64Array, sizes: Float64Array, least: number): Dip[] {
  const turns = turnsOf(sizes, least);
  const dips: Dip[] = [];
  for (let k = 1; k < turns.length - 1; k += 2) {
    const first = turns[k - 1]!;
    const lowest = turns[k]!;
    const last = turns[k + 1]!;
    const bottom = sizes[lowest]!;
    const top = Math.max(sizes[first]!, sizes[last]!);
    const halfway = Math.sqrt((bottom * bottom + top * top) / 2);
    const crossing = (end: number, direction: number) => {
      let i = lowest + direction;
      while (i !== end && sizes[i]! < halfway) i += direction;
      const share = Math.min(1, (halfway - sizes[i - direction]!) / Math.abs(sizes[i]! - sizes[i - direction]!));
      return f[i - direction]! + share * (f[i]! - f[i - direction]!);
    };
    const depth = Math.min(sizes[first]!, sizes[last]!) - bottom;
    dips.push({
      lowest,
      first,
      last,
      bottom,
      depth,
      height: top - bottom,
      widthHz: crossing(last, 1) - crossing(first, -1),
    });
  }
  return dips;
}

/** The dip nearest a frequency, else the deepest; null if |Γ| has none. Wiggles beside a clear dip do not count. */
export function findDip(sweep: Sweep, nearHz?: number): Dip | null {
  if (!hasValley(sweep)) return null;
  const f = sweep.frequencyHz;
  const sizes = f.map((_, i) => Math.sqrt(Math.max(0, squareAt(sweep, i))));
  const noise = f.length < 20 ? 0 : OVER_NOISE * reflectionNoise(sweep);
  let dips = dipsOf(f, sizes, Math.max(CLEAR_DEPTH, noise));
  if (dips.length === 0) dips = dipsOf(f, sizes, Math.max(SHALLOWEST, noise));
  return minBy(dips, ({ lowest, bottom }) => (nearHz === undefined ? bottom : Math.abs(f[lowest]! - nearHz))) ?? null;
}
