import { resolve } from "node:path";
import { readPatterns } from "../formats";
import { MOST_DETAILED } from "../report/outcome";
import type { Antenna } from "../study/plan";
import type { Job } from "./analyse-content";
import { withChunks } from "./disk";
import { portable } from "./inputs";
import type { RunOptions } from "./options";

/** What to do with each of an antenna's sweeps. Throws if its pattern file cannot be read, since its power would be wrong. */
export function jobOf({ settings }: Antenna, base: string, { out, plots, summaryOnly }: RunOptions): Job {
  const mostPlotted = !out || plots === false ? 0 : plots ? Infinity : MOST_DETAILED;
  const job = { settings, rateLimits: !summaryOnly, mostPlotted };
  if (settings.patternFile === undefined) return job;
  return { ...job, patterns: withChunks(resolve(base, portable(settings.patternFile, base)), readPatterns) };
}
