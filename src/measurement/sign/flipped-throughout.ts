import { noiseShapeAt } from "../../fit/noise";
import { abs, divide, subtract } from "../../math/complex";
import { LeastSquares } from "../../math/least-squares";
import { spreadIndices } from "../../math/sequences";
import { student95 } from "../../math/student";
import type { Sweep } from "../../sweep/sweep";
import { knotsOf, noiseOf } from "./reflection-path";

const MOST_SAMPLES = 400;

/** A column as a parabola over the sweep: its middle, its rise from end to end, and how far its middle bulges. */
function trendOf(sweep: Sweep, column: Float64Array, rounding: number) {
  const f = sweep.frequencyHz;
  const indices = spreadIndices(0, f.length - 1, MOST_SAMPLES);
  const system = new LeastSquares(3);
  const row = new Float64Array(4);
  for (const i of indices) {
    const x = (f[i]! - f[0]!) / (f.at(-1)! - f[0]!) - 0.5;
    row.set([1, x, -4 * x * x]);
    system.add(row, column[i]!, 1 / noiseShapeAt(sweep, i) ** 2);
  }
  const [middle = 0, rise = 0, bulge = 0] = system.solve();
  const freedom = indices.length - 3;
  const spread = freedom > 0 ? student95(freedom) * Math.sqrt(system.residual() / freedom) : 0;
  const errorOf = (gradient: number[]) => spread * Math.hypot(...system.errorsOf(gradient)) + rounding;
  return { middle, rise, bulge, riseError: errorOf([0, 1, 0]), bulgeError: errorOf([0, 0, 1]) };
}

/**
 * Whether a positive X that never reaches zero is the size of a capacitive one, which falls at least as fast as 1/f.
 *
 * A true X falls only across an anti-resonance. There Z runs clockwise on a circle that cannot cross R = 0, so its
 * diameter is at most the peak R. A fall of ΔX then makes R bulge by ΔX²/4R or more, or, off the peak, makes R change
 * much as X does. A sweep that shows neither is no passive network's. One too short or noisy to show them is let be.
 */
export function isMirroredCapacitance(sweep: Sweep): boolean {
  const { frequencyHz: f, resistanceOhm, reactanceOhm } = sweep;
  const last = f.length - 1;
  if (reactanceOhm[last]! > reactanceOhm[0]! && reactanceOhm[last - 1]! > reactanceOhm[1]!) return false;
  const step = sweep.roundingOhm({ re: resistanceOhm[0]!, im: reactanceOhm[0]! }, f[0]!);
  const r = trendOf(sweep, resistanceOhm, step.re / 2);
  const x = trendOf(sweep, reactanceOhm, step.im / 2);
  const fall = -x.rise;
  const leastFall = (2 * x.middle * (f[last]! - f[0]!)) / (f[last]! + f[0]!);
  if (!(fall > 2 * x.riseError && fall + x.riseError > 0.8 * leastFall)) return false;
  if (Math.abs(r.rise) - r.riseError > 0.5 * fall) return false;
  const highestOhm = resistanceOhm.reduce((most, ohms) => Math.max(most, Math.abs(ohms)), step.re);
  if (fall > 2 * highestOhm) return true;
  // Where R outweighs X, cable and match may bend the path in ways that one circle does not describe.
  if (Math.max(reactanceOhm[0]!, fall) < r.middle) return false;
  return r.bulge + r.bulgeError < (0.5 * fall * fall) / (4 * highestOhm) && r.bulge < 0.05 * fall + r.bulgeError;
}

/**
 * Whether Γ turns anticlockwise all along a path that the samples follow closely, as the mirror image of a tuned antenna
 * behind a line or a match does. A passive network's path does so only for a moment, between two loops.
 */
export function runsAnticlockwise(sweep: Sweep): boolean {
  const x = sweep.reactanceOhm;
  const probes = spreadIndices(0, x.length - 1, 12);
  if (probes.every((i, k) => k === 0 || x[i]! >= x[probes[k - 1]!]!)) return false;
  const noise = noiseOf(sweep);
  const path = knotsOf(sweep, noise).map(({ reflection }) => reflection);
  const chords = path.slice(1).map((point, k) => subtract(point, path[k]!));
  if (chords.length < 7 || chords.some((chord) => abs(chord) > 0.5 || abs(chord) < 10 * noise)) return false;
  let net = 0;
  let gross = 0;
  for (let k = 1; k < chords.length; k++) {
    const turn = divide(chords[k]!, chords[k - 1]!);
    const radians = Math.atan2(turn.im, turn.re);
    if (Math.abs(radians) > 2) return false;
    net += radians;
    gross += Math.abs(radians);
  }
  return net > 1 && net > 0.6 * gross;
}
