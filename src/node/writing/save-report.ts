import { failureOf } from "../../pipeline/failure";
import { filesOf, type OutputFile } from "../../report/files";
import type { Outcome } from "../../report/outcome";
import { writeFiles } from "./write";

/**
 * Writes the report and the files kept beside it, sparing those that were read, and says whether it did. A run with no
 * result leaves the last report alone. A failure joins the outcome's errors.
 */
export async function saveReport(
  folder: string,
  outcome: Outcome,
  kept: readonly OutputFile[],
  read: readonly string[],
): Promise<boolean> {
  if (outcome.entries.length === 0) return false;
  try {
    await writeFiles(folder, [...(await filesOf(outcome)), ...kept], read);
    return true;
  } catch (error) {
    const failure = failureOf(folder, error);
    outcome.errors.push({ ...failure, message: `the report was not written: ${failure.message}` });
    return false;
  }
}
