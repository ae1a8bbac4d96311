import fc from "fast-check";
import { add, complex, divide, lusolve, multiply, subtract } from "mathjs";
import { expect, test } from "vitest";
import { solveLinear } from "../../src/math/linear";
import { solveCircuit } from "../../src/network";
import { chainOf, farOf, nearOf } from "../../src/network/ladder";
import { componentFor, impedanceOf } from "../../src/network/parts";
import { LIGHT } from "../support/models";

const HERTZ = 1e6;
const LOAD = complex(30, -70);

const near = (actual, { re, im }, share = 1e-9) =>
  expect(Math.hypot(actual.re - re, actual.im - im)).toBeLessThanOrEqual(share * Math.hypot(re, im));
const line = (waves, loss?) => ({ kind: "line", impedanceOhm: 50, airLengthM: (waves * LIGHT) / HERTZ, loss });
const fixed = (kind, re, im) => ({ kind, part: { kind: "fixed", impedance: { re, im } } });

/** An ampere into node 1, with the load on node 0. */
const driven = (...branches) =>
  solveCircuit(
    {
      nodes: 2,
      admittances: [[divide(1, LOAD)]],
      branches,
      sources: [{ node: 1, kind: "current", drive: complex(1) }],
    },
    HERTZ,
  );

test.each([
  ["a half-wave line", [line(0.5)], LOAD],
  ["a quarter-wave line", [line(0.25)], divide(2500, LOAD)],
  ["an ideal transformer", [{ kind: "transformer", turns: -3 }], multiply(9, LOAD)],
  ["nothing", [], LOAD],
  ["an L network", [fixed("series", 1, 40), fixed("shunt", 30, 70)], complex(1 + 5800 / 60, 40)],
])("a load behind %s has its closed form, as a ladder and in a circuit", (_, stages, expected) => {
  near(nearOf(chainOf(stages, HERTZ), LOAD), expected);
  near(farOf(chainOf(stages, HERTZ), expected), LOAD);
  near(driven({ ends: [1, 0], twoPort: { stages } }).voltages[1], expected);
});

test.each([
  ["short", 50 * Math.tan(0.2 * Math.PI)],
  ["open", -50 / Math.tan(0.2 * Math.PI)],
])("a stub that is %s at either end has its reactance", (end, reactanceOhm) => {
  for (const ends of [
    [1, end],
    [end, 1],
  ])
    near(driven({ ends, twoPort: { stages: [line(0.1)] } }).voltages[1], complex(0, reactanceOhm));
});

test("a gyrator shows the load's admittance", () => {
  const twoPort = { y11: complex(0), y12: complex(0, 1), y22: complex(0) };
  near(driven({ ends: [1, 0], twoPort }).voltages[1], divide(1, LOAD));
});

test.each([
  [{ db: 3 }, 3],
  [{ db: 3, atHz: 4 * HERTZ }, 1.5],
  [{ db: 3, atHz: HERTZ, withReactance: true }, 3],
])("a line with the loss %j takes %d dB from a travelling wave", (loss, db) => {
  const { a, b, c } = chainOf([line(2.3, loss)], HERTZ);
  const sinh = multiply(complex(b), complex(c)).sqrt();
  // cosh ± sinh are e^γl and its inverse.
  expect(Math.abs(20 * Math.log10(add(complex(a), sinh).abs()))).toBeNear(db, 1e-9);
});

test("two voltage sources across each other are refused", () => {
  const sources = [1, 2].map((volts) => ({ node: 0, kind: "voltage", drive: complex(volts) }));
  expect(() => solveCircuit({ nodes: 1, admittances: [[complex(1)]], branches: [], sources }, HERTZ)).toThrow(
    /no solution/,
  );
});

test("the part for a fixed X has it there, and follows frequency elsewhere", () => {
  near(impedanceOf(componentFor(LOAD, HERTZ), 2 * HERTZ), complex(30, -35));
  near(impedanceOf(componentFor(LOAD.conjugate(), HERTZ), 2 * HERTZ), complex(30, 140));
});

const value = fc
  .tuple(fc.integer({ min: 1, max: 99 }), fc.integer({ min: -99, max: 99 }))
  .map(([re, im]) => complex(re, im));

test("any ladder of parts is reciprocal, and gives what series and parallel sums give", () => {
  const stage = fc.tuple(fc.constantFrom("series", "shunt"), value).map(([kind, { re, im }]) => fixed(kind, re, im));
  fc.assert(
    fc.property(fc.array(stage, { maxLength: 4 }), (stages) => {
      const { a, b, c, d } = chainOf(stages, HERTZ);
      near(subtract(multiply(complex(a), complex(d)), multiply(complex(b), complex(c))), complex(1), 1e-6);
      const expected = stages.reduceRight((z, { kind, part }) => {
        const own = complex(part.impedance);
        return kind === "series" ? add(z, own) : divide(multiply(z, own), add(z, own));
      }, LOAD);
      near(driven({ ends: [1, 0], twoPort: { stages } }).voltages[1], expected);
    }),
  );
});

test("linear equations are solved as mathjs solves them, whatever the order of their rows", () => {
  const systems = fc
    .integer({ min: 1, max: 6 })
    .chain((size) =>
      fc.array(fc.array(value, { minLength: size + 1, maxLength: size + 1 }), { minLength: size, maxLength: size }),
    );
  fc.assert(
    fc.property(systems, (all) => {
      const rows = all.map((row, i) => row.slice(1).map((own, j) => (i === j ? add(own, 2000) : own))).reverse();
      const right = all.map(([first]) => first);
      const expected = lusolve(rows, right).flat();
      for (const [i, own] of solveLinear(rows, right).entries()) near(own, expected[i], 1e-8);
    }),
  );
});
