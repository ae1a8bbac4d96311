import fc from "fast-check";
import { expect, test } from "vitest";
import { analyzeContent, readSweeps } from "../../src";
import { expectRows, TOWER } from "../support/product";
import { antscope, csv, lastZ, necPrintout, necSweep, sourceData, touchstone } from "../support/writers";

/** Each writer with the share of a value that its digits keep. */
const WRITERS = [
  ["a table", csv, 0],
  ["AntScope", antscope, 0],
  ["LastZ", lastZ, 5e-7],
  ["Source Data", sourceData, 5e-4],
  ["NEC", (rows) => necPrintout([necSweep(rows)]), 5e-6],
  ["Touchstone 1", (rows) => touchstone(rows, { notation: "DB" }), 1e-7],
  ["Touchstone 2", (rows) => touchstone(rows, { parameter: "Y", notation: "MA", version: 2 }), 1e-7],
];

const size = fc.integer({ min: -2000, max: 4000 }).map((exponent) => 10 ** (exponent / 1000));
const sweeps = fc
  .tuple(
    fc.integer({ min: 10, max: 30_000 }),
    fc.integer({ min: 1, max: 500 }),
    fc.array(fc.tuple(size, size, fc.constantFrom(1, -1)), { minLength: 1, maxLength: 30 }),
  )
  .map(([startKhz, step, values]) => values.map(([r, x, sign], i) => [1e3 * startKhz + 100 * step * i, r, sign * x]));

test.each(WRITERS)("any sweep written as %s reads back", (_, write, share) => {
  fc.assert(fc.property(sweeps, (rows) => expectRows(readSweeps(write(rows))[0], rows, share)));
});

const edit = fc.tuple(
  fc.nat(),
  fc.nat(40),
  fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.stringMatching(/^[-\d.,;e\n ]{0,4}$/)),
);

test.each(WRITERS)("mangled %s gives finite results or an error that is the file's", (_, write) => {
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
    let bytes = Buffer.from(write(TOWER));
    for (const [place, removed, added] of edits) {
      const at = place % bytes.length;
      bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + (removed >> 3))]);
    }
    const report = analyzeContent(bytes, { lossOhm: 2, erpW: 100 }, "mangled");
    expect(report.results.length + report.errors.length).toBeGreaterThan(0);
    for (const { file, message } of report.errors) expect(`${file}: ${message}`).toMatch(/^mangled: (?!.*internal)/);
    JSON.stringify(report, (key, value) => {
      if (typeof value === "number") expect(Number.isFinite(value), key).toBe(true);
      return value;
    });
  });
  fc.assert(property);
});
