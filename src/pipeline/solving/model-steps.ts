/** The simulations that models' files need. */

import { UnrelatedFileError } from "../../errors";
import { MODEL_NAME, openModel } from "../../formats/models";
import { type GroundChoice, grounded } from "../../model/ground";
import type { Model } from "../../model/model";
import { hasFixedReactance } from "../../model/reactances";
import { slug } from "../../report/file-names";
import { overridesOf } from "../../settings/symbols";
import { formatFrequency } from "../../units/format";
import { failed, type Job } from "../analyse-content";
import { failureOf } from "../failure";
import { fruitless, type Input } from "../host";
import { chosenSolver } from "../options";
import { spans, spotFrequencies } from "./bands";
import { atCarriers, type Context, isSimulation, type Step } from "./steps";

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

/** Of a deck's several runs, one at odds with its ground costs only itself. */
function solvableOf(written: readonly Model[], ground: GroundChoice | undefined) {
  const faults: unknown[] = [];
  const models = written.flatMap((model) => {
    try {
      return [grounded(model, ground)];
    } catch (error) {
      faults.push(error);
      return [];
    }
  });
  if (models.length === 0) throw faults[0];
  return { models, faults };
}

function fileSteps(input: Input, name: string | undefined, job: Job, { host, options, unique }: Context): Step[] {
  const { symbols, ground, frequenciesHz } = job.settings;
  const modelsWith = host.read(input, openModel);
  const chosen = chosenSolver(job.settings, options);
  const keep = options.out !== undefined;
  const fallsBack = !chosen && host.nec2c !== undefined;
  const base = input.name.replace(/^.*\/|\.\w+$/g, "");
  return overridesOf(symbols).flatMap(({ values, label }): Step[] => {
    try {
      const { models, faults } = solvableOf(modelsWith(values), ground);
      const simulations = carrierGroups(models, frequenciesHz ?? spotFrequencies(models[0]!.runs)).map(
        (carriersHz, i) => ({
          subject: { models },
          solver: chosen ?? "builtin",
          job: atCarriers(job, carriersHz),
          input: input.name,
          stem: `nec/${unique(slug(`${base} ${label} ${i > 0 ? formatFrequency(carriersHz![0]!) : ""}`) || "deck")}`,
          keep,
          secondOpinion: keep && fallsBack,
          fallsBack,
          label: label ? { name: `${name ?? input.name}, ${label}`, design: name ?? input.name } : undefined,
        }),
      );
      return [...simulations, ...faults.map((fault) => failed(input.name, fault))];
    } catch (error) {
      const failure = failureOf(input.name, error);
      return [
        { entries: [], errors: [label ? { ...failure, message: `with ${label}, ${failure.message}` } : failure] },
      ];
    }
  });
}

export async function modelSteps(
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
