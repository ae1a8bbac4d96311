/** The frequencies at which a model is solved: as few as the fit needs, and enough to hold the bands. */
import type { Result } from "../../analysis/result";
import { bandFactor } from "../../antenna/bands";
import { clamp } from "../../math/sequences";
import type { Run } from "../../model/model";

/** Shares of the carrier. Five printed digits need a few percent of sweep to give a sure slope. */
const LEAST_REACH = 0.05;
const MOST_REACH = 0.7;
const STEPS_WHEN_WIDE = 10;
/** Below this share of the carrier, a FR card's echo cannot tell the steps apart. */
const LEAST_STEP = 1e-4;
/** A Q that is less sure than this share calls for closer frequencies. */
const SURE_Q = 0.003;

/** Even steps on each side of a carrier. */
export interface Window {
  carrierHz: number;
  stepHz: number;
  steps: number;
}

/** The window with the round step, 1, 2 or 5 times a power of ten, that makes it reach at least this far. */
export function windowFor(carrierHz: number, reachHz: number, steps: number): Window {
  const wanted = clamp(reachHz, LEAST_REACH * carrierHz, carrierHz) / steps;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const round = [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= wanted)!;
  return { carrierHz, steps, stepHz: Math.min(round, Number(((MOST_REACH * carrierHz) / steps).toPrecision(2))) };
}

/** A solver takes each carrier by itself, for the pattern. Where frequencies are few and dear, none is solved twice. */
export function runsOf({ carrierHz, stepHz, steps }: Window, carriersHz: readonly number[]): Run[] {
  const run = (startHz: number, count: number): Run => ({ grid: { startHz, step: stepHz, count }, cards: ["XQ"] });
  const lowestHz = carrierHz - steps * stepHz;
  if (steps >= STEPS_WHEN_WIDE || !carriersHz.includes(carrierHz)) return [run(lowestHz, 2 * steps + 1)];
  return [run(lowestHz, steps), run(carrierHz + stepHz, steps)];
}

/** How far from the carrier the bands reach. Where one has no edge yet, Q tells where to look for it. */
function reachOfBands({ frequencyHz, swrBands, q }: Result, sweptHz: number): number {
  const reaches = swrBands.map(({ swr, lowerHz, upperHz }) =>
    lowerHz !== null && upperHz !== null
      ? Math.max(frequencyHz - lowerHz, upperHz - frequencyHz)
      : Math.max(3 * sweptHz, (bandFactor(swr) * frequencyHz) / (q.impedance ?? Infinity)),
  );
  return Math.max(...reaches);
}

/**
 * The window that a result still lacks, if any. `windows` are those solved around its carrier, `sweptHz` is how far
 * the frequencies reach on both sides of it, and `leastHz` how far they must.
 */
export function missingWindow(
  result: Result,
  windows: readonly Window[],
  sweptHz: number,
  leastHz: number,
  steps: number,
): Window | undefined {
  const { frequencyHz, q, swrBands } = result;
  const isSure = q.impedance !== null && q.uncertainty! <= SURE_Q * q.impedance;
  if (!isSure && windows.length === 0) return windowFor(frequencyHz, leastHz, steps);
  const finestHz = Math.min(...windows.map(({ stepHz }) => stepHz));
  if (!isSure && result.resistance.totalOhm !== null && finestHz / 5 >= LEAST_STEP * frequencyHz) {
    return { carrierHz: frequencyHz, stepHz: finestHz / 5, steps: 4 };
  }
  const isHeld = swrBands.every(({ widthHz, extrapolated }) => widthHz !== null && !extrapolated);
  if (q.impedance === null || isHeld) return undefined;
  const wider = windowFor(frequencyHz, 1.2 * reachOfBands(result, sweptHz), Math.max(steps, STEPS_WHEN_WIDE));
  return wider.stepHz * wider.steps > 1.05 * sweptHz ? wider : undefined;
}
