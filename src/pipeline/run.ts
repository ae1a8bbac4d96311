import { resolve } from "node:path";
import { analyseStated, type StatedAntenna } from "../analysis";
import { readPatterns } from "../formats";
import type { OutputFile } from "../report/files";
import { MOST_DETAILED, type Outcome } from "../report/outcome";
import type { Antenna, Plan } from "../study/plan";
import { formatFrequency } from "../units/format";
import { entryOf, type FileOutcome, type Job } from "./analyse-file";
import { analyseFiles, type Progress } from "./batch";
import { failureOf, withChunks } from "./disk";
import { findInputs, portable } from "./inputs";
import type { SolverOptions } from "./nec2c";
import { publishedRows } from "./published";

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

/** Above this many files, a batch is not plotted unasked even if most turn out to be no sweeps. */
const MOST_PLOTTED_FILES = 4 * MOST_DETAILED;

class Run {
  readonly outcome: Outcome;
  /** Solver decks and printouts to write beside the report. */
  readonly kept: OutputFile[] = [];
  /** Files that were read, and must not be written. */
  readonly sources: string[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly options: RunOptions,
  ) {
    const { antennas: _, base, study, ...presentation } = plan;
    this.outcome = { ...presentation, entries: [], errors: [], skipped: [], rows: [] };
    if (study) this.sources.push(study.path);
    for (const { source, settings } of plan.antennas) {
      const named = [
        settings.patternFile,
        source.kind === "deck" && source.path,
        source.kind === "monopole" && source.printout,
      ];
      for (const name of named) if (name) this.sources.push(resolve(base, portable(name, base)));
    }
  }

  async analyse(): Promise<void> {
    const { plan, options, outcome } = this;
    const jobs = new Map(plan.antennas.flatMap((antenna) => this.jobOf(antenna).map((job) => [antenna, job] as const)));
    const solves = plan.antennas.some(({ source }) => source.kind === "deck" || source.kind === "monopole");
    const simulated = solves
      ? await (await import("./simulations")).simulateAll(jobs, plan.base, options, this.kept)
      : undefined;
    for (const [antenna, job] of jobs) {
      const { source } = antenna;
      if (source.kind === "files") this.collect(antenna, await this.analyseFiles(source.patterns, job));
      else if (source.kind === "stated") this.collect(antenna, [this.analyseStated(source.antenna, antenna, job)]);
      else this.collect(antenna, simulated!.get(antenna)!);
    }
    if (!options.plots && !plan.figures && outcome.entries.length > MOST_DETAILED) {
      for (const entry of outcome.entries) entry.charts = undefined;
    }
  }

  /** None if the antenna's pattern file cannot be read, since its power would be wrong. */
  private jobOf({ settings }: Antenna): Job[] {
    const { out, plots, summaryOnly } = this.options;
    const mostPlotted = !out || plots === false ? 0 : plots ? Infinity : MOST_DETAILED;
    const job = { settings, rateLimits: !summaryOnly, mostPlotted };
    if (settings.patternFile === undefined) return [job];
    const { base } = this.plan;
    try {
      return [{ ...job, patterns: withChunks(resolve(base, portable(settings.patternFile, base)), readPatterns) }];
    } catch (error) {
      this.outcome.errors.push(failureOf(settings.patternFile, error));
      return [];
    }
  }

  private analyseStated(stated: StatedAntenna, { line }: Antenna, job: Job): FileOutcome {
    const file = this.plan.study?.name ?? "";
    try {
      return { entries: [entryOf(analyseStated(stated, file, job), job.mostPlotted > 0)], errors: [] };
    } catch (error) {
      return { entries: [], errors: [{ ...failureOf(file, error), line: line ?? null }] };
    }
  }

  private async analyseFiles(patterns: readonly string[], job: Job): Promise<FileOutcome[]> {
    const { out, jobs, progress, plots } = this.options;
    const { inputs, errors, searches } = await findInputs(patterns, this.plan.base, out);
    const unplotted = !plots && inputs.length > MOST_PLOTTED_FILES;
    const outcomes = await analyseFiles(inputs, unplotted ? { ...job, mostPlotted: 0 } : job, jobs, progress);
    const unrelated = new Set(inputs.filter((_, i) => outcomes[i]!.unrelated).map(({ path }) => path));
    for (const { path } of inputs) if (!unrelated.has(path)) this.sources.push(path);
    for (const [file, paths] of searches) {
      if (paths.every((path) => unrelated.has(path)))
        errors.push({
          file,
          line: null,
          message: "no sweep found there: check the name, or see the notes on its files",
        });
    }
    return [...outcomes, { entries: [], errors }];
  }

  private collect(antenna: Antenna, outcomes: readonly FileOutcome[]): void {
    const { outcome } = this;
    const entries = outcomes.flatMap((file) => file.entries);
    const severalFiles =
      antenna.source.kind === "files" && entries.some(({ result }) => result.file !== entries[0]!.result.file);
    for (const entry of entries) {
      if (antenna.name !== undefined)
        entry.name ??= severalFiles ? `${antenna.name}: ${entry.result.file}` : antenna.name;
      if (entry.name !== undefined)
        entry.result.title = entry.design ? entry.name : (antenna.name ?? entry.result.title);
      outcome.entries.push(entry);
      if (antenna.published) outcome.rows.push(...publishedRows(antenna, entry));
    }
    for (const hertz of entries.length > 0 ? (antenna.settings.frequenciesHz ?? []) : []) {
      if (entries.some(({ result }) => result.frequencyHz === hertz)) continue;
      outcome.skipped.push({
        file: formatFrequency(hertz),
        line: null,
        message: "no sweep gave a result at this carrier",
      });
    }
    for (const { errors, unrelated } of outcomes) {
      outcome.errors.push(...errors);
      if (unrelated) outcome.skipped.push(unrelated);
    }
  }
}

/** Carries out a plan, and writes its report if asked to. */
export async function runPlan(plan: Plan, options: RunOptions): Promise<Outcome & { written: boolean }> {
  const run = new Run(plan, options);
  await run.analyse();
  const { outcome } = run;
  if (options.out === undefined) return { ...outcome, written: false };
  const [{ filesOf }, { writeFiles }] = await Promise.all([import("../report/files"), import("./write")]);
  try {
    await writeFiles(options.out, [...(await filesOf(outcome)), ...run.kept], run.sources);
    return { ...outcome, written: true };
  } catch (error) {
    const failure = failureOf(options.out, error);
    outcome.errors.push({ ...failure, message: `the report was not written: ${failure.message}` });
    return { ...outcome, written: false };
  }
}
