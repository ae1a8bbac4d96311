import { analysesOf } from "../analysis";
import { readSweeps } from "../formats";
import { clamp } from "../math/sequences";
import type { Monopole } from "../model/monopole";
import { deckOf, STEPS_EACH_SIDE } from "../model/monopole-deck";
import type { FullSettings } from "../settings";
import { type SolverOptions, solve } from "./nec2c";

/** Shares of the carrier. Five printed digits need a few percent of sweep to give a sure slope. */
const [LEAST_REACH, MOST_REACH] = [0.05, 0.7];

/** The round step, 1, 2 or 5 times a power of ten, that makes the sweep reach at least this far. */
function stepFor(carrierHz: number, reachHz: number): number {
  const wanted = clamp(reachHz, LEAST_REACH * carrierHz, carrierHz) / STEPS_EACH_SIDE;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const round = [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= wanted)!;
  return Math.min(round, Number(((MOST_REACH * carrierHz) / STEPS_EACH_SIDE).toPrecision(2)));
}

/** How far from the carrier the bands reach, with a margin. */
function reachOfBands(printout: string, carrierHz: number, settings: FullSettings): number {
  const [sweep] = readSweeps([Buffer.from(printout, "latin1")], "");
  const task = { settings: { ...settings, frequenciesHz: [carrierHz], modulation: undefined }, rateLimits: false };
  const { swrBands } = analysesOf(sweep!, "", 1, task)[0]!().result;
  return (
    1.2 *
    Math.max(
      ...swrBands.flatMap(({ lowerHz, upperHz }) => [carrierHz - (lowerHz ?? 0), (upperHz ?? Infinity) - carrierHz]),
    )
  );
}

/** Solves a monopole over a narrow sweep, and again over a wider one until the sweep contains its SWR bands and the signal's main lobe. */
export async function simulateMonopole(
  monopole: Monopole,
  carrierHz: number,
  settings: FullSettings,
  solver: SolverOptions,
) {
  const mainLobeHz = settings.bitRate ?? 0;
  for (let stepHz = stepFor(carrierHz, mainLobeHz); ; ) {
    const deck = deckOf(monopole, carrierHz, stepHz);
    const printout = await solve(deck, solver);
    const neededHz = stepFor(carrierHz, reachOfBands(printout, carrierHz, settings));
    if (neededHz <= stepHz) return { deck, printout };
    stepHz = neededHz;
  }
}
