import { expect, test } from "vitest";
import { readSweeps } from "../../src";
import { antband, codesOf, expectRows, folderWith, refusalOf, rowsOf, TOWER } from "../support/product";
import { ffTab, lastZ, sourceData } from "../support/writers";

test("LastZ.txt reads to its seven digits, with no leading zeros and a comma in the title", () => {
  const [sweep, ...others] = readSweeps(lastZ(TOWER));
  expectRows(sweep, TOWER, 1e-6);
  expect([others, sweep.warnings]).toEqual([[], []]);
});

test("each source of LastZ.txt is its own sweep, whatever the order of the rows", () => {
  const second = TOWER.map(([f, r, x]) => [f, 2 * r, x / 2]);
  const lines = lastZ(TOWER, second).trimEnd().split("\r\n");
  const sweeps = readSweeps(`${[...lines.slice(0, 4), ...lines.slice(4).reverse()].join("\n")}\n`);
  expect(sweeps).toHaveLength(2);
  expectRows(sweeps[0], TOWER, 1e-6);
  expectRows(sweeps[1], second, 1e-6);
});

test("an R that contradicts the SWR printed beside it earns a warning", () => {
  const edited = lastZ([[7e6, 40, 5]]).replace(",40,", ",400,");
  expect(codesOf(readSweeps(edited)[0])).toEqual(["swr-mismatch"]);
});

test("Source Data reads to its four digits, with either decimal mark", () => {
  const text = sourceData(TOWER);
  expectRows(readSweeps(text)[0], TOWER, 1e-4);
  expect(readSweeps(text.replace(/(\d)\.(\d)/g, "$1,$2"))).toEqual(readSweeps(text));
});

test("a pattern analysis repeats the frequency without adding a point, and Source 2 is a second sweep", () => {
  const text = `${sourceData([[7e6, 30, -5]])}Source 2  Voltage = 1 V at 0 deg.
  Impedance = 20 + J 9 ohms
  ------- PATTERN ANALYSIS -------
Frequency = 7 MHz
Forward gain: 5.1 dBi
`;
  expect(readSweeps(text).map(rowsOf)).toEqual([[[7e6, 30, -5]], [[7e6, 20, 9]]]);
});

test("FF Tab of 3·cos² gives 4.77 dBi and 45°", () => {
  const [pattern] = antband("pattern ff.txt --json", folderWith({ "ff.txt": ffTab() })).json().patterns;
  expect(pattern.peakGainDbi).toBe(4.77);
  expect(pattern.elevationBeamwidthDeg).toBeNear(45, 0.002);
});

test("FF Tab is no sweep, but gives another file its gain", () => {
  expect(refusalOf(ffTab()).message).toMatch(/pattern.*LastZ\.txt/);
  const folder = folderWith({ "ff.txt": ffTab().replace("= 0 dBi", "= 1 dBi"), "LastZ.txt": lastZ(TOWER) });
  const [{ pattern }] = antband("analyze LastZ.txt --pattern ff.txt --json", folder).json().results;
  expect(pattern).toMatchObject({ gainDbi: 5.77, gainSource: "pattern" });
});
