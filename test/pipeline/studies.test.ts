import { join } from "node:path";
import { expect, test } from "vitest";
import { runStudy } from "../../src";
import { antband, folderWith, rowsIn, TOWER_CSV, textIn } from "../support/product";

const run = (study, files = {}) =>
  runStudy(join(folderWith({ "study.yaml": study, "sweeps/tower.csv": TOWER_CSV, ...files }), "study.yaml"));

/** Format version 1 as users have stored it. Later releases must keep opening this text. */
const VERSION_1 = `version: 1
title: Two antennas
settings: { loss: 2 ohm, erp: 10 kW }
antennas:
  - name: Tower
    files: sweeps\\tower.csv
    settings: { freq: 65 kHz, power: 1 kW }
    published:
      Table 2: { inductance_h: 80 uH }
  - name: Beacon
    impedance: 13.33 + j4.985
    slope: 1.41 ohm/kHz
    settings: { freq: 283.5 kHz, loss: 0 }
`;

test("paths are relative to the study, and an antenna's settings replace the study's", async () => {
  const { results, errors, rows } = await run(VERSION_1);
  expect(errors).toEqual([]);
  expect(results).toMatchObject([
    { title: "Tower", resistance: { addedLossOhm: 2 }, power: { transmitterW: 1000 } },
    { title: "Beacon", resistance: { addedLossOhm: 0 }, power: { erpW: 10_000 } },
  ]);
  expect(rows).toMatchObject([{ table: "Table 2", quantity: "inductance_h", published: 80e-6 }]);
  expect(rows[0].differencePercent).toBeNear(6.25, 1e-6);
});

test("each published table is written as CSV and Markdown", () => {
  const folder = folderWith({ "study.yaml": `\ufeff${VERSION_1}`, "sweeps/tower.csv": TOWER_CSV });
  expect(antband("run study.yaml --out out --no-plots", folder).status).toBe(0);
  expect(Number(rowsIn(folder, "out/tables/table-2.csv")[0].computed)).toBeNear(85e-6, 1e-6);
  expect(textIn(folder, "out/tables/table-2.md")).toContain("| 80 µH | 85 µH | +6.25% |");
});

test("a missing file costs only its antenna", async () => {
  const { results, errors } = await run(VERSION_1.replace("tower.csv", "mast.csv"));
  expect([results.map(({ title }) => title), errors.map(({ file }) => file)]).toEqual([
    ["Beacon"],
    ["sweeps/mast.csv"],
  ]);
});

test.each([
  ["loss: 0", "los: 0", 13, /"los".*did you mean "loss"/],
  ["    slope:", "    freq:", 12, /"freq".*under settings/],
  ["inductance_h", "inductance", 9, /did you mean "inductance_h"/],
  ["65 kHz", "65", 7, /ambiguous/],
  ["2 ohm", "-2", 3, /0 or more/],
  ["13.33 +", "-13.33 +", 11, /negative/],
  ["version: 1", "version: 2", 1, /upgrade/],
  ["version: 1\n", "", 1, /version: 1/],
  ["name: Beacon", "name: a: b", 10, /not valid YAML/],
])("%j written as %j is refused at its line", async (right, wrong, line, cause) => {
  const { results, errors } = await run(VERSION_1.replace(right, wrong));
  expect([results, errors]).toMatchObject([[], [{ line, message: expect.stringMatching(cause) }]]);
});

test("a kept printout of other dimensions is refused", async () => {
  const printout = { "nec/630m-vertical.out": textIn("test/fixtures/study-v1/nec/630m-vertical.out") };
  const { errors } = await run(
    textIn("test/fixtures/study-v1/630m-station.yaml").replace("height: 15 m", "height: 16 m"),
    printout,
  );
  expect(errors[0].message).toContain("other dimensions");
});
