import type { Job } from "./analyse-content";
import { analyseFile } from "./analyse-file";
import type { Input } from "./inputs";
import type { Simulation, SimulationOutcome } from "./solving/simulation";

export type Share = { inputs: readonly Input[]; job: Job } | { simulations: readonly Simulation[] };

/** A share of a batch, on whichever thread. */
export default async function workOn(share: Share): Promise<SimulationOutcome[]> {
  if ("inputs" in share) return share.inputs.map((input) => analyseFile(input, share.job));
  const { simulate } = await import("./solving/simulation");
  const outcomes: SimulationOutcome[] = [];
  for (const simulation of share.simulations) outcomes.push(await simulate(simulation));
  return outcomes;
}
