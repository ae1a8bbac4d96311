/** From the antennas of a plan to the simulations that they need. */
import { InputError, UnrelatedFileError } from "../errors";
import { readSweeps } from "../formats";
import { MODEL_NAME, openModel } from "../formats/models";
import { grounded } from "../model/ground";
import type { Model } from "../model/model";
import { describeMonopole, monopoleModel } from "../model/monopole";
import { hasFixedReactance } from "../model/reactances";
import { geometryChart } from "../report/charts/geometry";
import { slug, uniqueNames } from "../report/file-names";
import type { Design } from "../settings/dimensions";
import { overridesOf } from "../settings/symbols";
import type { Antenna } from "../study/plan";
import { formatFrequency } from "../units/format";
import { analyseSweeps, type Job } from "./analyse-content";
import { failureOf } from "./failure";
import { fruitless, type Host } from "./host";
import type { Input } from "./inputs";
import { withinPlotLimit } from "./jobs";
import { chosenSolver, type RunOptions } from "./options";
import type { Simulation, SimulationOutcome } from "./simulation";
import { spans } from "./solve";

/** A simulation still to be run, or what came of an input that needs none. */
type Step = Simulation | SimulationOutcome;

interface Context {
  host: Host;
  options: RunOptions;
  /** Gives each simulation a stem of its own. */
  unique(name: string): string;
}

const isSimulation = (step: Step): step is Simulation => "subject" in step;
const failed = (file: string, error: unknown): SimulationOutcome => ({ entries: [], errors: [failureOf(file, error)] });
const atCarriers = (job: Job, frequenciesHz: number[] | undefined): Job => ({
  ...job,
  settings: { ...job.settings, frequenciesHz },
});

/** Carriers within the models' own sweeps share one solution, unless a fixed X becomes another part at each. */
function carrierGroups(models: readonly Model[], carriersHz: number[] | undefined): (number[] | undefined)[] {
  if (!carriersHz) return [undefined];
  const shared = carriersHz.filter((hertz) =>
    models.every((model) => spans(model.runs, hertz) && !hasFixedReactance(model)),
  );
  return [
    ...(shared.length > 0 ? [shared] : []),
    ...carriersHz.filter((hertz) => !shared.includes(hertz)).map((hertz) => [hertz]),
  ];
}

function fileSteps(input: Input, name: string | undefined, job: Job, { host, options, unique }: Context): Step[] {
  const { symbols, ground, frequenciesHz } = job.settings;
  const modelsWith = host.read(input, openModel);
  const solver = chosenSolver(job.settings, options) ?? (host.nec2c ? "nec2c" : "builtin");
  const base = input.name.replace(/^.*\/|\.\w+$/g, "");
  return overridesOf(symbols).flatMap(({ values, label }): Step[] => {
    try {
      const models = modelsWith(values).map((model) => grounded(model, ground));
      return carrierGroups(models, frequenciesHz).map((carriersHz, i) => ({
        subject: { models },
        solver,
        job: atCarriers(job, carriersHz),
        input: input.name,
        stem: `nec/${unique(slug(`${base} ${label} ${i > 0 ? formatFrequency(carriersHz![0]!) : ""}`) || "deck")}`,
        keep: options.out !== undefined,
        label: label ? { name: `${name ?? input.name}, ${label}`, design: name ?? input.name } : undefined,
      }));
    } catch (error) {
      const failure = failureOf(input.name, error);
      return [
        { entries: [], errors: [label ? { ...failure, message: `with ${label}, ${failure.message}` } : failure] },
      ];
    }
  });
}

async function modelSteps(
  patterns: readonly string[],
  name: string | undefined,
  job: Job,
  context: Context,
): Promise<Step[]> {
  const found = await context.host.find(patterns);
  const named = new Set(patterns.map((pattern) => pattern.replaceAll("\\", "/")));
  const byFile = found.inputs.map((input): Step[] => {
    try {
      return fileSteps(input, name, job, context);
    } catch (error) {
      const skipped = error instanceof UnrelatedFileError && !named.has(input.name) && !MODEL_NAME.test(input.name);
      return [
        skipped ? { entries: [], errors: [], unrelated: failureOf(input.name, error) } : failed(input.name, error),
      ];
    }
  });
  const outcomes = byFile.map(([step]) => (isSimulation(step!) ? {} : step!));
  const errors = [...found.errors, ...fruitless(found, outcomes, "model")];
  if (errors.length === 0 && outcomes.every((outcome) => "unrelated" in outcome)) {
    errors.push({
      file: patterns.join(", "),
      line: null,
      message: 'no model found there: for sweeps, use "antband analyze"',
    });
  }
  return [...byFile.flat(), { entries: [], errors }];
}

/** A printout kept from an earlier run is used only while it is of the same dimensions. */
function keptPrintout(
  { monopole }: Design,
  printout: string,
  label: Simulation["label"],
  job: Job,
  host: Host,
): SimulationOutcome {
  const input = host.locate(printout);
  try {
    const sweeps = host.read(input, (chunks) => readSweeps(chunks, input.name));
    if (sweeps[0]!.title !== describeMonopole(monopole)) {
      throw new InputError(
        "the printout is of other dimensions than the study's: remove the printout key to solve again",
      );
    }
    const outcome = analyseSweeps(sweeps, input.name, job);
    for (const entry of outcome.entries) {
      Object.assign(entry, label).charts?.push(
        geometryChart(monopoleModel(monopole, entry.result.frequencyHz, "builtin")),
      );
    }
    return outcome;
  } catch (error) {
    return failed(input.name, error);
  }
}

function designSteps(design: Design, { name, source }: Antenna, job: Job, { host, options, unique }: Context): Step[] {
  const title = [name ?? (design.label ? "" : "Monopole"), design.label].filter(Boolean).join(", ");
  const label = { name: title, design: design.label ? (name ?? title) : undefined };
  if ("printout" in source && source.printout) return [keptPrintout(design, source.printout, label, job, host)];
  const chosen = chosenSolver(job.settings, options);
  const keep = options.out !== undefined;
  return job.settings.frequenciesHz!.map((carrierHz) => ({
    subject: { monopole: design.monopole },
    solver: chosen ?? "builtin",
    job: atCarriers(job, [carrierHz]),
    input: title,
    stem: `nec/${unique(`${slug(title) || "monopole"}-${slug(formatFrequency(carrierHz))}`)}`,
    keep,
    secondOpinion: keep && !chosen && host.nec2c !== undefined,
    label,
  }));
}

/** The outcomes of every antenna that needs a solver. Their simulations are run together, so that all cores are kept busy. */
export async function simulateAll(
  jobs: ReadonlyMap<Antenna, Job>,
  host: Host,
  options: RunOptions,
): Promise<Map<Antenna, SimulationOutcome[]>> {
  const context = { host, options, unique: uniqueNames() };
  const steps = new Map<Antenna, Step[]>();
  for (const [antenna, shared] of jobs) {
    const { source, name } = antenna;
    // A study may give a fixture for all its antennas, and it is for the measured ones.
    const job = { ...shared, settings: { ...shared.settings, fixture: undefined } };
    if (source.kind === "models") steps.set(antenna, await modelSteps(source.patterns, name, job, context));
    if (source.kind === "monopole")
      steps.set(
        antenna,
        source.designs.flatMap((design) => designSteps(design, antenna, job, context)),
      );
  }
  const simulations = [...steps.values()].flat().filter(isSimulation);
  const outcomes = (
    await host.simulate(simulations.map((one) => ({ ...one, job: withinPlotLimit(one.job, simulations.length) })))
  ).values();
  return new Map(
    [...steps].map(([antenna, own]) => [
      antenna,
      own.map((step) => (isSimulation(step) ? outcomes.next().value! : step)),
    ]),
  );
}
