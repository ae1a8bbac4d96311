import type { Result } from "../analysis/result";
import { allDigits } from "../units/format";
import { printable } from "./document";
import { partsOf } from "./parts";

/** Named antenna1, antenna2 and so on, after the rows of results.csv. */
function subcircuitOf(result: Result, row: number): string {
  const parts = partsOf(result);
  const comment = `\n* ${printable(result.file)}, sweep ${result.sweep}, ${result.frequencyHz} Hz\n`;
  if (parts.length === 0) return `${comment}* No series circuit fits.\n`;
  const node = (i: number) => (i === 0 ? "feed" : i === parts.length ? "return" : `n${i}`);
  const lines = parts.map(({ name, value }, i) => `${name} ${node(i)} ${node(i + 1)} ${allDigits(value)}\n`);
  return `${comment}.subckt antenna${row} feed return\n${lines.join("")}.ends\n`;
}

export function* spiceLibrary(results: readonly Result[]): Generator<string> {
  yield "* antband: each antenna with its tuning element and losses, between the pins feed and return\n";
  for (const [i, result] of results.entries()) yield subcircuitOf(result, i + 1);
}
