import type { FedAntenna } from "../antenna/tuner";
import type { FullSettings } from "../settings";
import type { Radiation, Sweep } from "../sweep/sweep";
import type { Evidence } from "./evidence";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";

export interface Task {
  settings: FullSettings;
  /** Patterns from another file, which take the place of the sweep's own. */
  patterns?: readonly Radiation[];
  /** Analyses a model of the same antenna at a carrier. A task that has one cannot be sent to a worker. */
  modelAt?(carrierHz: number): Analysis;
  /** False leaves out the simulated rate limits, which a terminal summary does not show. */
  rateLimits: boolean;
}

/** A result with what it was made from, for plotting. */
export interface Analysis {
  result: Result;
  sweep: Sweep | null;
  point: OperatingPoint;
  /** As the transmitter sees it: through its tuning unit, or else tuned. */
  antenna: FedAntenna | null;
  /** What a signal passes through. */
  channel: FedAntenna | null;
  radiation: readonly Radiation[];
  settings: FullSettings;
  evidence: Evidence;
  /** The solver's power budget is impossible, and was passed over. */
  hasFaultyBudget: boolean;
  /** The square of the antenna's current over that at its terminals, which a base capacitance makes less than 1. */
  currentScale: number;
  /** Of the model that a measurement is set beside. */
  modelled?: Analysis;
}
