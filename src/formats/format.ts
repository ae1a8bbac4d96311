import type { Sweep } from "../sweep/sweep";
import type { Lines } from "./text/lines";

export interface ReadOptions {
  /** The unit of a table that names none: Hz, kHz, MHz or GHz. */
  frequencyUnit?: string;
  /** Settles numbers such as 1,234. */
  decimalMark?: "point" | "comma";
}

/** One row of the table in `index.ts`. */
export interface Format {
  /** `head` is the start of the file, with \n line ends. */
  recognises(head: string, fileName: string): boolean;
  read(lines: Lines, options: ReadOptions, fileName: string): Sweep[];
}
