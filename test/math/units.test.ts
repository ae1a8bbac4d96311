import fc from "fast-check";
import { expect, test } from "vitest";
import { allDigits, formatQuantity, formatUncertain } from "../../src/units/format";
import { parseQuantity } from "../../src/units/parse";

test.each([
  ["65kHz", "Hz", 65e3],
  ["283.5 kHz", "Hz", 283.5e3],
  ["0.065mhz", "Hz", 65e3],
  ["10kW", "W", 1e4],
  ["500mW", "W", 0.5],
  ["30dBm", "W", 1],
  ["2", "Ω", 2],
  ["1.2 kΩ", "Ω", 1200],
  ["100ft", "m", 30.48],
  ["5mm", "m", 0.005],
  ["20kbit/s", "bit/s", 2e4],
  ["0dBd", "dBi", 2.15],
  ["70%", "%", 0.7],
])("%s is read in %s as %d", (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});

test.each([
  ["65", "Hz", /ambiguous/],
  ["10kW", "Hz", /like 65kHz/],
  ["1,5", "Ω", /cannot read/],
  ["3kg", "m", /cannot read/],
])("%s is refused as %s", (text, unit, cause) => {
  expect(() => parseQuantity(text, unit)).toThrow(cause);
});

test("quantities take the prefixes that engineers use", () => {
  const shown = [formatQuantity(85.332e-6, "H"), formatQuantity(0.5847, "Ω"), formatQuantity(999.99, "Hz")];
  expect(shown).toEqual(["85.33 µH", "0.5847 Ω", "1 kHz"]);
});

test("a value ends where its uncertainty does", () => {
  expect([formatUncertain(229.47, 1.12, "Hz"), formatUncertain(21477, 640, "Hz")]).toEqual([
    "229.5 ± 1.2 Hz",
    "21.5 ± 0.7 kHz",
  ]);
});

test("all digits of a number are those that JavaScript prints", () => {
  const examples = [[-0], [Infinity], [NaN], [1e21], [1e-7]];
  fc.assert(
    fc.property(fc.double(), (value) => allDigits(value) === String(value)),
    { examples },
  );
});
