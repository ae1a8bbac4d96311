import { expect, test } from "vitest";
import { antband, folderWith, textIn } from "../support/product";

const PAPER = "--height 132m --mast-radius 0.6m --top-wires 16 --angle 40 --drop 52.8m --wire-radius 5mm";

test("the paper's antenna goes from its dimensions to the reconstruction within 1%, by the committed decks", () => {
  const folder = folderWith();
  const run = antband(`simulate ${PAPER} --freq 65kHz --freq 283.5kHz --loss 2 --solver nec2c --json --out .`, folder);
  expect(run.json().errors).toEqual([]);
  // R, X, dX/df, gain, f/Q without and with loss, and the SWR 2 and 2.618 bands, from separate runs of nec2c 1.3.
  const expected = [
    [0.5398, -660.0, 0.01125, 4.7, 50.44, 237.3, 167.8, 237.3],
    [13.7, 19.42, 0.001419, 4.78, 18_420, 21_110, 14_890, 21_080],
  ];
  for (const [i, values] of expected.entries()) {
    const { impedance: z, pattern, bandwidth, swrBands, warnings } = run.json().results[i];
    const found = [z.resistanceOhm, z.reactanceOhm, z.reactanceSlopeOhmPerHz, pattern.gainDbi];
    found.push(bandwidth.losslessHz, bandwidth.withLossHz, swrBands[1].widthHz, swrBands[2].widthHz);
    for (const [k, value] of values.entries()) expect(found[k]).toBeNear(value, 0.01);
    expect(warnings).toMatchObject([{ code: "unlike-radii" }]);
  }
  expect(textIn(folder, "nec/monopole-65-khz.nec")).toBe(textIn("data/nec/kim-2018-65khz.nec"));
  expect(textIn(folder, "report.md")).toContain("geometry.svg");
});

/** 40π²(h/λ)², for 30 m at 475 kHz. */
const TEXTBOOK_OHM = 40 * Math.PI ** 2 * ((30 * 475e3) / 3e8) ** 2;

const deck = (load) =>
  `CE\nGW 1 20 0 0 0 0 0 30 0.005\nGE 1\nGN 1\n${load}EX 0 1 1 0 1 0\nFR 0 21 0 0 0.45 0.0025\nRP 0 91 1 1000 0 0 1 0\nEN\n`;

test("a short wire has the textbook's resistance and pattern, and a load in the deck equals --loss", () => {
  const folder = folderWith({ "bare.nec": deck(""), "loaded.nec": deck("LD 4 1 1 1 10 0\n") });
  const [bare] = antband("simulate bare.nec --solver nec2c --loss 10 --eirp 5W --json", folder).json().results;
  const [loaded] = antband("simulate loaded.nec --solver nec2c --eirp 5W --json", folder).json().results;
  expect(bare.impedance.resistanceOhm).toBeNear(TEXTBOOK_OHM, 0.05);
  expect(bare.pattern.gainDbi).toBeCloseTo(4.77, 1);
  expect(bare.pattern.elevationBeamwidthDeg).toBeNear(45, 0.01);
  expect(loaded.power.transmitterW).toBeNear(bare.power.transmitterW, 0.005);
});

test.each(["5mm", "0.5m", "1m"])("a mast of radius %s is cut into segments that give the textbook's R", (radius) => {
  const [{ impedance }] = antband(
    `simulate --height 30m --mast-radius ${radius} --freq 475kHz --solver nec2c --json`,
  ).json().results;
  expect(impedance.resistanceOhm).toBeNear(TEXTBOOK_OHM, 0.05);
});
