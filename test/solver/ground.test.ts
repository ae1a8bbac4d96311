/** Real ground, against its limits and against the complex image. test/external holds it against nec2c. */
import { add, complex, divide, multiply, sqrt, subtract } from "mathjs";
import { describe, expect, test } from "vitest";
import { besselJ0 } from "../../src/math/bessel";
import { TURNED, turn } from "../../src/math/phase";
import { deck, expectImpedance, expectSameImpedance, resultOn } from "../support/models";
import { codesOf } from "../support/product";

const MU = 4e-7 * Math.PI;
const SHAPES = {
  "a low dipole": ["GW 1 21 -20 0 2 20 0 2 .001", "EX 0 1 11 0 1"],
  "a sloper": ["GW 1 21 0 0 1 25 0 30 .001", "EX 0 1 11 0 1"],
  "an upright dipole": ["GW 1 21 0 0 .5 0 0 40 .001", "EX 0 1 11 0 1"],
};

describe.each(Object.entries(SHAPES))("%s", (_, [wire, source]) => {
  const over = (...ground) => resultOn(deck(wire, "GE 0", ...ground, source, "FR 0 1 0 0 3.6"));

  test("is as in free space over soil that is air", async () => {
    const [air, free] = [await over("GN 2 0 0 0 1.0001 1e-9"), await over()];
    expectSameImpedance(air, free, 0.002);
  });

  test("is as over perfect ground where the soil is a metal, and all its power reaches the sky", async () => {
    const [metal, perfect] = [await over("GN 2 0 0 0 1 1e7"), await over("GN 1")];
    expectSameImpedance(metal, perfect, 0.002);
    expect(metal.power.efficiency).toBeNear(1, 0.01);
  });

  test("is the same over the fast kind of ground", async () => {
    const [fast, accurate] = [await over("GN 0 0 0 0 13 .005"), await over("GN 2 0 0 0 13 .005")];
    expect(fast.impedance).toEqual(accurate.impedance);
    expect(codesOf(fast)).not.toContain("low-wires");
  });
});

test("a low loop loses what its image at a complex depth takes (Wait and Spies, 1969)", async () => {
  // The image holds where the loop is several skin depths up, as over the sea.
  const [side, height, siemens, hertz] = [10, 3, 5, 137e3];
  const corners = [
    [0, 0],
    [side, 0],
    [side, side],
    [0, side],
  ];
  const wires = corners.map(
    (from, i) => `GW ${i + 1} 9 ${from.join(" ")} ${height} ${corners[(i + 1) % 4].join(" ")} ${height} .002`,
  );
  const over = (...ground) => resultOn(deck(...wires, "GE 0", ...ground, "EX 0 1 5 0 1", `FR 0 1 0 0 ${hertz / 1e6}`));
  const omega = 2 * Math.PI * hertz;
  const depth = add(2 * height, divide(2, sqrt(complex(0, omega * MU * siemens))));
  // Neumann's integral. Each side couples with the image of itself and, against it, with that of the opposite side.
  const steps = 40;
  let mutual = complex(0, 0);
  for (let i = 0; i < steps; i++) {
    for (let k = 0; k < steps; k++) {
      const squared = add((((i - k) * side) / steps) ** 2, multiply(depth, depth));
      mutual = add(mutual, subtract(divide(1, sqrt(squared)), divide(1, sqrt(add(squared, side ** 2)))));
    }
  }
  const change = multiply(complex(0, -omega * 4e-7 * (side / steps) ** 2), mutual);
  const [{ impedance: free }, { impedance: low }] = [await over(), await over(`GN 2 0 0 0 13 ${siemens}`)];
  expect(low.resistanceOhm - free.resistanceOhm).toBeNear(change.re, 0.01);
  expect(low.reactanceOhm - free.reactanceOhm).toBeNear(change.im, 0.01);
});

test("a wire's segments do not matter, however low it runs", async () => {
  const low = (segments) =>
    resultOn(
      deck(
        `GW 1 ${segments} -20 0 .05 0 0 .05 .001`,
        "GW 2 1 0 0 .05 .5 0 .05 .001",
        `GW 3 ${segments} .5 0 .05 20 0 .05 .001`,
        "GE 0",
        "GN 2 0 0 0 13 .03",
        "EX 0 2 1 0 1",
        "FR 0 1 0 0 1.8",
      ),
    );
  const { impedance } = await low(40);
  expectImpedance(await low(4), impedance.resistanceOhm, impedance.reactanceOhm, 0.01);
});

test.each([0, 0.7, 5, 12.99, 13.01, 60])("J0(%d) is the mean of cos(x·sin θ)", (x) => {
  const mean =
    Array.from({ length: 200 }, (_, i) => Math.cos(x * Math.sin((Math.PI * i) / 200))).reduce(
      (sum, value) => sum + value,
    ) / 200;
  expect(besselJ0(x)).toBeCloseTo(mean, 9);
});

test.each([-700.3, -0.01, 0, 1, Math.PI, 12345.678])("the quick cosine and sine of %d are Math's", (radians) => {
  turn(radians);
  expect(TURNED[0]).toBeCloseTo(Math.cos(radians), 11);
  expect(TURNED[1]).toBeCloseTo(Math.sin(radians), 11);
});

test("a negative conductivity is the imaginary part of the permittivity, as in NEC", async () => {
  const [wire, source] = SHAPES["a low dipole"];
  const over = (soil) => resultOn(deck(wire, "GE 0", `GN 2 0 0 0 ${soil}`, source, "FR 0 1 0 0 3.6"));
  expectSameImpedance(await over("13 -25"), await over(`13 ${25 * 2 * Math.PI * 3.6e6 * 8.854e-12}`), 1e-3);
});
