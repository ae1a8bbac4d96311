import { isNumber, isUnit, type Symbols } from "./expression";

/** The widths of a card's integers after its two letters. Reals of ten columns follow. */
const INTEGER_COLUMNS = { geometry: [3, 5], control: [3, 5, 5, 5] };
const REAL_COLUMNS = 10;

/** Splits at a separator that stands outside all brackets. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (depth <= 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** Blanks part fields, but not "100 ft" or "a + b". Between tabs, "h -1" is one field too. */
function splitAtBlanks(text: string, betweenTabs: boolean, symbols: Symbols): string[] {
  const words = splitOutsideBrackets(text, /[\s,]/);
  const signsJoin = betweenTabs && words.length <= 3 && !words.every(isNumber);
  const fields: string[] = [];
  for (const word of words) {
    const last = fields.at(-1);
    const continues = /^[*/^%]|^[-+]$/.test(word) || (signsJoin && /^[-+]/.test(word)) || /[-+*/^]$/.test(last ?? "");
    if (last !== undefined && (continues || isUnit(word, symbols))) {
      fields[fields.length - 1] = `${last} ${word}`;
    } else fields.push(word);
  }
  return fields;
}

function freeFields(text: string, symbols: Symbols): string[] {
  const cells = text.split("\t").filter((cell) => cell.trim());
  const tabbed = cells.length > 2;
  // A comma within one cell of a tabbed card is a decimal comma.
  return cells.flatMap((cell) =>
    splitAtBlanks(tabbed ? cell.replace(/^\s*([-+]?\d+),(\d+(?:e[-+]?\d+)?)\s*$/i, "$1.$2") : cell, tabbed, symbols),
  );
}

/** The fields of a card in Fortran's columns, where a blank is 0 and numbers may touch; undefined if it is not one. */
function fixedFields(text: string, integerWidths: readonly number[]): string[] | undefined {
  if (/[\t,]/.test(text)) return undefined;
  const cells: string[] = [];
  for (let start = 0; start < text.length; start += cells.at(-1)!.length) {
    const width = integerWidths[cells.length] ?? REAL_COLUMNS;
    cells.push(text.slice(start, start + width).padEnd(width));
  }
  const fits = (cell: string, i: number) =>
    i < integerWidths.length ? /^ *(-?\d+)?$/.test(cell) : cell.trim() === "" || isNumber(cell.trim());
  // A number that runs across the edge of a real's column shows that the spacing is chance.
  const straddles = (cell: string, i: number) =>
    i > integerWidths.length &&
    isNumber(`${cells[i - 1]!.split(" ").at(-1)}${cell.split(" ")[0]}`) &&
    /\S$/.test(cells[i - 1]!) &&
    /^\S/.test(cell);
  return cells.every(fits) && !cells.some(straddles) ? cells.map((cell) => cell.trim() || "0") : undefined;
}

/** The fields in the text after a card's two letters. */
export const fieldsOf = (text: string, layout: keyof typeof INTEGER_COLUMNS, symbols: Symbols): string[] =>
  fixedFields(text, INTEGER_COLUMNS[layout]) ?? freeFields(text, symbols);
