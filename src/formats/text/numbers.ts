import { InputError, quote } from "../../errors";
import type { ReadOptions } from "../sweep";

export type DecimalMark = NonNullable<ReadOptions["decimalMark"]>;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[, ']\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?$/,
};

/** The number in a cell, or NaN. Thousands may be grouped, in threes only. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  if (mark === "point" && PLAIN.test(cell)) return Number(cell);
  if (GROUPED[mark].test(cell)) {
    return Number(cell.replace(mark === "point" ? /[, ']/g : /[. ']/g, "").replace(",", "."));
  }
  const pointed = cell.replace(",", ".");
  return mark === "comma" && !cell.includes(".") && PLAIN.test(pointed) ? Number(pointed) : NaN;
}

const readsWith = (cell: string, mark: DecimalMark): boolean => !Number.isNaN(parseNumber(cell, mark));

export const isNumber = (cell: string): boolean => readsWith(cell, "point") || readsWith(cell, "comma");

/** For programs that never group thousands, where a comma can only be the decimal mark. */
export const parseUngrouped = (cell: string): number => parseNumber(cell, cell.includes(",") ? "comma" : "point");

/** The decimal mark that the cells prove. 1,234 proves nothing, and is refused unless another cell settles it. */
export function findDecimalMark(cells: readonly { text: string; line: number }[]): DecimalMark {
  for (const { text } of cells) {
    const point = readsWith(text, "point");
    if (point !== readsWith(text, "comma")) return point ? "point" : "comma";
  }
  const doubtful = cells.find(({ text }) => text.includes(",") && isNumber(text));
  if (!doubtful) return "point";
  throw new InputError(
    `${quote(doubtful.text)} is ambiguous, as its comma may mark decimals or thousands: ` +
      "add --decimal comma or --decimal point",
    doubtful.line,
  );
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/**
 * Reads the blank-separated numbers in `text` from `start` to `end` or a "!", and returns how many it put into
 * `values`; -1 if anything else stands there. This is the hot loop of a batch. A mantissa below 2⁵³ and a power of
 * ten up to 10²² are both exact, so their quotient is correctly rounded (Clinger, 1990); Number() takes the rest.
 */
export function scanNumbers(text: string, start: number, end: number, values: Float64Array): number {
  let count = 0;
  for (let i = start; i < end; i++) {
    let code = text.charCodeAt(i);
    if (code <= 32) continue;
    if (code === 33) break;
    const first = i;
    const negative = code === 45;
    if (negative || code === 43) i++;
    const firstDigit = i;
    let mantissa = 0;
    let point = -1;
    for (; i < end; i++) {
      code = text.charCodeAt(i);
      if (code >= 48 && code <= 57) mantissa = mantissa * 10 + (code - 48);
      else if (code === 46 && point < 0) point = i;
      else break;
    }
    const decimals = point < 0 ? 0 : i - point - 1;
    if (count === values.length || i - firstDigit === (point < 0 ? 0 : 1)) return -1;
    if ((i === end || code <= 33) && mantissa < 2 ** 53 && decimals <= 22) {
      values[count++] = (negative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals]!;
    } else {
      while (i < end && text.charCodeAt(i) > 33) i++;
      const token = text.slice(first, i);
      if (!PLAIN.test(token)) return -1;
      values[count++] = Number(token);
    }
    if (i < end && text.charCodeAt(i) === 33) break;
  }
  return count;
}
