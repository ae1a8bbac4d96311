/** From the antennas of a plan to the simulations that they need. */

import { countSegments } from "../../model/model";
import { uniqueNames } from "../../report/file-names";
import type { Antenna } from "../../study/plan";
import type { Job } from "../analyse-content";
import type { Host } from "../host";
import { withinPlotLimit } from "../jobs";
import type { RunOptions } from "../options";
import { designSteps } from "./design-steps";
import { modelSteps } from "./model-steps";
import type { Simulation, SimulationOutcome } from "./simulation";
import { isSimulation, type Step } from "./steps";

/** From this many segments, a model takes more than a few seconds. */
const MANY_SEGMENTS = { builtin: 1200, nec2c: 500 };

/** Runs simulations, with a word first on each that is large. What the built-in solver refuses goes to nec2c, where it may. */
async function run(simulations: readonly Simulation[], host: Host, options: RunOptions): Promise<SimulationOutcome[]> {
  const notes = simulations.flatMap(({ subject, solver, input }) => {
    const segments = "models" in subject ? countSegments(subject.models[0]!.wires) : 0;
    return segments < MANY_SEGMENTS[solver] ? [] : `${input} has ${segments} segments, so solving it takes a while`;
  });
  for (const note of new Set(notes)) options.note?.(note);
  const outcomes = await host.simulate(simulations);
  const refused = [...simulations.keys()].filter((i) => simulations[i]!.fallsBack && outcomes[i]!.isBeyondSolver);
  if (refused.length === 0) return outcomes;
  const again = refused.map((i): Simulation => ({ ...simulations[i]!, solver: "nec2c", secondOpinion: false }));
  for (const [n, outcome] of (await run(again, host, options)).entries()) outcomes[refused[n]!] = outcome;
  return outcomes;
}

/** The outcomes of every antenna that needs a solver. Their simulations are run together, so that all cores are kept busy. */
export async function simulateAll(
  jobs: ReadonlyMap<Antenna, Job>,
  host: Host,
  options: RunOptions,
): Promise<Map<Antenna, SimulationOutcome[]>> {
  const context = { host, options, unique: uniqueNames() };
  const steps = new Map<Antenna, Step[]>();
  for (const [antenna, shared] of jobs) {
    const { source, name } = antenna;
    // A study may give a fixture for all its antennas, and it is for the measured ones.
    const job = { ...shared, settings: { ...shared.settings, fixture: undefined } };
    if (source.kind === "models") steps.set(antenna, await modelSteps(source.patterns, name, job, context));
    if (source.kind === "monopole")
      steps.set(
        antenna,
        source.designs.flatMap((design) => designSteps(design, antenna, job, context)),
      );
  }
  const simulations = [...steps.values()].flat().filter(isSimulation);
  const outcomes = (
    await run(
      simulations.map((one) => ({ ...one, job: withinPlotLimit(one.job, simulations.length) })),
      host,
      options,
    )
  ).values();
  return new Map(
    [...steps].map(([antenna, own]) => [
      antenna,
      own.map((step) => (isSimulation(step) ? outcomes.next().value! : step)),
    ]),
  );
}
