import { join } from "node:path";
import { expect } from "vitest";
import { simulate } from "../../src";
import { folderWith } from "./product";

export const LIGHT = 299_792_458;

export const deck = (...cards) => `${["CM Made up", "CE", ...cards, "EN"].join("\n")}\n`;

export const TEE_WIRES = ["GW 1 20 0 0 0 0 0 15 .001", "GW 2 10 0 0 15 10 0 15 .001", "GW 3 10 0 0 15 -10 0 15 .001"];
export const BASE_FED = ["EX 0 1 1 0 1 0", "FR 0 1 0 0 .475 0"];
/** A T over perfect ground at 475 kHz, with any further cards. */
export const tee = (...cards) => deck(...TEE_WIRES, "GE 1", "GN 1", ...cards, ...BASE_FED);

/** The report on a model's content. */
export const reportOn = (content, settings = {}) =>
  simulate(join(folderWith({ model: content }), "model"), { solver: "builtin", ...settings });

export async function resultsOn(content, settings = {}) {
  const { results, errors } = await reportOn(content, settings);
  expect(errors).toEqual([]);
  return results;
}

export const resultOn = async (content, settings = {}) => (await resultsOn(content, settings))[0];

export async function failureOn(content, settings = {}) {
  const { results, errors } = await reportOn(content, settings);
  expect(results).toEqual([]);
  expect(errors[0].message).not.toContain("internal error");
  return errors[0];
}

export function expectImpedance({ impedance }, resistanceOhm, reactanceOhm, share) {
  expect(impedance.resistanceOhm).toBeNear(resistanceOhm, share);
  expect(Math.abs(impedance.reactanceOhm - reactanceOhm)).toBeLessThan(share * Math.hypot(resistanceOhm, reactanceOhm));
}

export const expectSameImpedance = (result, { impedance }, share) =>
  expectImpedance(result, impedance.resistanceOhm, impedance.reactanceOhm, share);
