import type { Failure, Result } from "../analysis/result";
import type { Goal } from "../settings/goals";
import type { Variable } from "../settings/ranges";
import type { Unit } from "../units/parse";
import type { Chart, PlotName } from "./charts/chart";

/** More results than this make a large batch, which gets a summary table, and plots only on request. */
export const MOST_DETAILED = 12;

type ResonanceKind = "series" | "parallel";

/** What a report tells of a search, beyond the `design` of its result. */
export interface Search {
  variables: Variable[];
  trials: number;
  carriers: number;
  /** Why a design right beside the best cannot be built, if one cannot. */
  edge?: string;
  /** With that goal: the best design's resonance if it has one, and the others along the first range. */
  resonance?: { kind: ResonanceKind | null; others: { value: number; kind: ResonanceKind }[] };
}

/** A result as a report sees it. */
export interface Entry {
  result: Result;
  /** The antenna's name in a study. */
  name?: string;
  /** Marks one of several designs, which are ranked. */
  design?: string;
  /** By which a design is ranked. */
  goal?: Goal;
  /** Marks the first result of the best design that an antenna's searches found. */
  search?: Search;
  charts?: Chart[];
  /** nec2c's result for the same model, or why it has none. */
  secondOpinion?: Result | string;
}

/** A published value beside the computed one, in SI units. */
export interface PublishedRow {
  table: string;
  /** A column of results.csv. */
  quantity: string;
  label: string;
  unit: Unit;
  antenna: string;
  frequencyHz: number;
  published: number;
  computed: number | null;
  differencePercent: number | null;
  /** Of gains and fields. */
  differenceDb: number | null;
  /** The study gave this value to the antenna, so that it was not computed. */
  isInput: boolean;
}

/** A study's own words and choices for its report. */
export interface Presentation {
  title?: string;
  notes?: string;
  findings?: { heading: string; text: string; frequencyHz?: number; quantities: string[] }[];
  /** What the antennas of each name stand for, as columns of the published tables. */
  columns?: { name: string; about: string }[];
  figures?: { heading: string; text?: string; antenna: string; plots: PlotName[] }[];
}

/** All that a run has to report. */
export interface Outcome extends Presentation {
  entries: Entry[];
  errors: Failure[];
  /** Unrelated files found in folders, and carriers that no sweep covers. */
  skipped: Failure[];
  rows: PublishedRow[];
}

export const failureText = ({ file, line, message }: Failure): string =>
  `${file}${line === null ? "" : `:${line}`}: ${message}`;
