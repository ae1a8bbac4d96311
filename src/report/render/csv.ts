import Papa from "papaparse";
import type { Value } from "../fields";

/** Text that no spreadsheet would take for a formula and that needs no quotes. */
const PLAIN = /^(?:[\w.][\w ./-]*[\w.]|\w|)$/;

/** Numbers keep every digit and their sign. Text that starts as a formula does gets an apostrophe. */
function cell(value: Value): string {
  if (typeof value !== "string") return value === null || value === undefined ? "" : `${value}`;
  return PLAIN.test(value) ? value : Papa.unparse([[value]], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
}

export const csvLine = (values: readonly Value[]): string => `${values.map(cell).join(",")}\n`;

export const toCsv = (headers: readonly string[], rows: readonly (readonly Value[])[]): string =>
  csvLine(headers) + rows.map(csvLine).join("");
