import { powerOfTen } from "../../math/decimal";
import type { Lines } from "./lines";
import { parseNumber } from "./numbers";

const BLOCK_ROWS = 4096;
const LINE_END = 10;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Rows of a first, second and third number. Its arrays are reused by the next scan. */
export interface Block {
  count: number;
  readonly columns: readonly [Float64Array, Float64Array, Float64Array];
}

const cells = new Float64Array(3 * BLOCK_ROWS);
const column = (i: number) => cells.subarray(i * BLOCK_ROWS, (i + 1) * BLOCK_ROWS);
const block: Block = { count: 0, columns: [column(0), column(1), column(2)] };
const encoder = new TextEncoder();
let bytes = new Uint8Array(2 ** 19);
let encoded = "";

/** Bytes scan twice as fast as a string. One byte stands for each character, and a mark ends them. */
function encode(text: string): void {
  if (text === encoded) return;
  if (bytes.length <= text.length) bytes = new Uint8Array(2 * text.length);
  const { read, written } = encoder.encodeInto(text, bytes);
  if (read !== text.length || written !== read) encoder.encodeInto(text.replace(/[\u0080-\uffff]/g, "?"), bytes);
  bytes[text.length] = 0x7f;
  encoded = text;
}

/**
 * The hot loop of a batch; returns the offset after the last row read. A mantissa below 2⁵³ and a power of ten up to
 * 10²² are both exact, so their quotient is correctly rounded (Clinger, 1990). Number() takes the rest.
 */
function scan(data: Uint8Array, from: number, width: number): number {
  let rowStart = from;
  let row = 0;
  let place = 0;
  for (let i = from; row < BLOCK_ROWS; ) {
    let code = data[i]!;
    if (code <= SPACE) {
      i++;
      if (code !== LINE_END) continue;
      if (place !== width) break;
      rowStart = i;
      place = 0;
      row++;
      continue;
    }
    const first = i;
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = data[++i]!;
    const firstDigit = i;
    let mantissa = 0;
    let decimals = 0;
    for (; (code - ZERO) >>> 0 < 10; code = data[++i]!) mantissa = mantissa * 10 + (code - ZERO);
    if (code === POINT) {
      const point = i;
      for (code = data[++i]!; (code - ZERO) >>> 0 < 10; code = data[++i]!) mantissa = mantissa * 10 + (code - ZERO);
      decimals = i - point - 1;
      if (i === firstDigit + 1) break;
    } else if (i === firstDigit) break;
    let value = (sign * mantissa) / powerOfTen(decimals);
    if (code > SPACE || mantissa >= 2 ** 53 || decimals > 22) {
      while (i < encoded.length && data[i]! > SPACE) i++;
      value = parseNumber(encoded.slice(first, i), "point");
      if (Number.isNaN(value) || encoded.slice(first, i).includes(",")) break;
    }
    if (place < 3) cells[place * BLOCK_ROWS + row] = value;
    place++;
  }
  block.count = row;
  return rowStart;
}

/** Reads on while whole lines hold just `width` plain numbers between blanks. Any other line is left to the caller. */
export function scanRows(lines: Lines, width: number): Block {
  encode(lines.text);
  block.count = 0;
  if (lines.end + 1 < lines.text.length) lines.skipTo(scan(bytes, lines.end + 1, width), block.count);
  return block;
}
