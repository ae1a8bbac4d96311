import { InputError } from "../../errors";
import { RADIANS_PER_DEGREE } from "../../math/complex";
import { parseUngrouped } from "../text/numbers";
import { isValue } from "./cells";
import { type Column, columnOf } from "./names";
import type { Context } from "./trace";

/** An AIM4170 scan has no header: MHz, SWR, R, X, |Z|, angle and more. Its last four agree with each other. */
export function isAimScan(rows: readonly string[][]): boolean {
  return rows.every((cells) => {
    const [, , r = NaN, x = NaN, size = NaN, degrees = NaN] = cells.map(parseUngrouped);
    const angleError = Math.abs(Math.atan2(x, r) - degrees * RADIANS_PER_DEGREE);
    return Math.abs(Math.hypot(r, x) - size) < 0.01 * size + 0.1 && angleError < 0.05;
  });
}

/** The columns of a table without a header, where they can be known. */
export function impliedColumns(
  rows: readonly string[][],
  { file, line, options }: Pick<Context, "file" | "line" | "options">,
): Column[] {
  if (isAimScan(rows)) return ["MHz", "", "R", "X"].map(columnOf);
  const cells = rows[0]!;
  const filled = cells.flatMap((cell, index) => (isValue(cell) ? [index] : []));
  const complex = filled.length === 2 && /[ij]/i.test(cells[filled[1]!]!);
  if (filled.length !== 3 && !complex) {
    throw new InputError(
      `the table has ${filled.length} columns of numbers and no header, so its reactance cannot be found: ` +
        'add a first row such as "Frequency (kHz),R,X"',
      line,
    );
  }
  if (!complex && options.frequencyUnit) {
    file.warn("assumed-columns", "the table has no header: its columns were read as frequency, R and X");
  }
  return (complex ? ["f", "Z"] : ["f", "R", "X"]).map((heading, i) => columnOf(heading, filled[i]!));
}
