import type { Result } from "../analysis/result";
import { allDigits } from "../units/format";
import { printable } from "./document";
import { type Part, partsOf } from "./parts";

/** The most that a leak may add to the circuit's resistance, as a share of it. */
const LEAK_SHARE = 1e-5;

/** A resistor Rp across a reactance X acts as X²/Rp in series with it. This is the first power of ten that is harmless. */
function leakOhm(capacitor: Part, { frequencyHz, resistance }: Result): number {
  const reactanceOhm = 1 / (2 * Math.PI * frequencyHz * capacitor.value);
  return 10 ** Math.max(9, Math.ceil(Math.log10(reactanceOhm ** 2 / (LEAK_SHARE * resistance.totalOhm!))));
}

/** Named antenna1, antenna2 and so on, after the rows of results.csv. */
function subcircuitOf(result: Result, row: number): string {
  const parts = partsOf(result);
  const comment = `\n* ${printable(result.file)}, sweep ${result.sweep}, ${result.frequencyHz} Hz\n`;
  if (parts.length === 0) return `${comment}* No series circuit fits.\n`;
  const node = (i: number) => (i === 0 ? "feed" : i === parts.length ? "return" : `n${i}`);
  const lines = parts.map(({ name, value }, i) => `${name} ${node(i)} ${node(i + 1)} ${allDigits(value)}\n`);
  // The nodes between two capacitors float, and SPICE finds no operating point without a DC path to them.
  if (parts.some(({ name }) => name === "Ctune")) {
    lines.push("* The Rdc are no parts of the antenna: they give SPICE a DC path.\n");
    for (const [i, part] of parts.entries()) {
      if (part.unit !== "F") continue;
      lines.push(`Rdc${part.name.slice(1)} ${node(i)} ${node(i + 1)} ${leakOhm(part, result).toExponential(0)}\n`);
    }
  }
  return `${comment}.subckt antenna${row} feed return\n${lines.join("")}.ends\n`;
}

export function* spiceLibrary(results: readonly Result[]): Generator<string> {
  yield "* antband: each antenna with its tuning element and losses, between the pins feed and return\n";
  for (const [i, result] of results.entries()) yield subcircuitOf(result, i + 1);
}
