import { UnrelatedFileError } from "../errors";
import { MODEL_NAME, openModel } from "../formats/models";
import { inChunks } from "../formats/text/chunks";
import { carryOut } from "../pipeline";
import type { Progress } from "../pipeline/options";
import { resultsCsv } from "../report/csv-files";
import { reportOf } from "../report/files";
import type { Outcome } from "../report/outcome";
import { htmlOf, toHtml } from "../report/render/html";
import { toMarkdown } from "../report/render/markdown";
import { memoryHost } from "./memory-host";
import { type Antennas, planFrom, studyFrom } from "./read-form";
import type { Answer, Request } from "./request";

const whole = (pieces: Iterable<string>): string => [...pieces].join("");

function isModel(name: string, bytes: Uint8Array): boolean {
  try {
    openModel(inChunks(bytes));
    return true;
  } catch (error) {
    if (!(error instanceof UnrelatedFileError)) throw error;
    return MODEL_NAME.test(name);
  }
}

/** A file that lends its model or pattern to the others is not an antenna of its own. */
function antennasIn(files: ReadonlyMap<string, Uint8Array>, { model, pattern }: Request["fields"]): Antennas {
  const antennas: Antennas = { sweeps: [], models: [] };
  for (const [name, bytes] of files)
    if (name !== model && name !== pattern) antennas[isModel(name, bytes) ? "models" : "sweeps"].push(name);
  return antennas;
}

/** The Markdown is saved as one file, so it cannot link to plots. */
async function markdownOf(outcome: Outcome): Promise<string> {
  const entries = outcome.entries.map((entry) => ({ ...entry, charts: undefined }));
  return whole(toMarkdown((await reportOf({ ...outcome, entries })).blocks));
}

/** The command's own work and report, for what stands in the form. */
export async function answerTo({ files: blobs, fields }: Request, progress: Progress): Promise<Answer> {
  const files = new Map<string, Uint8Array>();
  for (const [name, blob] of blobs) files.set(name, new Uint8Array(await blob.arrayBuffer()));
  const antennas = antennasIn(files, fields);
  const { plan, faults } = planFrom(fields, antennas);
  if (fields.model !== undefined && antennas.sweeps.length === 0)
    faults.model = "there is no measurement to set it beside: add a sweep";
  if (!plan || Object.keys(faults).length > 0) return { faults, errors: [], html: "", saved: {} };
  // Plots are made for a report, which a folder stands for.
  const { outcome } = await carryOut(plan, memoryHost(files, progress), { out: "report" });
  if (outcome.entries.length === 0) return { faults, errors: outcome.errors, html: "", saved: {} };
  const { title, blocks } = await reportOf(outcome);
  const saved = {
    "results.csv": whole(resultsCsv(outcome.entries.map(({ result }) => result))),
    "report.md": await markdownOf(outcome),
    "report.html": whole(toHtml(title, blocks)),
    "study.yaml": studyFrom(fields, antennas),
  };
  return { faults, errors: outcome.errors, html: whole(htmlOf(blocks.slice(1))), saved };
}
