import { basename, dirname, join, resolve } from "node:path";
import { decode } from "../formats/text/decode";
import type { Plan } from "../study/plan";
import { withChunks } from "./disk";
import { failureOf } from "./failure";
import { portable } from "./inputs";
import type { RunOptions } from "./options";
import { runPlan } from "./run";

/** The study that ships with the package. */
export const paperStudy = (): string => join(dirname(require.resolve("antband/package.json")), "data", "kim-2018.yaml");

/** File names in a study must stay exactly as typed, dashes and accents included. */
const textOf = (chunks: Iterable<Uint8Array>): string =>
  [...decode(chunks, (text) => text)].join("").replace(/\r\n?/g, "\n");

export async function loadStudy(file: string): Promise<Plan> {
  const path = resolve(portable(file, "."));
  const { parseStudy } = await import("../study");
  return { ...parseStudy(withChunks(path, textOf)), base: dirname(path), study: { name: basename(path), path } };
}

/** A study that cannot be read is reported as any other bad input, and leaves an old report as it is. */
export function runStudyFile(file: string, options: RunOptions): ReturnType<typeof runPlan> {
  return loadStudy(file).then(
    (plan) => runPlan(plan, options),
    (error) => ({ entries: [], errors: [failureOf(file, error)], skipped: [], rows: [], written: false }),
  );
}
