import type { Collector } from "../collector";
import type { Rows } from "../rows";
import type { Sweep } from "../sweep";
import type { FarField } from "./far-field";

export interface FeedPoint {
  line: number;
  frequencyHz: () => number;
  resistanceOhm: number;
  reactanceOhm: number;
}

/** All that was printed for one state of the model. */
export interface Run {
  title: string;
  /** By the source's tag and segment. */
  sources: Map<string, FeedPoint[]>;
  farFields: FarField[];
}

/** One sweep for each run and source. A run that only repeats earlier values, as at another voltage, is none. */
export function sweepsOf(runs: Iterable<Run>, file: Collector): Sweep[] {
  const seen = new Set<string>();
  const details = new Map<Rows, Pick<Sweep, "title" | "radiation">>();
  for (const { title, sources, farFields } of runs) {
    const radiation = farFields.map((field) => field.finish());
    for (const [port, points] of sources) {
      const keys = points.map((point) => `${port} ${point.frequencyHz()} ${point.resistanceOhm} ${point.reactanceOhm}`);
      if (keys.every((key) => seen.has(key))) continue;
      for (const key of keys) seen.add(key);
      const rows = file.newRows();
      for (const point of points) rows.add(point.line, point.frequencyHz(), point.resistanceOhm, point.reactanceOhm);
      details.set(rows, { title, radiation });
    }
  }
  return file.finish([...details.keys()], (rows) => ({ format: "NEC", origin: "simulated", ...details.get(rows) }));
}
