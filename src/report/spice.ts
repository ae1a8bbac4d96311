import type { Result } from "../analysis/result";
import { printable } from "./document";
import { partsOf } from "./parts";

export const SPICE_HEADER =
  "* antband: each antenna with its tuning element and losses, between the pins feed and return\n";

/** Named antenna1, antenna2 and so on, after the rows of results.csv. */
export function subcircuitOf(result: Result, row: number): string {
  const parts = partsOf(result);
  const comment = `\n* ${printable(result.file)}, sweep ${result.sweep}, ${result.frequencyHz} Hz\n`;
  if (parts.length === 0) return `${comment}* No series circuit fits.\n`;
  const node = (i: number) => (i === 0 ? "feed" : i === parts.length ? "return" : `n${i}`);
  const lines = parts.map(({ name, value }, i) => `${name} ${node(i)} ${node(i + 1)} ${value}\n`);
  return `${comment}.subckt antenna${row} feed return\n${lines.join("")}.ends\n`;
}
