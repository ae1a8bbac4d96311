/** A solver gives Z at the antenna's own terminals, so no line, transformer or stray capacitance is there to remove. */
import type { Model } from "../../model/model";
import type { Sweep } from "../../sweep/sweep";
import { analyseSweeps, type FileOutcome, type Job } from "../analyse-content";

/** Lines and networks may stand for what the settings would remove. */
const mayHoldThem = ({ links, loads }: Model): boolean => links.length > 0 || loads.some(({ across }) => across);

export function analyseSolved(sweeps: readonly Sweep[], models: readonly Model[], file: string, job: Job): FileOutcome {
  const { lineLengthM, transformerRatio, strayF, ...settings } = job.settings;
  const flags = [lineLengthM && "--line-length", transformerRatio && "--transformer", strayF && "--stray"].filter(
    Boolean,
  );
  if (flags.length === 0 || models.some(mayHoldThem)) return analyseSweeps(sweeps, file, job);
  const warning = {
    code: "nothing-between",
    message:
      `${flags.join(" and ")} would remove what lay between an analyser and the antenna, and this model has no such part. ` +
      "The result is at the antenna's own terminals: keep that setting for measurements" +
      (strayF ? ", and add a capacitance with --base-capacitance" : ""),
  };
  const warned = sweeps.map((sweep) => ({ ...sweep, warnings: [...sweep.warnings, warning] }));
  return analyseSweeps(warned, file, { ...job, settings });
}
