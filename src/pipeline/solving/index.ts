/** From the antennas of a plan to the simulations that they need. */

import { uniqueNames } from "../../report/file-names";
import type { Antenna } from "../../study/plan";
import type { Job } from "../analyse-content";
import type { Host } from "../host";
import { withinPlotLimit } from "../jobs";
import type { RunOptions } from "../options";
import { designSteps } from "./design-steps";
import { modelSteps } from "./model-steps";
import type { SimulationOutcome } from "./simulation";
import { isSimulation, type Step } from "./steps";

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
    await host.simulate(simulations.map((one) => ({ ...one, job: withinPlotLimit(one.job, simulations.length) })))
  ).values();
  return new Map(
    [...steps].map(([antenna, own]) => [
      antenna,
      own.map((step) => (isSimulation(step) ? outcomes.next().value! : step)),
    ]),
  );
}
