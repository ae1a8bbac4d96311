/** Looks over the whole lattice before closing in, as a cost may have several valleys. */
import { spreadIndices } from "../../math/sequences";
import { descend } from "./descend";
import { bestOf, byMerit, excessOf, type Marks, type Point, type Trial, type Trials } from "./trials";

const LINE_POINTS = 13;

/** The bottoms of up to `most` valleys, in a grid of so many points along each axis. None if no point has marks. */
export async function valleysOf<M extends Marks>(trials: Trials<M>, counts: Point, most: number): Promise<Trial<M>[]> {
  const levels = trials.sizes.map((size, i) => spreadIndices(0, size, counts[i]!));
  const cells = levels.reduce<Point[]>((grid, own) => grid.flatMap((cell) => own.map((_, n) => [...cell, n])), [[]]);
  const found = await trials.each(cells.map((cell) => cell.map((n, i) => levels[i]![n]!)));
  const ranked = cells
    .flatMap((cell, i) => (found[i] ? [{ cell, trial: found[i] }] : []))
    .sort((a, b) => byMerit(a.trial, b.trial));
  const touch = (a: Point, b: Point) => a.every((n, i) => Math.abs(n - b[i]!) <= 1);
  const starts = ranked.filter(({ cell }, i) => ranked.findIndex((other) => touch(cell, other.cell)) === i);
  // Where a limit cuts between the points, the grid cannot show the valleys along it, so other good points start too.
  if (counts.length > 1 && ranked.some(({ trial }) => excessOf(trial) > 0))
    for (const one of ranked) if (starts.every(({ cell }) => !touch(cell, one.cell))) starts.push(one);
  const ends: Trial<M>[] = [];
  for (const { trial } of starts.slice(0, most)) ends.push(await descend(trials, trial, sharesOf(counts), ends));
  return [...new Set(ends)];
}

/** Half a step of the grid, and a little more. */
const sharesOf = (counts: Point): number[] => counts.map((count) => 0.6 / (count - 1));

/** The points along an axis through a point, that point among them, in order. */
export function lineThrough({ sizes }: Trials, counts: Point, at: Point, axis: number): Point[] {
  const places = spreadIndices(0, sizes[axis]!, Math.max(LINE_POINTS, counts[axis]!));
  return [...new Set([...places, at[axis]!])].sort((a, b) => a - b).map((place) => at.with(axis, place));
}

/** Looks along each axis through the best, more closely than the grid did, and goes on from anything better. */
export async function confirmed<M extends Marks>(trials: Trials<M>, counts: Point, best: Trial<M>): Promise<Trial<M>> {
  if (best.isIdeal) return best;
  const lines = await trials.each(best.at.flatMap((_, axis) => lineThrough(trials, counts, best.at, axis)));
  const better = bestOf([best, ...lines.filter((trial) => trial !== undefined)]);
  return better === best ? best : descend(trials, better, sharesOf(counts));
}
