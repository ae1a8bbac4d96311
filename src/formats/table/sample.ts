import { parseUngrouped } from "../text/numbers";
import { isValue, splitCells } from "./cells";
import type { Column } from "./names";
import type { Preamble } from "./preamble";

/** The first rows of a table, which settle its layout. They are split only as far as a question needs. */
export class Sample {
  constructor(
    private readonly head: readonly string[],
    private readonly preamble: Preamble,
  ) {}

  first(count: number): string[][] {
    const found: string[][] = [];
    for (const { cells } of this.rows()) if (found.push(cells) === count) break;
    return found;
  }

  valuesOf({ index }: Column): number[] {
    return this.first(Infinity)
      .map((cells) => parseUngrouped(cells[index] ?? ""))
      .filter(Number.isFinite);
  }

  /** The text of each number in a known column. A cell such as "0,58 - j697" has two. */
  *numbersUnder(columns: readonly Column[]): Generator<{ text: string; line: number }> {
    for (const { cells, line } of this.rows()) {
      for (const { index } of columns.filter(({ role }) => role)) {
        for (const text of (cells[index] ?? "").split(/\s*[+-]?\s*[ij]\s*/i)) yield { text, line };
      }
    }
  }

  private *rows(): Generator<{ cells: string[]; line: number }> {
    const { bodyStart, separator } = this.preamble;
    for (let i = bodyStart; i < this.head.length; i++) {
      const cells = splitCells(this.head[i]!, separator);
      if (cells.filter(isValue).length > 1) yield { cells, line: i + 1 };
    }
  }
}
