import type { Warning } from "../errors";
import { impedanceAtSample, type Sweep } from "../formats/sweep";
import { abs } from "../math/complex";
import { formatFrequency, plural } from "../units/format";
import { noiseLevel, noiseShapeAt, roughnessAt } from "./noise";

const FEWEST_SAMPLES = 20;

const roughness = (sweep: Sweep): number => abs(noiseLevel(sweep, 0, sweep.frequencyHz.length - 1, 200));

/** Some analysers print an even grid to the nearest kHz. It is restored where that makes the sweep clearly smoother. */
function withEvenGrid(sweep: Sweep): Sweep {
  const f = sweep.frequencyHz;
  const middle = (f.length - 1) / 2;
  let [offset, moment] = [0, 0];
  for (let i = 0; i < f.length; i++) {
    offset += (f[i]! - f[0]!) / f.length;
    moment += (f[i]! - f[0]!) * (i - middle);
  }
  const [centre, step] = [f[0]! + offset, (12 * moment) / (f.length * (f.length ** 2 - 1))];
  let worst = 0;
  for (let i = 0; i < f.length; i++) worst = Math.max(worst, Math.abs(f[i]! - centre - step * (i - middle)) / step);
  if (worst < 1e-4 || worst > 0.6) return sweep;
  const even = { ...sweep, frequencyHz: f.map((_, i) => centre + step * (i - middle)) };
  return even.frequencyHz[0]! > 0 && roughness(even) < 0.8 * roughness(sweep) ? even : sweep;
}

/** A cheap first look: the sample's second difference is far above those a little way off on both sides. */
function standsOut(column: readonly number[], i: number): boolean {
  const bend = (k: number) => Math.abs(column[k - 1]! - 2 * column[k]! + column[k + 1]!);
  return bend(i) > 3 * (bend(Math.max(1, i - 2)) + bend(Math.min(column.length - 2, i + 2)));
}

/** Whether one sample alone is far off a curve that is smooth on both sides, by more than noise and rounding. */
function isSpike(sweep: Sweep, i: number): boolean {
  const last = sweep.frequencyHz.length - 5;
  const at = (first: number) => (first >= 0 && first <= last ? abs(roughnessAt(sweep, first, 4)) : 0);
  const here = at(i - 2);
  if (here <= at(i - 3) || here < at(i - 1)) return false;
  const beside = Math.max(...[5, 6, 7, 8, 9].flatMap((away) => [at(i - away), at(i + away - 4)]));
  const z = impedanceAtSample(sweep, i);
  const visible = 3 * abs(sweep.roundingOhm(z, sweep.frequencyHz[i]!)) + 1e-4 * abs(z);
  return here > 4 * beside && here * noiseShapeAt(sweep, i) > visible;
}

function spikesIn(sweep: Sweep): number[] {
  const spikes: number[] = [];
  for (let i = 3; i < sweep.frequencyHz.length - 3; i++) {
    if ((standsOut(sweep.resistanceOhm, i) || standsOut(sweep.reactanceOhm, i)) && isSpike(sweep, i)) spikes.push(i);
  }
  return spikes;
}

/** A measured sweep as the fit should see it: on its true grid, and without glitches such as a broadcast carrier. */
export function repairSweep(original: Sweep): Sweep {
  if (original.frequencyHz.length < FEWEST_SAMPLES) return original;
  const sweep = withEvenGrid(original);
  const spikes = sweep.origin === "simulated" ? [] : spikesIn(sweep);
  if (spikes.length === 0) return sweep;
  const where = spikes.slice(0, 5).map((i) => formatFrequency(original.frequencyHz[i]!));
  const warning: Warning = {
    code: "outliers",
    message:
      `${plural(spikes.length, "point")} far off the curve left out of the fit (${where.join(", ")}` +
      `${spikes.length > 5 ? ", …" : ""}): interference, a typing slip, or a resonance narrower than the step`,
  };
  const leftOut = new Set(spikes);
  const kept = (column: readonly number[]) => column.filter((_, i) => !leftOut.has(i));
  return {
    ...sweep,
    frequencyHz: kept(sweep.frequencyHz),
    resistanceOhm: kept(sweep.resistanceOhm),
    reactanceOhm: kept(sweep.reactanceOhm),
    warnings: [...sweep.warnings, warning],
  };
}
