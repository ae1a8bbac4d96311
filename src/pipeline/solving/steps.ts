import type { Job } from "../analyse-content";
import type { Host } from "../host";
import type { RunOptions } from "../options";
import type { Simulation, SimulationOutcome } from "./simulation";

/** A simulation still to be run, or what came of an input that needs none. */
export type Step = Simulation | SimulationOutcome;

export interface Context {
  host: Host;
  options: RunOptions;
  /** Gives each simulation a stem of its own. */
  unique(name: string): string;
}

export const isSimulation = (step: Step): step is Simulation => "subject" in step;

export const atCarriers = (job: Job, frequenciesHz: number[] | undefined): Job => ({
  ...job,
  settings: { ...job.settings, frequenciesHz },
});
