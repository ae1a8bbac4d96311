import { MOST_DETAILED } from "../report/outcome";
import type { FileOutcome, Job } from "./analyse-content";
import { analyseFiles } from "./batch";
import { findInputs } from "./inputs";
import type { RunOptions } from "./options";

/** Above this many files, a batch is not plotted unasked even if most turn out to be no sweeps. */
const MOST_PLOTTED_FILES = 4 * MOST_DETAILED;

/** Analyses the files that names, folders and globs stand for, and adds the paths of the sweeps to `read`. */
export async function analyseSweepFiles(
  patterns: readonly string[],
  base: string,
  job: Job,
  { out, jobs, progress, plots }: RunOptions,
  read: string[],
): Promise<FileOutcome[]> {
  const { inputs, errors, searches } = await findInputs(patterns, base, out);
  const unplotted = !plots && inputs.length > MOST_PLOTTED_FILES;
  const outcomes = await analyseFiles(inputs, unplotted ? { ...job, mostPlotted: 0 } : job, jobs, progress);
  const unrelated = new Set(inputs.filter((_, i) => outcomes[i]!.unrelated).map(({ path }) => path));
  for (const { path } of inputs) if (!unrelated.has(path)) read.push(path);
  for (const [file, paths] of searches) {
    if (paths.every((path) => unrelated.has(path)))
      errors.push({ file, line: null, message: "no sweep found there: check the name, or see the notes on its files" });
  }
  return [...outcomes, { entries: [], errors }];
}
