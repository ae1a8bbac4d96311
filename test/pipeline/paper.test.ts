import { expect, test } from "vitest";
import { runStudy } from "../../src";
import { studyJsonSchema } from "../../src/study/schema";
import { expectAlike } from "../support/alike";
import { antband, contentsOf, folderWith, textIn } from "../support/product";

const paper = antband("paper --json").json();

const computed = (antenna, quantity) =>
  [65e3, 283.5e3].map(
    (hertz) =>
      paper.rows.find((row) => row.antenna === antenna && row.quantity === quantity && row.frequencyHz === hertz)
        ?.computed,
  );

function expectPair(values, expected, share) {
  for (const [i, value] of expected.entries()) if (value) expect(values[i]).toBeNear(value, share);
}

// Worked out apart from this code, from the impedances, slopes and gains that the paper prints.
test.each([
  ["inductance_h", 85.332e-6, 113.6e-6],
  ["capacitance_f", 3.3443e-9, 2.8443e-9],
  ["tuning_inductance_h", 1707.4e-6, null],
  ["tuning_capacitance_f", null, 112.6e-9],
  ["bandwidth_lossless_hz", 51.91, 18_675],
  ["bandwidth_with_loss_hz", 229.47, 21_477],
  ["antenna_only_bandwidth_lossless_hz", 51.91, 19_150],
  ["antenna_only_bandwidth_with_loss_hz", 229.47, 22_020],
  ["efficiency", 0.2262, 0.8695],
  ["transmitter_w", 27_190, 315.3],
  ["bpsk_rule_of_thumb_bps", 200, 20_000],
  ["msk_rule_of_thumb_bps", 400, null],
])("%s from the stated inputs is right to 0.1%%", (quantity, ...expected) => {
  expectPair(computed("Stated", quantity), expected, 0.001);
});

test("the station stands at 72 kV, and passes 71% of 400 bit/s MSK", () => {
  const { power, signal } = paper.results[1];
  expect(power.baseVoltageV).toBeNear(72e3, 0.01);
  expect(signal.occupiedBandwidthHz).toBeNear(473, 0.002);
  expect(signal.powerPassed).toBeCloseTo(0.71, 2);
});

test("the committed output is what the command writes (if not, run npm start and commit the result)", () => {
  const folder = folderWith();
  expect(antband("paper --out .", folder).status).toBe(0);
  expectAlike(contentsOf(folder), contentsOf("output"));
});

test("that comparison forgives rounding, and nothing more", () => {
  const compare = (text) => () => expectAlike({ "a.csv": text }, { "a.csv": "Q,308.07112670194726,3.3e-12" });
  expect(compare("Q,308.0711267019473,3.3e-12")).not.toThrow();
  for (const text of ["Q,308.07113,3.3e-12", "Q,308.0711267019473,3.4e-12", "Q,-308.0711267019473,3.3e-12", "Q,"])
    expect(compare(text)).toThrow();
});

test("the committed schema is the one that studies are checked against", () => {
  expect(JSON.parse(textIn("data/study.schema.json"))).toEqual(studyJsonSchema());
});

test("the 630 m station radiates its 5 W EIRP", async () => {
  const { results, errors } = await runStudy("data/630m-station.yaml");
  const { power, resistance, pattern } = results[0];
  expect(errors).toEqual([]);
  expect(power.baseCurrentA ** 2 * resistance.radiationOhm * 10 ** (pattern.gainDbi / 10)).toBeNear(5, 1e-9);
});
