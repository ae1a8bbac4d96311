import type { FileOutcome, Job } from "./analyse-content";
import { analyseFile } from "./analyse-file";
import type { Input } from "./inputs";

/** A share of a batch, on whichever thread. */
export default function analyseShare({ inputs, job }: { inputs: readonly Input[]; job: Job }): FileOutcome[] {
  return inputs.map((input) => analyseFile(input, job));
}
