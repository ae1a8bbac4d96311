/** Made-up inputs for the benchmark: short monopoles around 137 kHz, each a little different. */
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { grid, monopole, type Row, sample } from "../../test/support/antennas";
import { lastZ, necBudget, necFeed, necPattern, necPrintout, necSweep, touchstone } from "../../test/support/writers";

function rowsOf(n: number, points: number): Row[] {
  const rows = sample(monopole(250 + (n % 200), 500e3 + 10 * n), grid(127e3, 147e3, points));
  return rows.map(([f, , x]) => [f, 0.4 * (f / 137e3) ** 2, x]);
}

export const WRITERS = {
  s1p: (rows: Row[]) =>
    touchstone(rows, { spell: (value) => value.toFixed(10) }).replace(/^[\d.]+/gm, (hertz) => Number(hertz).toFixed(3)),
  txt: (rows: Row[]) => lastZ(rows),
  out: (rows: Row[]) => necPrintout([necSweep(rows, (row) => necFeed(row) + necBudget(1))]),
};

export function writeBatch(folder: string, kind: keyof typeof WRITERS, files: number, points: number): string {
  mkdirSync(folder);
  for (let n = 0; n < files; n++) writeFileSync(join(folder, `sweep-${n}.${kind}`), WRITERS[kind](rowsOf(n, points)));
  return folder;
}

/** 201 frequencies, each with a megabyte of pattern. */
export function writeLargePrintout(path: string): string {
  const pattern = necPattern(1, 100);
  const [first, ...rest] = necPrintout([necSweep(rowsOf(0, 201), (row) => `${necFeed(row)}\0`)]).split("\0");
  writeFileSync(path, first!);
  for (const piece of rest) appendFileSync(path, pattern + piece);
  return path;
}

/** A mast with a meandering top wire: 1,000 segments of 1 m, with no symmetry. */
export function zigzagDeck(): string {
  const corner = (i: number) => `${2 * i} ${i % 2 === 0 ? 0 : 20} ${40 + i / 10}`;
  const top = Array.from({ length: 48 }, (_, i) => `GW ${i + 2} 20 ${corner(i)} ${corner(i + 1)} .002`);
  return [
    "CE",
    "GW 1 40 0 0 0 0 0 40 .002",
    ...top,
    "GE 1",
    "GN 1",
    "EX 0 1 1 0 1 0",
    "FR 0 1 0 0 .137 0",
    "EN\n",
  ].join("\n");
}

/** A T on a counterpoise of eight radials, over real ground: 200 segments. */
export function realGroundDeck(): string {
  const radials = Array.from({ length: 8 }, (_, i) => {
    const radians = (i * Math.PI) / 4;
    return `GW ${i + 4} 15 0 0 2 ${20 * Math.cos(radians)} ${20 * Math.sin(radians)} 2 .001`;
  });
  const tee = ["GW 1 20 0 0 2 0 0 20 .001", "GW 2 30 0 0 20 25 0 20 .001", "GW 3 30 0 0 20 -25 0 20 .001"];
  return ["CE", ...tee, ...radials, "GE 0", "GN 2 0 0 0 13 .005", "EX 0 1 1 0 1 0", "FR 0 1 0 0 .475 0", "EN\n"].join(
    "\n",
  );
}
