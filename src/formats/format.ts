import type { Sweep } from "../sweep/sweep";
import type { Lines } from "./text/lines";

/** The fixtures in which an antenna is measured through S21. */
export type Through = "series" | "shunt";
export type Fixture = "reflection" | Through;

export const throughOf = (fixture: Fixture | undefined): Through | undefined =>
  fixture === "reflection" ? undefined : fixture;

export interface ReadOptions {
  /** The unit of a table that names none: Hz, kHz, MHz or GHz. */
  frequencyUnit?: string;
  /** Settles numbers such as 1,234. */
  decimalMark?: "point" | "comma";
  /** How a two-port file was measured. Unset, S11 is read too, but a file that looks like a fixture's gets a warning. */
  fixture?: Fixture;
}

/** One row of the table in `index.ts`. */
export interface Format {
  /** `head` is the start of the file, with \n line ends. */
  recognises(head: string, fileName: string): boolean;
  read(lines: Lines, options: ReadOptions, fileName: string): Sweep[];
}
