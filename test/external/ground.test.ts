/** Real ground against nec2c, whose Sommerfeld ground is sound for wires that are well above it. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { deck, resultOn } from "../support/models";
import { codesOf } from "../support/product";

test("seeded high wires get from real ground what nec2c gives them", async () => {
  const models = fc.record({
    ends: fc.tuple(fc.integer({ min: 8, max: 40 }), fc.integer({ min: 8, max: 40 })),
    soil: fc.constantFrom("13 .005", "5 .001", "20 .03"),
  });
  await fc.assert(
    fc.asyncProperty(models, async ({ ends: [from, to], soil }) => {
      const reach = Math.sqrt(40 ** 2 - (to - from) ** 2);
      const text = deck(
        `GW 1 41 0 0 ${from} ${reach} 0 ${to} .001`,
        "GE 0",
        `GN 2 0 0 0 ${soil}`,
        "EX 0 1 21 0 1",
        "FR 0 1 0 0 3.6",
      );
      const [own, nec] = [await resultOn(text), await resultOn(text, { solver: "nec2c" })];
      expect(own.impedance.resistanceOhm).toBeNear(nec.impedance.resistanceOhm, 0.02);
      expect(Math.abs(own.impedance.reactanceOhm - nec.impedance.reactanceOhm)).toBeLessThan(2);
      expect(own.power.efficiency).toBeNear(nec.power.efficiency, 0.03);
      expect(Math.abs(own.pattern.gainDbi - nec.pattern.gainDbi)).toBeLessThan(0.15);
    }),
    { numRuns: 12 },
  );
});

test("nec2c says when --loss at the feed is not the earth's", async () => {
  const shuntFed = deck(
    "GW 1 20 0 0 0 0 0 70 .01",
    "GW 2 8 20 0 0 0 0 21 .01",
    "GE 1",
    "GN 1",
    "EX 0 2 1 0 1",
    "FR 0 1 0 0 1",
  );
  expect(codesOf(await resultOn(shuntFed, { solver: "nec2c", lossOhm: 10 }))).toContain("loss-at-feed");
  expect(codesOf(await resultOn(shuntFed, { lossOhm: 10 }))).not.toContain("loss-at-feed");
});

test.each([
  ["low-wires", ["GW 1 60 0 0 2 300 0 2 .001", "GW 2 10 0 0 2 -41 0 2 .001", "GE 0", "GN 2 0 0 0 13 .005"]],
  ["thick-wire", ["GW 1 100 0 0 0 0 0 10 .3", "GE 1", "GN 1"]],
])("where nec2c is off by many times, it warns of %s", async (code, cards) => {
  const result = await resultOn(deck(...cards, "EX 0 1 1 0 1", "FR 0 1 0 0 1.83"), { solver: "nec2c" });
  expect(codesOf(result)).toContain(code);
});
