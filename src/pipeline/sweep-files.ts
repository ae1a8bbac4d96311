import type { FileOutcome, Job } from "./analyse-content";
import { fruitless, type Host } from "./host";
import { withinPlotLimit } from "./jobs";

/** Analyses the files that names, folders and globs stand for. */
export async function analyseSweepFiles(patterns: readonly string[], job: Job, host: Host): Promise<FileOutcome[]> {
  const found = await host.find(patterns);
  const outcomes = await host.analyse(found.inputs, withinPlotLimit(job, found.inputs.length));
  return [...outcomes, { entries: [], errors: [...found.errors, ...fruitless(found, outcomes, "sweep")] }];
}
