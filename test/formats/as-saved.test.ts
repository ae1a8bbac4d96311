import { describe, expect, test } from "vitest";
import { readSweeps } from "../../src";
import { grid, sample, tower } from "../support/antennas";
import { expectRows, rowsOf, TOWER, TOWER_CSV } from "../support/product";
import { antscope, csv, lastZ, necPrintout, necSweep, sourceData, touchstone } from "../support/writers";

const fixed = (value) => value.toFixed(8);
const FILES = {
  table: csv(TOWER, fixed),
  LastZ: lastZ(TOWER).replaceAll("\r", ""),
  "Source Data": sourceData(TOWER),
  NEC: necPrintout([necSweep(TOWER)]),
  Touchstone: touchstone(TOWER, { spell: fixed }),
  AntScope: antscope(TOWER),
};

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a Unicode minus": (text) => text.replace(/-(?=\d)/g, "−"),
  "trailing blanks": (text) => text.replaceAll("\n", "  \n"),
  "no last line end": (text) => text.trimEnd(),
};

describe.each(Object.entries(FILES))("%s", (_, clean) => {
  const expected = readSweeps(clean);

  test.each(Object.entries(SAVED))("with %s equals the clean file", (_, save) => {
    expect(readSweeps(save(clean))).toEqual(expected);
  });

  test("cut off at any byte, yields only points of the whole file, or doubts its only row", () => {
    const whole = rowsOf(expected[0]);
    for (let length = Math.max(0, clean.length - 1000); length < clean.length; length++) {
      let sweeps = [];
      try {
        sweeps = readSweeps(clean.slice(0, length));
      } catch (error) {
        expect(error.name).toBe("InputError");
      }
      const rows = sweeps.flatMap(rowsOf);
      const doubted = rows.length === 1 && /only row.*cut off/.test(sweeps[0].warnings[0]?.message);
      if (!doubted) expect(rows, `cut at ${length}`).toEqual(whole.slice(0, rows.length));
    }
  });
});

test("a first row that is shorter than its header is cut off", () => {
  expect(() => readSweeps(FILES.LastZ.slice(0, FILES.LastZ.indexOf("-771") + 2))).toThrow(/cut off/);
});

const [header, ...rows] = TOWER_CSV.trimEnd().split("\n");
const joined = (...lines) => `${lines.flat().join("\n")}\n`;
const titled = (...bytes) => Buffer.concat([Buffer.from(bytes), Buffer.from(`\n${TOWER_CSV}`)]);

test.each(
  Object.entries({
    tabs: TOWER_CSV.replaceAll(",", "\t"),
    "semicolons and decimal commas": TOWER_CSV.replaceAll(",", ";").replaceAll(".", ","),
    "quoted decimal commas": TOWER_CSV.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
    "sep=": `sep=;\n${TOWER_CSV.replaceAll(",", ";")}`,
    capitals: TOWER_CSV.toUpperCase(),
    "title rows": joined("Tower 2, 65 kHz", "", "Measured 2026-01-02", header, rows),
    "blank rows": joined(header, rows.slice(0, 3), "", ",,", rows.slice(3)),
    "trailing separators": TOWER_CSV.replaceAll("\n", ",,\n"),
    "descending rows": joined(header, rows.toReversed()),
    "a repeated row": joined(header, rows, rows[4]),
    "a Western title": titled(0x48, 0xf6, 0x68, 0x65),
    "a Korean title": titled(0xbe, 0xc8, 0xc5, 0xd7, 0xb3, 0xaa),
  }),
)("a table with %s equals the clean one", (_, text) => {
  expect(readSweeps(text)).toEqual(readSweeps(TOWER_CSV));
});

test.each([
  ["a table", csv],
  ["Touchstone", touchstone],
])("%s of many chunks loses no row at their joins", (_, write) => {
  const long = sample(tower, grid(60e3, 80e3, 20_001));
  expectRows(readSweeps(write(long).replaceAll("\n", "\r\n"))[0], long);
});
