import { isValue, SEPARATORS, type Separator, separatorOfRow, splitCells } from "./cells";
import { type Column, columnOf, isUnit } from "./names";

const MOST_TITLE_LINES = 300;

/** The columns that a line names, if it is a header: a frequency, and at least one other column. */
export function headerIn(line: string): Column[] | undefined {
  if (!/f|hz|주파수/i.test(line)) return undefined;
  let best: { columns: Column[]; known: number } | undefined;
  for (const separator of SEPARATORS) {
    const cells = splitCells(line.replace(/^\s*(?:[#!%]+|\/\/) */, ""), separator);
    if (cells.filter(Boolean).length < 2 || cells.some(isValue)) continue;
    const columns = cells.map(columnOf);
    const known = columns.filter(({ role }) => role).length;
    // Prose has blanks too, so there half of the words must be names of columns.
    const plausible = separator !== " " || 2 * known >= cells.length;
    if (plausible && columns.some(({ role }) => role === "frequency") && known > (best?.known ?? 0)) {
      best = { columns, known };
    }
  }
  return best?.columns;
}

/** A row of units under the header completes it. */
function withUnits(columns: Column[], line: string): Column[] | undefined {
  for (const separator of SEPARATORS) {
    const units = splitCells(line.replace(/^\s*[#!%]+ */, "").replace(/[()[\]]/g, " "), separator);
    const aligned = separator !== " " || units.length === columns.length;
    if (units.length > 1 && aligned && units.some(isUnit) && !units.some(isValue)) {
      return columns.map((column, i) =>
        isUnit(units[i] ?? "") ? { ...column, unit: column.unit ?? units[i] } : column,
      );
    }
  }
  return undefined;
}

export interface Preamble {
  /** The lines above the header. */
  titles: string[];
  columns: Column[] | undefined;
  /** The line of the header, or of the first row where there is none. */
  line: number;
  /** The index of the first line under the header and its units. */
  bodyStart: number;
  separator: Separator;
  /** A line of names above the rows that is no known header. */
  strangeHeader: string | undefined;
}

/** Finds the header and the separator in the first lines of a file; undefined if they hold no table. */
export function preambleOf(lines: readonly string[]): Preamble | undefined {
  let header: { columns: Column[]; index: number; bodyStart: number } | undefined;
  let firstRow: { index: number; separator: Separator } | undefined;
  for (const [index, line] of lines.slice(0, MOST_TITLE_LINES).entries()) {
    const separator = /^\s*[#!%]/.test(line) ? undefined : separatorOfRow(line);
    const units = header && !separator && withUnits(header.columns, line);
    const columns = separator || units ? undefined : headerIn(line);
    if (header && separator) {
      return {
        ...header,
        titles: lines.slice(0, header.index),
        line: header.index + 1,
        separator,
        strangeHeader: undefined,
      };
    }
    if (header && units) header = { columns: units, index: header.index, bodyStart: index + 1 };
    else if (columns) header = { columns, index, bodyStart: index + 1 };
    else if (separator && splitCells(line, separator).slice(0, 2).every(isValue)) firstRow ??= { index, separator };
  }
  if (header && !firstRow) {
    const separator = SEPARATORS.find((candidate) => lines[header.index]!.includes(candidate)) ?? ",";
    return { ...header, titles: [], line: header.index + 1, separator, strangeHeader: undefined };
  }
  if (!firstRow) return undefined;
  const { index, separator } = firstRow;
  const titles = lines.slice(0, index);
  const above = titles.findLast((line) => /\p{L}/u.test(line)) ?? "";
  const width = (line: string) => splitCells(line, separator).filter(Boolean).length;
  const isHeader = width(above) === width(lines[index]!) && !(separator === " " && /^\s*[#!%]/.test(above));
  return {
    titles,
    columns: undefined,
    line: index + 1,
    bodyStart: index,
    separator,
    strangeHeader: isHeader ? above : undefined,
  };
}
