import { availableParallelism } from "node:os";
import { basename, resolve } from "node:path";
import { InputError } from "../errors";
import { readSweeps } from "../formats";
import { inChunks } from "../formats/text/chunks";
import { Lines } from "../formats/text/lines";
import type { Design } from "../model/monopole";
import { describeMonopole } from "../model/monopole-deck";
import { geometryChart } from "../report/charts/geometry";
import { slug, uniqueNames } from "../report/file-names";
import type { OutputFile } from "../report/files";
import type { Antenna } from "../study/plan";
import { formatFrequency } from "../units/format";
import { analyseChunks, type FileOutcome, type Job } from "./analyse-content";
import { analyseFile } from "./analyse-file";
import type { Progress } from "./batch";
import { withChunks } from "./disk";
import { failureOf } from "./failure";
import { portable } from "./inputs";
import { type SolverOptions, solve } from "./nec2c";
import { simulateMonopole } from "./simulate-monopole";
import { prepareDeck } from "./user-deck";

/** A run of the solver, and the analysis of its printout. It puts the files worth keeping into `keep`. */
type Simulation = (keep: OutputFile[]) => Promise<FileOutcome>;

interface Context {
  base: string;
  solver: SolverOptions;
  unique: (name: string) => string;
}

function simulation(
  name: string,
  stem: string,
  job: Job,
  run: () => Promise<{ deck: string; printout: string }>,
): Simulation {
  return async (keep) => {
    try {
      const { deck, printout } = await run();
      const bytes = Buffer.from(printout, "latin1");
      keep.push({ path: `nec/${stem}.nec`, content: deck }, { path: `nec/${stem}.out`, content: bytes });
      return analyseChunks(inChunks(bytes), `nec/${stem}.out`, job);
    } catch (error) {
      return { entries: [], errors: [failureOf(name, error)] };
    }
  };
}

/** A printout kept from an earlier run is used only while it is of the same dimensions. */
function keptPrintout({ monopole }: Design, printout: string, job: Job, base: string): Simulation {
  return async () => {
    const name = portable(printout, base);
    const path = resolve(base, name);
    try {
      const [sweep] = withChunks(path, (chunks) => readSweeps(chunks, name));
      if (sweep!.title === describeMonopole(monopole)) return analyseFile({ name, path }, job);
      throw new InputError(
        "the printout is of other dimensions than the study's: remove the printout key to solve again",
      );
    } catch (error) {
      return { entries: [], errors: [failureOf(name, error)] };
    }
  };
}

function simulationsOf({ source, name }: Antenna, job: Job, { base, solver, unique }: Context): Simulation[] {
  if (source.kind === "deck") {
    const path = portable(source.path, base);
    const stem = unique(slug(basename(path).replace(/\.\w+$/, "")) || "deck");
    return [
      simulation(path, stem, job, async () => {
        const deck = withChunks(resolve(base, path), (chunks) => prepareDeck(new Lines(chunks)));
        return { deck, printout: await solve(deck, solver) };
      }),
    ];
  }
  if (source.kind !== "monopole") return [];
  return source.designs.flatMap((design) => {
    const title = [name ?? (design.label ? "" : "Monopole"), design.label].filter(Boolean).join(", ");
    const runs = source.printout
      ? [keptPrintout(design, source.printout, job, base)]
      : job.settings.frequenciesHz!.map((carrierHz) => {
          const stem = unique(`${slug(title) || "monopole"}-${slug(formatFrequency(carrierHz))}`);
          const own = { ...job, settings: { ...job.settings, frequenciesHz: [carrierHz] } };
          return simulation(title, stem, own, () => simulateMonopole(design.monopole, carrierHz, job.settings, solver));
        });
    return runs.map((run) => async (keep: OutputFile[]) => {
      const { entries, errors } = await run(keep);
      const named = entries.map((entry) => ({
        ...entry,
        name: title,
        design: design.label ? (name ?? title) : undefined,
        charts: entry.charts && [...entry.charts, geometryChart(design.monopole)],
      }));
      return { entries: named, errors };
    });
  });
}

/** The outcomes of every antenna that needs the solver, which runs once on each core. */
export async function simulateAll(
  jobs: ReadonlyMap<Antenna, Job>,
  base: string,
  options: SolverOptions & { jobs?: number; progress?: Progress },
  keep: OutputFile[],
): Promise<Map<Antenna, FileOutcome[]>> {
  const context = { base, solver: options, unique: uniqueNames() };
  const outcomes = new Map([...jobs.keys()].map((antenna) => [antenna, [] as FileOutcome[]]));
  const queue = [...jobs].flatMap(([antenna, job]) =>
    simulationsOf(antenna, job, context).map((run, i) => ({ antenna, run, i })),
  );
  const waiting = queue.values();
  let done = 0;
  const lane = async () => {
    for (const { antenna, run, i } of waiting) {
      outcomes.get(antenna)![i] = await run(keep);
      options.progress?.(++done, queue.length, "simulations");
    }
  };
  await Promise.all(Array.from({ length: Math.min(queue.length, options.jobs ?? availableParallelism()) }, lane));
  return outcomes;
}
