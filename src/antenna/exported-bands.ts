import { fittedModel } from "../fit/model";
import type { Resonance } from "../fit/resonances";
import type { SweepFit } from "../fit/sweep-fit";
import { impedanceAtSample } from "../formats/sweep";
import { mismatchOf, swrOf } from "../math/reflection";
import { findMinimum, lowerBound } from "../math/search";
import { minBy } from "../math/sequences";
import { type Band, bandFactor, findBand, noBand } from "./bands";

/** Near the best sample, or at a resonance whose dip falls between samples. */
function lowestSwrHz(fit: SweepFit, resonances: readonly Resonance[], referenceOhm: number): number {
  const f = fit.sweep.frequencyHz;
  let [best, least] = [0, Infinity];
  for (let i = 0; i < f.length; i++) {
    const mismatch = mismatchOf(impedanceAtSample(fit.sweep, i), referenceOhm);
    if (mismatch >= least) continue;
    best = i;
    least = mismatch;
  }
  const mismatchAt = (hertz: number) => mismatchOf(fit.impedanceAt(hertz), referenceOhm);
  const start = minBy([f[best]!, ...resonances.map(({ frequencyHz }) => frequencyHz)], mismatchAt)!;
  const near = lowerBound(f, start);
  const refined = findMinimum(mismatchAt, f[Math.max(0, near - 2)]!, f[Math.min(f.length - 1, near + 2)]!);
  return minBy([start, refined], mismatchAt)!;
}

/** The bands of the sweep untouched, around its lowest SWR: what EZNEC's SWR plot shows. */
export function exportedBandsOf(
  fit: SweepFit,
  resonances: readonly Resonance[],
  referenceOhm: number,
  limits: readonly number[],
) {
  const frequencyHz = lowestSwrHz(fit, resonances, referenceOhm);
  const lowest = swrOf(fit.impedanceAt(frequencyHz), referenceOhm);
  const bands = limits.map((swr): Band => {
    if (!(lowest < swr)) return noBand(swr);
    const model = fittedModel(fit, fit.near(frequencyHz), frequencyHz);
    if (!(swrOf(model.impedanceAt(frequencyHz), referenceOhm) < swr)) return noBand(swr);
    const slope = Math.hypot(model.tangent.resistanceSlopeOhmPerHz, model.tangent.reactanceSlopeOhmPerHz);
    return findBand(model, model.impedanceAt, referenceOhm, swr, (bandFactor(swr) * referenceOhm) / slope);
  });
  const found = Number.isFinite(lowest);
  return { bands, lowestSwr: found ? lowest : null, lowestSwrHz: found ? frequencyHz : null };
}
