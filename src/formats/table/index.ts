import { InputError, quote, UnrelatedFileError } from "../../errors";
import { Collector } from "../collector";
import type { Format, ReadOptions, Sweep } from "../sweep";
import type { Lines } from "../text/lines";
import { findDecimalMark } from "../text/numbers";
import { Body } from "./body";
import { isValue, splitCells } from "./cells";
import { impliedColumns, isAimScan } from "./headerless";
import { tracesOf } from "./layout";
import type { Column } from "./names";
import { headerIn, type Preamble, preambleOf } from "./preamble";
import { describeTable } from "./programs";
import { Sample } from "./sample";

const SAMPLED_ROWS = 400;

function findPreamble(head: readonly string[]): Preamble {
  const preamble = preambleOf(head);
  if (!preamble) {
    throw new UnrelatedFileError(
      "no impedance sweep found: export frequency, R and X as a table, or as a Touchstone, EZNEC or NEC file",
    );
  }
  const { strangeHeader, columns, line } = preamble;
  if (strangeHeader !== undefined) {
    throw new UnrelatedFileError(
      `no frequency and impedance columns in ${quote(strangeHeader)}: name them like "Frequency (kHz),R,X"`,
      line - 1,
    );
  }
  if (columns?.filter(({ role }) => role && role !== "frequency").length === 0) {
    const headings = quote(columns.map(({ heading }) => heading).join(", "));
    throw new UnrelatedFileError(`no impedance columns in ${headings}: name them like "Frequency (kHz),R,X"`, line);
  }
  return preamble;
}

function read(lines: Lines, options: ReadOptions): Sweep[] {
  const head = lines.head.split("\n", SAMPLED_ROWS);
  const preamble = findPreamble(head);
  const { separator, bodyStart } = preamble;
  const file = new Collector();
  const sample = new Sample(head, preamble);
  const columns = preamble.columns ?? impliedColumns(sample.first(5), { file, options, line: preamble.line });
  const mark = options.decimalMark ?? findDecimalMark(sample.numbersUnder(columns));
  const valuesOf = (column: Column) => sample.valuesOf(column);
  const firstWidth = sample.first(1)[0]?.length ?? columns.length;
  const startBody = (named: readonly Column[], line: number) => {
    const traces = tracesOf(named, { line, options, file, valuesOf });
    const width = preamble.columns ? Math.min(firstWidth, named.length) : firstWidth;
    if (separator === " " && preamble.columns && firstWidth !== named.length) {
      throw new InputError("the headings do not line up with the rows: separate the columns by tabs or commas", line);
    }
    return new Body(
      { columns: named, traces, separator, mark, width, widest: Math.max(width, named.length) },
      lines,
      file,
    );
  };

  const bodies = [startBody(columns, preamble.line)];
  while (lines.advance()) {
    if (lines.number <= bodyStart) continue;
    const cells = splitCells(lines.line, separator);
    if (/^\s*(?:[#!%]|\/\/)/.test(lines.line) ? /^#(\w+[!?]|N\/A|DIV)/.test(lines.line) : cells.some(isValue)) {
      bodies.at(-1)!.read(cells);
      bodies.at(-1)!.readPlainRows();
      continue;
    }
    const header = headerIn(lines.line);
    // A header that repeats its names but not the units row keeps the first one's units.
    const inherit = (column: Column) => ({
      ...column,
      unit: column.unit ?? columns.find(({ heading }) => heading === column.heading)?.unit,
    });
    if (header && !lines.unterminated) bodies.push(startBody(header.map(inherit), lines.number));
    else if (/^\s*[^\s#!%`/].*[\p{L}\d]/u.test(lines.line.slice(0, 200)))
      file.drop(lines.number, "it holds no numbers");
  }
  const description = describeTable(preamble, columns, !preamble.columns && isAimScan(sample.first(5)));
  return file.finish(
    bodies.flatMap((body) => body.rows),
    () => description,
  );
}

/** Any table of frequency and impedance: EZNEC's LastZ.txt, xnec2c, HFSS, analysers, and what people type. */
export const table: Format = { recognises: () => true, read };
