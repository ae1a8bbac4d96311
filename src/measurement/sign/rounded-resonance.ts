import { noiseShapeAt } from "../../fit/noise";
import { impedanceAtSample, type Sweep } from "../../sweep/sweep";

/** The slopes of the two arms agree within this factor. */
const ALIKE = 1.6;
/** R moves by less than this share of the lower arm's height. */
const STEADY = 0.5;

/**
 * Where a series resonance lies, if X falls straight to zero and rises again as steeply while R stays put; else null.
 * It finds what rounding to whole ohms hides from `unfold`. A true X that touches zero does so at the bottom of a
 * circle, where R moves faster than X.
 */
export function bottomOfVee(sweep: Sweep, noise: number): number | null {
  const { frequencyHz: f, resistanceOhm: r, reactanceOhm: x } = sweep;
  const last = f.length - 1;
  const lowest = x.reduce((best, ohms, i) => (ohms < x[best]! ? i : best), 0);
  const z = impedanceAtSample(sweep, lowest);
  const blurOhm = Math.max(sweep.roundingOhm(z, f[lowest]!).im, noise * noiseShapeAt(sweep, lowest));
  const heightOhm = Math.min(x[0]!, x[last]!);
  if (lowest === 0 || lowest === last || heightOhm < 3 * blurOhm) return null;

  // Close to an anti-resonance X makes the same shape, with the other sign. There R is high and outweighs X.
  if (z.re > 2 * sweep.referenceOhm && z.re > Math.max(x[0]!, x[last]!)) return null;

  let below = lowest - 1;
  while (x[below]! < heightOhm / 2) below--;
  let above = lowest + 1;
  while (x[above]! < heightOhm / 2) above++;
  const slope = (x[below]! + x[above]!) / (f[above]! - f[below]!);
  const zeroHz = f[below]! + x[below]! / slope;
  const isOnArm = (i: number) => {
    const expected = slope * Math.abs(f[i]! - zeroHz);
    const slack = blurOhm + 0.1 * heightOhm;
    return x[i]! < ALIKE * expected + slack && x[i]! > expected / ALIKE - slack;
  };
  for (let i = 0; i <= last; i++) {
    const isSteady = Math.abs(r[i]! - z.re) < STEADY * Math.max(x[i]!, heightOhm / 2) + blurOhm;
    if (!(isOnArm(i) && isSteady)) return null;
  }
  return zeroHz;
}
