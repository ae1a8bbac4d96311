import type { Goal } from "../../settings/goals";
import { type Variable, withItsUnit } from "../../settings/ranges";
import { MERITS } from "../goals";
import { type Chart, type Point, RANGE_PLOTS, type Series, scaledAxis } from "./chart";

/** A design along one range. It has no merit if it cannot be built. */
export interface Sample {
  value: number;
  merit?: number;
  breaksLimit?: boolean;
}

/** The goal along one range, with the other ranges held at their best. */
export function rangeChart(
  { label, unit, from, to }: Variable,
  index: number,
  goal: Goal,
  samples: readonly Sample[],
  best: number,
): Chart {
  const largest = Math.max(...samples.map(({ merit = 0 }) => Math.abs(merit)));
  const [y, scale] = scaledAxis(MERITS[goal].label, largest, MERITS[goal].unit);
  const pointOf = ({ value, merit }: Sample): Point | null => (merit === undefined ? null : [value, scale(merit)]);
  const pointsWhere = (holds: (sample: Sample) => unknown) => samples.filter(holds).map(pointOf);
  const series: Series[] = [
    { name: "Designs", points: samples.map(pointOf), colour: "blue" },
    { name: "Past a limit", points: pointsWhere(({ breaksLimit }) => breaksLimit), colour: "orange", style: "dots" },
    { name: "Best", points: pointsWhere(({ value }) => value === best), colour: "green", style: "marks" },
  ];
  return {
    name: RANGE_PLOTS[index]!,
    caption: `${MERITS[goal].label} against ${label}, through the best design at ${withItsUnit(best, unit)}`,
    x: { label: unit ? `${label} (${unit})` : label, range: [from, to] },
    y,
    series: series.filter(({ points }) => points.length > 0),
  };
}
