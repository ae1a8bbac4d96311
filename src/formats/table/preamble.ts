import { isValue, type Row, rowIn, splitCells } from "./cells";
import { alignedWith, bestReading, knownIn, readingsOf, withUnits } from "./header";
import { type Column, isUnit } from "./names";

const MOST_TITLE_LINES = 300;

export interface Preamble {
  /** The lines above the header. */
  titles: string[];
  columns: Column[] | undefined;
  /** The line of the header, or of the first row where there is none. */
  line: number;
  /** The index of the first line under the header and its units. */
  bodyStart: number;
  firstRow: Row;
  /** A line of names above the rows that is no known header. */
  strangeHeader?: string;
}

type Header = ReturnType<typeof readingsOf>[number] & { index: number };

function headed(lines: readonly string[], header: Header, firstRow: Row, rowIndex: number): Preamble {
  const above = lines[header.index - 1] ?? "";
  const unitsAbove = above.split(/[^\p{L}°]+/u).every((word) => word === "" || isUnit(word));
  let columns = (unitsAbove && withUnits(header.columns, above)) || header.columns;
  let bodyStart = header.index + 1;
  for (let index = bodyStart; index < rowIndex; index++) {
    const completed = withUnits(columns, lines[index]!);
    if (completed) [columns, bodyStart] = [completed, index + 1];
  }
  const titles = lines.slice(0, header.index);
  return { titles, columns: alignedWith(columns, firstRow), line: header.index + 1, bodyStart, firstRow };
}

function headless(lines: readonly string[], firstRow: Row, rowIndex: number): Preamble {
  const { separator, cells } = firstRow;
  const titles = lines.slice(0, rowIndex);
  const above = titles.findLast((line) => /\p{L}/u.test(line)) ?? "";
  const asWide = splitCells(above, separator).filter(Boolean).length === cells.filter(Boolean).length;
  const strangeHeader = asWide && !(separator === " " && /^\s*[#!%]/.test(above)) ? above : undefined;
  return { titles, columns: undefined, line: rowIndex + 1, bodyStart: rowIndex, firstRow, strangeHeader };
}

/** Finds the header and the separator in the first lines of a file; undefined if they hold no table. */
export function preambleOf(lines: readonly string[]): Preamble | undefined {
  const headers: Header[] = [];
  let fallback: Preamble | undefined;
  for (const [index, line] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const row = /^\s*[#!%]/.test(line) ? undefined : rowIn(line);
    if (!row) {
      headers.push(...readingsOf(line).map((reading) => ({ ...reading, index })));
      continue;
    }
    const header = bestReading(headers, row);
    if (header && knownIn(header.columns) > 1) return headed(lines, header, row, index);
    // A title may speak of frequency or hold numbers, so a true header may still follow.
    if (header?.columns.length === row.cells.length) fallback ??= headed(lines, header, row, index);
    else if (row.cells.slice(0, 2).every(isValue)) fallback ??= headless(lines, row, index);
  }
  const alone = fallback ? undefined : bestReading(headers, { separator: " ", cells: [] });
  return alone ? headed(lines, alone, { separator: alone.separator, cells: [] }, 0) : fallback;
}
