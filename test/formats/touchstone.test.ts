import { expect, test } from "vitest";
import { readSweeps } from "../../src";
import { codesOf, expectRows, refusalOf, rowsOf, TOWER } from "../support/product";
import { touchstone } from "../support/writers";

const KINDS = [1, 2].flatMap((version) =>
  ["S", "Y", "Z"].flatMap((parameter) => ["RI", "MA", "DB"].map((notation) => ({ version, parameter, notation }))),
);

test.each(KINDS)("reads version $version, $parameter in $notation, against 75 Ω", (kind) => {
  expectRows(readSweeps(touchstone(TOWER, { ...kind, referenceOhm: 75 }))[0], TOWER);
});

// S = 0.5 is three times the reference.
test.each([
  ["the defaults, GHz S MA R 50", "#\n0.001 0.5 0\n", 150],
  ["tokens in any order and case", "  # r 75.0 ri s khz\n1000 0.5 0 ! a remark\n", 225],
  ["decimal commas", "# MHz S RI R 50\n1,0 0,5 0,0\n", 150],
  ["[Reference] over R", "[Version] 2.0\n# MHz S RI R 50\n[Reference]\n20\n[Network Data]\n1 0.5 0\n[End]\n", 60],
  ["HFSS's port impedance over R", "# MHz S RI\n1 0.5 0\n! Port Impedance 100 0\n", 300],
  ["a port impedance on the row's own line", "# MHz S RI\n1 0.5 0 ! Port Impedance 100 0\n", 300],
  ["a port impedance after a bare R", "# MHz S RI R\n1 0.5 0\n! Port Impedance 100 0\n", 300],
  ["a reference spelt as a complex number", "# MHz S RI R (75+0j)\n1 0.5 0\n", 225],
  ["the first of a reference for each port", "# MHz S RI R 75 50\n1 0.5 0 0 0 0 0 0 0\n", 225],
  ["the option line under a # title", "# My export\n# MHz S RI R 75\n1 0.5 0\n", 225],
  ["five numbers a row", "# MHz S RI R 50\n1 0.5 0 0.1 0.1\n", 150],
])("honours %s", (_, text, ohms) => {
  for (const name of ["a.S1P", "-"]) expectRows(readSweeps(text, {}, name)[0], [[1e6, ohms, 0]]);
});

test("reads S11 of two ports and says so", () => {
  const [sweep] = readSweeps("# MHz S RI R 50\n1 0.5 0 0.1 0 0.1 0 0.2 0\n2 0 0 0.1 0 0.1 0 0.2 0\n", {}, "a.s2p");
  expect(rowsOf(sweep).map(([, r]) => r)).toEqual([150, 50]);
  expect(codesOf(sweep)).toEqual(["s11-only"]);
});

test("drops a row at 0 Hz with a warning, and keeps |S| above 1", () => {
  const [sweep] = readSweeps("# MHz S RI R 50\n0 1 0\n1 3 0\n");
  expectRows(sweep, [[1e6, -100, 0]]);
  expect(sweep.warnings[0].message).toMatch(/line 2.*0 Hz/);
});

test("says when rows are fewer than announced", () => {
  const text = touchstone(TOWER, { version: 2 }).replace("Frequencies] 11", "Frequencies] 12");
  expect(codesOf(readSweeps(text)[0])).toEqual(["incomplete-file"]);
});

test("the fast scanner agrees with Number() to the last bit", () => {
  const spellings = ["0.1", "1e-3", "123456789.123456789", ".5", "5.", "+7.25", "0.30000000000000004", "1.7E+02"];
  const rows = spellings.map((text, i) => `${i + 2} ${text} 1`);
  const [sweep] = readSweeps(`# Hz Z RI R 1\n1 1 1\n${rows.join("\n")}\n`);
  expect(rowsOf(sweep).map(([, r]) => r)).toEqual([1, ...spellings.map(Number)]);
});

test.each([
  ["no option line", "1 0.5 0\n", 1, /option line is missing/],
  ["a bare R and no port impedance", "# MHz S RI R\n1 0.5 0\n", 2, /no port impedance/],
  ["a short row", "# MHz S RI R 50\n1 0.5 0\n2 0.5\n3 0.5 0\n", 3, /2 numbers/],
  ["a word in a row", "# MHz S RI R 50\n1 0.5 0\n2 0.5 0\n3 O.5 0\n", 4, /not a row of numbers/],
  ["a complex port impedance", "# MHz S RI\n1 0.5 0\n! Port Impedance 100 20\n", 3, /renormalised/],
  ["two option lines that differ", "# MHz S RI R 50\n1 0.5 0\n# MHz S RI R 75\n2 0.5 0\n", 3, /contradicts/],
  ["Z of two ports", "# MHz Z RI R 50\n1 1 0 1 0 1 0 1 0\n", 2, /not a feed impedance/],
])("refuses %s, at its line", (_, text, line, cause) => {
  expect(refusalOf(text, {}, "a.s1p")).toMatchObject({ line, message: expect.stringMatching(cause) });
});
