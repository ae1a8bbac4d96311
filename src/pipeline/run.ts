import { resolve } from "node:path";
import { analyseStated, type StatedAntenna } from "../analysis";
import type { OutputFile } from "../report/files";
import { MOST_DETAILED, type Outcome } from "../report/outcome";
import type { Antenna, Plan } from "../study/plan";
import { entryOf, type FileOutcome, type Job } from "./analyse-content";
import { collect } from "./collect";
import { failureOf } from "./failure";
import { portable } from "./inputs";
import { jobOf } from "./jobs";
import type { RunOptions } from "./options";
import { analyseSweepFiles } from "./sweep-files";

/** The files that a plan names outright, which must not be written. */
function namedFiles({ antennas, base, study }: Plan): string[] {
  const names = antennas.flatMap(({ source, settings }) => [
    settings.patternFile,
    source.kind === "deck" && source.path,
    source.kind === "monopole" && source.printout,
  ]);
  return [
    ...(study ? [study.path] : []),
    ...names.flatMap((name) => (name ? resolve(base, portable(name, base)) : [])),
  ];
}

function statedOutcome(stated: StatedAntenna, file: string, { line }: Antenna, job: Job): FileOutcome {
  try {
    return { entries: [entryOf(analyseStated(stated, file, job), job.mostPlotted > 0)], errors: [] };
  } catch (error) {
    return { entries: [], errors: [{ ...failureOf(file, error), line: line ?? null }] };
  }
}

/** Carries out a plan, and writes its report if asked to. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<Outcome & { written: boolean }> {
  const { antennas, base, study, ...presentation } = plan;
  const outcome: Outcome = { ...presentation, entries: [], errors: [], skipped: [], rows: [] };
  const kept: OutputFile[] = [];
  const read = namedFiles(plan);
  const jobs = new Map<Antenna, Job>();
  for (const antenna of antennas) {
    try {
      jobs.set(antenna, jobOf(antenna, base, options));
    } catch (error) {
      outcome.errors.push(failureOf(antenna.settings.patternFile!, error));
    }
  }
  const solves = antennas.some(({ source }) => source.kind === "deck" || source.kind === "monopole");
  const simulated = solves ? await (await import("./simulations")).simulateAll(jobs, base, options, kept) : undefined;
  for (const [antenna, job] of jobs) {
    const { source } = antenna;
    if (source.kind === "files")
      collect(outcome, antenna, await analyseSweepFiles(source.patterns, base, job, options, read));
    else if (source.kind === "stated")
      collect(outcome, antenna, [statedOutcome(source.antenna, study?.name ?? "", antenna, job)]);
    else collect(outcome, antenna, simulated!.get(antenna)!);
  }
  if (!options.plots && !plan.figures && outcome.entries.length > MOST_DETAILED) {
    for (const entry of outcome.entries) entry.charts = undefined;
  }
  if (options.out === undefined) return { ...outcome, written: false };
  const { saveReport } = await import("./save-report");
  return { ...outcome, written: await saveReport(options.out, outcome, kept, read) };
}
