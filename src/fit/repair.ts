import type { Warning } from "../errors";
import { abs } from "../math/complex";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { formatFrequency, plural } from "../units/format";
import { noiseLevel, noiseShapeAt, roughnessAt } from "./noise";

const FEWEST_SAMPLES = 20;
/** A spike below this share of |Z| is left to count as noise. */
const SMALLEST_SPIKE = 1e-4;

const roughness = (sweep: Sweep): number => abs(noiseLevel(sweep, 0, sweep.frequencyHz.length - 1, 200));

/** The furthest that any frequency lies from an even grid, in steps. */
function unevenness(f: Float64Array, start: number, step: number): number {
  let worst = 0;
  for (let i = 0; i < f.length; i++) {
    const offset = Math.abs(f[i]! - start - step * i);
    if (offset > worst) worst = offset;
  }
  return worst / step;
}

/** Some analysers print an even grid to the nearest kHz. It is restored where that makes the sweep clearly smoother. */
function withEvenGrid(sweep: Sweep): Sweep {
  const f = sweep.frequencyHz;
  const count = f.length;
  if (unevenness(f, f[0]!, (f[count - 1]! - f[0]!) / (count - 1)) < 1e-4) return sweep;
  const middle = (count - 1) / 2;
  const step = (12 * f.reduce((sum, hertz, i) => sum + (hertz - f[0]!) * (i - middle), 0)) / (count * (count ** 2 - 1));
  const start = f[0]! + f.reduce((sum, hertz) => sum + (hertz - f[0]!), 0) / count - step * middle;
  if (start <= 0 || unevenness(f, start, step) > 0.6) return sweep;
  const even = { ...sweep, frequencyHz: f.map((_, i) => start + step * i) };
  return roughness(even) < 0.8 * roughness(sweep) ? even : sweep;
}

function isVisible(sweep: Sweep, i: number, roughness: number): boolean {
  const z = impedanceAtSample(sweep, i);
  const least = 3 * abs(sweep.roundingOhm(z, sweep.frequencyHz[i]!)) + SMALLEST_SPIKE * abs(z);
  return roughness * noiseShapeAt(sweep, i) > least;
}

/** Whether one sample alone is far off a curve that is smooth on both sides, by more than noise and rounding. */
function isSpike(sweep: Sweep, i: number): boolean {
  const last = sweep.frequencyHz.length - 5;
  const at = (first: number) => (first >= 0 && first <= last ? abs(roughnessAt(sweep, first, 4)) : 0);
  const here = at(i - 2);
  for (let away = 5; away <= 9; away++) if (here <= 4 * Math.max(at(i - away), at(i + away - 4))) return false;
  return here > at(i - 3) && here >= at(i - 1) && isVisible(sweep, i, here);
}

function bendAt(r: Float64Array, x: Float64Array, i: number): number {
  return Math.abs(r[i - 1]! - 2 * r[i]! + r[i + 1]!) + Math.abs(x[i - 1]! - 2 * x[i]! + x[i + 1]!);
}

/** A cheap first look: samples whose second difference is far above those a little way off on both sides. */
function suspectsIn(r: Float64Array, x: Float64Array): number[] {
  const suspects: number[] = [];
  for (let i = 3; i < r.length - 3; i++) {
    const bend = bendAt(r, x, i);
    if (bend < SMALLEST_SPIKE * (Math.abs(r[i]!) + Math.abs(x[i]!))) continue;
    if (bend > 2 * (bendAt(r, x, i - 2) + bendAt(r, x, i + 2))) suspects.push(i);
  }
  return suspects;
}

/** At an end the curve is known on one side only, so there a spike must stand out far more. */
function spikesAtEnds(sweep: Sweep): number[] {
  const last = sweep.frequencyHz.length - 1;
  return [false, true].flatMap((mirrored) => {
    const at = (inward: number) => abs(roughnessAt(sweep, mirrored ? last - 4 - inward : inward, 4));
    for (let inward = 0; inward < 3; inward++) {
      const i = mirrored ? last - inward : inward;
      const here = at(inward);
      let away = 1;
      while (away <= 6 && here > 20 * at(inward + away)) away++;
      if (away > 6 && isVisible(sweep, i, here)) return [i];
    }
    return [];
  });
}

/** A measured sweep as the fit should see it: on its true grid, and without glitches such as a broadcast carrier. */
export function repairSweep(original: Sweep): Sweep {
  if (original.frequencyHz.length < FEWEST_SAMPLES) return original;
  const sweep = withEvenGrid(original);
  if (sweep.origin === "simulated") return sweep;
  const inner = suspectsIn(sweep.resistanceOhm, sweep.reactanceOhm).filter((i) => isSpike(sweep, i));
  const spikes = inner.concat(spikesAtEnds(sweep)).sort((a, b) => a - b);
  if (spikes.length === 0) return sweep;
  const where = spikes.slice(0, 5).map((i) => formatFrequency(original.frequencyHz[i]!));
  const warning: Warning = {
    code: "outliers",
    message:
      `${plural(spikes.length, "point")} far off the curve left out of the fit (${where.join(", ")}` +
      `${spikes.length > 5 ? ", …" : ""}): interference, a typing slip, or a resonance narrower than the step`,
  };
  const leftOut = new Set(spikes);
  const kept = (column: Float64Array) => column.filter((_, i) => !leftOut.has(i));
  return {
    ...sweep,
    frequencyHz: kept(sweep.frequencyHz),
    resistanceOhm: kept(sweep.resistanceOhm),
    reactanceOhm: kept(sweep.reactanceOhm),
    warnings: [...sweep.warnings, warning],
  };
}
