import { abs, subtract } from "../math/complex";
import { median, spreadIndices } from "../math/sequences";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { formatQuantity } from "../units/format";
import { type Knot, unfold } from "./crossings";
import { isMirroredCapacitance } from "./mirrored";
import { noiseShapeAt, reflectionNoise } from "./noise";
import { reflectionAtSample, withWarning } from "./traced";

/** Knots are this many times the noise apart, so that a kink shows, unless that leaves fewer than FEWEST_KNOTS. */
const SPACING = 40;
const FEWEST_KNOTS = 8;
const MOST_KNOTS = 1000;
/** With fewer samples, noise cannot be told from curvature. */
const FEWEST_FOR_NOISE = 14;
const PLACES_NAMED = 4;

/** Whether Im Γ anywhere comes closer to zero than a step or two would carry it. */
function nearsAxis({ resistanceOhm: r, reactanceOhm: x, referenceOhm }: Sweep): boolean {
  let before = NaN;
  for (let i = 0; i < x.length; i++) {
    const height = x[i]! / ((r[i]! + referenceOhm) ** 2 + x[i]! * x[i]!);
    if (height < 0.6 * before || before < 0.6 * height) return true;
    before = height;
  }
  return false;
}

function noiseOf(sweep: Sweep): number {
  const count = sweep.frequencyHz.length;
  const steps = spreadIndices(0, count - 1, 9).map(
    (i) => abs(sweep.roundingOhm(impedanceAtSample(sweep, i), sweep.frequencyHz[i]!)) / noiseShapeAt(sweep, i),
  );
  return Math.max(count < FEWEST_FOR_NOISE ? 0 : reflectionNoise(sweep), median(steps), 1e-6);
}

function knotsOf(sweep: Sweep, noise: number): Knot[] {
  const all = Array.from(sweep.frequencyHz, (frequencyHz, index) => ({
    index,
    frequencyHz,
    reflection: reflectionAtSample(sweep, index),
  }));
  const apart = (a: Knot, b: Knot) => abs(subtract(a.reflection, b.reflection));
  const extent = all.reduce((most, knot) => Math.max(most, apart(knot, all[0]!)), 0);
  const spacing = Math.min(SPACING * noise, extent / FEWEST_KNOTS);
  const stride = Math.ceil(all.length / MOST_KNOTS);
  const knots = [all[0]!];
  for (const knot of all) {
    const distance = apart(knot, knots.at(-1)!);
    if (distance > spacing && (knot.index - knots.at(-1)!.index >= stride || distance > 0.1)) knots.push(knot);
  }
  return knots;
}

/** Where X passes zero between knots of unlike sign, by a straight line in Im Γ. */
function crossingsOf(knots: readonly Knot[], signs: readonly number[]): number[] {
  return knots.slice(1).flatMap((above, k) => {
    const below = knots[k]!;
    if (signs[k] === signs[k + 1]) return [];
    const share = below.reflection.im / (below.reflection.im + above.reflection.im) || 0;
    return [below.frequencyHz + share * (above.frequencyHz - below.frequencyHz)];
  });
}

/** How far the path turns, as the sum of cross products of successive chords. Clockwise is negative. */
function turningOf(knots: readonly Knot[], signs: readonly number[]): number {
  const path = knots.map(({ reflection: { re, im } }, k) => ({ re, im: im * signs[k]! }));
  const reach = Math.max(1, Math.min(3, path.length >> 2));
  let sum = 0;
  for (let k = reach; k < path.length - reach; k++) {
    const before = subtract(path[k]!, path[k - reach]!);
    const after = subtract(path[k + reach]!, path[k]!);
    sum += before.re * after.im - before.im * after.re;
  }
  return sum;
}

function restored(sweep: Sweep, firstSign: number, crossingsHz: readonly number[], evidence: string): Sweep {
  let passed = 0;
  const reactanceOhm = sweep.reactanceOhm.map((size, i) => {
    while (sweep.frequencyHz[i]! > crossingsHz[passed]!) passed++;
    return passed % 2 === 0 ? firstSign * size : -firstSign * size;
  });
  const message =
    `X is never negative, and ${evidence}, so the analyser seems to have dropped its sign, which was restored. ` +
    "To be sure, export a signed X or measure with an analyser that has one";
  return withWarning({ ...sweep, reactanceOhm }, { code: "unsigned-reactance", message });
}

/**
 * The sweep with the sign of X, where an analyser gave only its size; any other sweep as it is. Dropping the sign
 * folds the path of Γ at the real axis, and mirrors parts of it. A passive network's path has no kinks, and turns
 * clockwise as f rises.
 */
export function restoreSign(sweep: Sweep): Sweep {
  const x = sweep.reactanceOhm;
  if (sweep.origin === "simulated" || x.length < 3 || x.some((ohms) => ohms < 0)) return sweep;
  if (nearsAxis(sweep)) {
    const noise = noiseOf(sweep);
    const knots = knotsOf(sweep, noise);
    const signs = unfold(knots, noise);
    if (signs) {
      const crossingsHz = crossingsOf(knots, signs);
      const places = crossingsHz.slice(0, PLACES_NAMED).map((hertz) => formatQuantity(hertz, "Hz", 5));
      const evidence = `bounces off zero at ${places.join(", ")}${crossingsHz.length > PLACES_NAMED ? ", …" : ""}`;
      return restored(sweep, turningOf(knots, signs) <= 0 ? signs[0]! : -signs[0]!, crossingsHz, evidence);
    }
  }
  return isMirroredCapacitance(sweep)
    ? restored(sweep, -1, [], "falls with frequency as only the size of a capacitive X can")
    : sweep;
}
