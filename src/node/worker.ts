import type { Job } from "../pipeline/analyse-content";
import type { Input } from "../pipeline/host";
import type { Simulation, SimulationOutcome } from "../pipeline/solving/simulation";
import { analyseFile } from "./analyse-file";

export type Share = { inputs: readonly Input[]; job: Job } | { simulations: readonly Simulation[] };

/** A share of a batch, on whichever thread. */
export default async function workOn(share: Share): Promise<SimulationOutcome[]> {
  if ("inputs" in share) return share.inputs.map((input) => analyseFile(input, share.job));
  const { simulate } = await import("../pipeline/solving/simulation");
  const outcomes: SimulationOutcome[] = [];
  for (const simulation of share.simulations) outcomes.push(await simulate(simulation));
  return outcomes;
}
