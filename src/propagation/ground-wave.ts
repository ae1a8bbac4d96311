import { memo } from "../math/memo";
import { findRoot } from "../math/search";
import { linspace } from "../math/sequences";
import { GROUND_WAVE } from "./limits";
import { parsePath, type Section } from "./path";
import { fieldOver } from "./smooth-earth";

const STEPS_PER_DECADE = 24;
/** The field recovers fastest just past a coast, so it is also looked at these shares further out. */
const PAST_A_COAST = [0, 0.003, 0.01, 0.03];

/** The ground wave of one frequency along one path. Fields are in dBµV/m for 1 W of EIRP. */
export interface Coverage {
  sections: readonly Section[];
  fieldAt(distanceM: number): number;
  /** Distances from the nearest to the furthest, close enough that the field has no dip between two. */
  samples: readonly number[];
}

/**
 * Millington's method for a mixed path: add up each section's change of field over its own stretch of distance, do the same
 * from the far end, and take the mean.
 */
function mixedField(
  sections: readonly Section[],
  fields: readonly ((distanceM: number) => number)[],
  distanceM: number,
): number {
  let sum = 0;
  let startM = 0;
  for (const [i, section] of sections.entries()) {
    const endM = Math.min(section.endM, distanceM);
    const change = (fromM: number, toM: number) => fields[i]!(toM) - (fromM > 0 ? fields[i]!(fromM) : 0);
    sum += change(startM, endM) + change(distanceM - endM, distanceM - startM);
    if (endM === distanceM) break;
    startM = endM;
  }
  return sum / 2;
}

const coverages = memo((key: string): Coverage => {
  const [frequencyHz, path] = JSON.parse(key) as [number, string];
  const sections = parsePath(path);
  const bySoil = memo((soil: string) => memo(fieldOver(JSON.parse(soil), frequencyHz), 10_000));
  const fields = sections.map(({ permittivity, siemensPerM }) => bySoil(JSON.stringify({ permittivity, siemensPerM })));
  const { nearestM, furthestM } = GROUND_WAVE;
  const decades = Math.log10(furthestM / nearestM);
  const even = linspace(0, decades, decades * STEPS_PER_DECADE + 1).map((power) => nearestM * 10 ** power);
  const coasts = sections.flatMap(({ endM }) => PAST_A_COAST.map((share) => endM * (1 + share)));
  const samples = [...even, ...coasts.filter((metres) => metres > nearestM && metres < furthestM)].sort(
    (a, b) => a - b,
  );
  return { sections, samples, fieldAt: memo((distanceM: number) => mixedField(sections, fields, distanceM), 10_000) };
}, 64);

/** A batch that shares a carrier and a path works it out once. */
export const coverageOf = (frequencyHz: number, path: string): Coverage =>
  coverages(JSON.stringify([frequencyHz, path]));

/** Where the field passes a level, from the nearest outward: down through it, then up again after a coast, and so on. */
export function crossingsOf({ fieldAt, samples }: Coverage, level: number): number[] {
  const excess = (distanceM: number) => fieldAt(distanceM) - level;
  return samples.slice(1).flatMap((farM, i) => {
    const nearM = samples[i]!;
    return excess(nearM) >= 0 === excess(farM) >= 0 ? [] : [findRoot(excess, nearM, farM, 1e-9 * farM)];
  });
}
