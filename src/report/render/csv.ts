import { papaparse } from "../../libraries";
import type { Value } from "../fields";

/** Text that no spreadsheet would take for a formula and that needs no quotes. */
const PLAIN = /^(?:[\w./][\w ./-]*[\w.]|\w|)$/;

/** Numbers keep every digit and their sign. Text that starts as a formula does gets an apostrophe. */
function cell(value: Value): Value {
  if (typeof value !== "string" || PLAIN.test(value)) return value;
  return papaparse().unparse([[value]], { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ });
}

export const csvLine = (values: readonly Value[]): string => `${values.map(cell).join(",")}\n`;

export const toCsv = (headers: readonly string[], rows: readonly (readonly Value[])[]): string =>
  csvLine(headers) + rows.map(csvLine).join("");
