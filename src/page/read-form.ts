/** From the text of the form's fields to a plan, and to the study that repeats it. */
import { stringify } from "yaml";
import { UsageError } from "../errors";
import { completeSettings, OPTIONS, type Settings } from "../settings";
import { DIMENSIONS, type Dimensions } from "../settings/dimensions";
import { type Option, parseOption } from "../settings/option";
import { type Plan, type Source, simulatedSource } from "../study/plan";
import type { Answer, Request } from "./request";

/** The names of the files to analyse and to solve. */
export interface Antennas {
  sweeps: string[];
  models: string[];
}

/** A list is parted by semicolons, or by commas with a blank after them, so that "1,5" is never taken for two values. */
const textsOf = ({ repeatable }: Option, text: string): string[] =>
  (repeatable ? text.split(/;|,\s/) : [text]).map((one) => one.trim()).filter(Boolean);

const filled = (options: readonly Option[], fields: Request["fields"]) =>
  options.filter(({ flag }) => fields[flag] !== undefined);

/** The values of some fields by the library's names. Adds to `faults` those that cannot be read. */
function valuesOf(options: readonly Option[], fields: Request["fields"], faults: Answer["faults"]): object {
  const entries = filled(options, fields).flatMap((option) => {
    try {
      const values = textsOf(option, fields[option.flag]!).map((text) => parseOption(option, text));
      return [[option.key, option.repeatable ? values : values[0]]];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      faults[option.flag] = error.message;
      return [];
    }
  });
  return Object.fromEntries(entries);
}

/** A fault of several fields together stands at the first that it names and that is empty, or else at the first it names. */
function flagIn(message: string, fields: Request["fields"]): string {
  const flags = [...OPTIONS, ...DIMENSIONS].map(({ flag }) => flag);
  const isDimension = (word: string) => DIMENSIONS.some(({ flag }) => flag === word);
  const named = (message.match(/[-a-z\d]+/g) ?? [])
    .flatMap((word) => (word.startsWith("--") ? word.slice(2) : isDimension(word) ? word : []))
    .filter((word) => flags.includes(word));
  return named.find((flag) => (fields[flag] === undefined) === /need/.test(message)) ?? named[0] ?? "height";
}

/** The plan, unless a field is at fault. A browser has no nec2c, so the solver is the built-in one. */
export function planFrom(
  fields: Request["fields"],
  { sweeps, models }: Antennas,
): { plan?: Plan; faults: Answer["faults"] } {
  const faults: Answer["faults"] = {};
  const given: Settings = { ...valuesOf(OPTIONS, fields, faults), solver: "builtin" };
  const dimensions: Dimensions = valuesOf(DIMENSIONS, fields, faults);
  if (Object.keys(faults).length > 0) return { faults };
  try {
    const settings = completeSettings(given);
    const sources: Source[] = [];
    if (sweeps.length > 0) sources.push({ kind: "files", patterns: sweeps });
    if (models.length > 0) sources.push({ kind: "models", patterns: models });
    if (Object.keys(dimensions).length > 0)
      sources.push(simulatedSource([], dimensions, { frequenciesHz: settings.frequenciesHz }));
    return { plan: { antennas: sources.map((source) => ({ source, settings })), base: "." }, faults };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { faults: { [flagIn(error.message, fields)]: error.message } };
  }
}

/** The fields as they were typed, under the keys of a study. */
export function studyFrom(fields: Request["fields"], { sweeps, models }: Antennas): string {
  const typed = (options: readonly Option[]) =>
    Object.fromEntries(
      filled(options, fields).map((option) => {
        const texts = textsOf(option, fields[option.flag]!);
        return [option.flag, texts.length === 1 ? texts[0] : texts];
      }),
    );
  const monopole = typed(DIMENSIONS);
  const antennas = [
    sweeps.length > 0 && { files: sweeps },
    models.length > 0 && { deck: models },
    Object.keys(monopole).length > 0 && { monopole },
  ];
  const study = { version: 1, settings: { ...typed(OPTIONS), solver: "builtin" }, antennas: antennas.filter(Boolean) };
  return `# Keep this beside the files that it names, and repeat it with: antband run study.yaml --out report\n${stringify(study)}`;
}
