import type { Progress } from "./batch";
import type { SolverOptions } from "./nec2c";

export interface RunOptions extends SolverOptions {
  /** The folder to write the report into. */
  out?: string;
  /** Default: only for a small batch. */
  plots?: boolean;
  /** Threads, or solvers at a time. Default: one for each core, where that pays. */
  jobs?: number;
  progress?: Progress;
  /** Leaves out what only reports and JSON show. */
  summaryOnly?: boolean;
}
