import fc from "fast-check";
import { complex, divide } from "mathjs";
import { expect, test } from "vitest";
import { InputError } from "../../src";
import { writeDeck } from "../../src/model/deck/write";
import { readEznec } from "../../src/model/eznec/read";
import { metalImpedance } from "../../src/model/loads";
import { countedBlock, ez, INVERTED_L } from "../support/eznec";
import { deck, expectImpedance, expectSameImpedance, failureOn, LIGHT, resultOn } from "../support/models";

const BARE = { ...INVERTED_L, ground: "P", resistivity: 0, loads: [] };
const omegaAt = (hertz) => 2 * Math.PI * hertz;

test("a model gives what the same deck gives", async () => {
  const same = deck(
    "GW 1 15 0 0 0 0 0 15 .001",
    "GW 2 30 0 0 15 30 0 15 .001",
    "GE 1",
    "GN 1",
    `LD 5 0 0 0 ${1 / 1.74e-8}`,
    "EX 0 1 1 0 1",
    "FR 0 1 0 0 .475",
  );
  const result = await resultOn(ez({ ...BARE, resistivity: 1.74e-8 }));
  expectSameImpedance(result, await resultOn(same), 1e-6);
  expect(result).toMatchObject({ title: "Made-up 630 m inverted L", frequencyHz: 475e3, warnings: [] });
});

const trap = (omega) => divide(complex(3, omega * 1e-4), complex(1 - omega ** 2 * 1e-4 * 5e-10, omega * 3 * 5e-10));

test.each([
  ["a series RLC", "R", { rlc: [3, 1e-4, 1e-8] }, (omega) => complex(3, omega * 1e-4 - 1e8 / omega)],
  [
    "a parallel RLC",
    "R",
    { kind: "P", rlc: [9e3, 1e-4, 5e-10] },
    (omega) => divide(1, complex(1 / 9e3, omega * 5e-10 - 1e4 / omega)),
  ],
  ["a trap", "R", { kind: "T", rlc: [3, 1e-4, 5e-10] }, trap],
  [
    "a coil whose R grows as √f",
    "R",
    { rlc: [3, 1e-4, 0, 1.9] },
    (omega) => complex(3 * Math.sqrt(omega / omegaAt(1.9e6)), omega * 1e-4),
  ],
  [
    "a Laplace load",
    "L",
    {
      laplace: [
        [3, 1e-4],
        [1, 1.5e-9, 5e-14],
      ],
    },
    trap,
  ],
])("%s at the feed adds its own Z and slope", async (_, loadType, load, impedanceAt) => {
  const { impedance: bare } = await resultOn(ez(BARE));
  const loaded = await resultOn(ez({ ...BARE, loadType, loads: [{ wire: 1, percent: 0, ...load }] }));
  const [below, at, above] = [474.9e3, 475e3, 475.1e3].map((hertz) => impedanceAt(omegaAt(hertz)));
  expectImpedance(loaded, bare.resistanceOhm + at.re, bare.reactanceOhm + at.im, 1e-3);
  expect(loaded.impedance.reactanceSlopeOhmPerHz).toBeNear(
    bare.reactanceSlopeOhmPerHz + (above.im - below.im) / 200,
    1e-3,
  );
});

test("a wire's own impedance runs from its DC value to the skin effect's", () => {
  expect(metalImpedance(5.8e7, 1, 1e-3, 1).re).toBeNear(1 / (Math.PI * 1e-6 * 5.8e7), 1e-6);
  expect(metalImpedance(5.8e7, 1, 1e-3, 1).im).toBeNear(omegaAt(1) * 5e-8, 1e-6);
  for (const hertz of [2e7, 2.4e7]) {
    const surfaceOhm = Math.sqrt((Math.PI * hertz * 4e-7 * Math.PI) / 5.8e7) / (2 * Math.PI * 1e-3);
    expect(metalImpedance(5.8e7, 1, 1e-3, hertz).re).toBeNear(surfaceOhm + 1 / (4 * Math.PI * 1e-6 * 5.8e7), 1e-4);
  }
});

test.each([
  ["W", 1],
  ["J", -1],
])("a split source %s between two wires is one feed", async (type, way) => {
  const arm = (x) => ({
    ends: way > 0 && x < 0 ? [x, 0, 0, 0, 0, 0] : [0, 0, 0, x, 0, 0],
    diameter: 0.002,
    segments: 20,
  });
  const halves = { megahertz: 14.5, ground: "F", wires: [arm(5), arm(-5)], sources: [{ wire: 1, percent: 0, type }] };
  const whole = deck("GW 1 41 -5 0 0 5 0 0 .001", "GE 0", "EX 0 1 21 0 1", "FR 0 1 0 0 14.5");
  expectSameImpedance(await resultOn(ez(halves)), await resultOn(whole), 0.01);
});

test("lines get their length in air, and a stub a wire to end on", () => {
  const lines = [
    { from: [1, 0], to: [2, 50], ohms: -50, length: 33, factor: 0.66 },
    { from: [2, 100], to: [-1, 0], ohms: 450, length: -90, factor: 0.9 },
  ];
  const written = writeDeck(readEznec(ez({ ...BARE, lines })));
  expect(written).toContain("TL 1 1 2 16 -50 50 0 0 0 0\n");
  expect(written).toContain(`TL 2 30 9901 1 450 ${Number((LIGHT / 475e3 / 4).toPrecision(10))} 0 0 10000000000 0\n`);
});

test.each([
  ["F", /GE 0\nEX/],
  ["P", /GN 1\nEX/],
  ["RH", /GN 2 0 0 0 13 0.005\n/],
  ["RF", /GN 0 0 0 0 13 0.005\n/],
  ["RM", /GN 1\nGD 0 0 0 0 13 0.005 0 0\n/],
])("ground %s becomes its cards", (ground, cards) =>
  expect(writeDeck(readEznec(ez({ ...BARE, ground })))).toMatch(cards),
);

test("insulation lowers a dipole's resonance, and is doubted only on a short antenna", async () => {
  const dipole = (insulation, megahertz) =>
    resultOn(
      ez({
        megahertz,
        ground: "F",
        wires: [{ ends: [-5, 0, 0, 5, 0, 0], diameter: 0.002, segments: 21, insulation }],
        sources: [{ wire: 1, percent: 50 }],
      }),
    );
  const [bare, sheathed] = [await dipole(undefined, 14.5), await dipole([3, 0.001, 0], 14.5)];
  // A sine current in 10 m of wire sees half of the inductance.
  const addedOhm = omegaAt(14.5e6) * 5 * 2e-7 * 6 ** (1 / 12) * (2 / 3) * Math.LN2;
  expect(sheathed.impedance.reactanceOhm - bare.impedance.reactanceOhm).toBeNear(addedOhm, 0.15);
  expect(sheathed.warnings).toEqual([]);
  expect((await dipole([3, 0.001, 0], 1)).warnings).toMatchObject([{ code: "insulated-wire" }]);
});

test.each([
  [{ header: { 152: 1 } }, /transformers/],
  [{ header: { 156: 1 } }, /L networks/],
  [{ header: { 158: 2 } }, /virtual segments/],
  [{ ground: "RH", header: { 55: 60 } }, /radials/],
  [{ blocks: { 14: countedBlock(1, [0.5, 10]) } }, /lines with loss/],
  [{ blocks: { 13: countedBlock(1, [1e-7, 1]) } }, /wire by wire/],
  [{ wires: [{ ...BARE.wires[0], insulation: [3, 0.001, 0.02] }] }, /wire 1 has a loss tangent/],
  [{ wires: [{ ...BARE.wires[0], segments: 20000 }] }, /limit of 10000 segments/],
  [{ sources: [{ wire: 7, percent: 0 }] }, /source 1 is on wire 7/],
  [{ sources: [{ wire: 1, percent: 0, type: "W" }] }, /split at an end/],
  [{ sources: [] }, /no source/],
])("%j is refused by name", async (change, cause) =>
  expect((await failureOn(ez({ ...BARE, ...change }))).message).toMatch(cause),
);

test("a foreign binary is named as no model", async () => {
  expect((await failureOn(Buffer.alloc(2000, 1))).message).toMatch(/no NEC deck or EZNEC model/);
});

test("any wires and source are read as they were written", () => {
  const coordinate = fc.integer({ min: 0, max: 99999 }).map((n) => n / 100);
  const wire = fc.record({
    ends: fc.array(coordinate, { minLength: 6, maxLength: 6 }),
    diameter: fc.constantFrom(0.002, 0.05),
    segments: fc.integer({ min: 1, max: 99 }),
  });
  fc.assert(
    fc.property(
      fc.array(
        wire.filter(({ ends }) => ends[0] !== ends[3]),
        { minLength: 1, maxLength: 6 },
      ),
      fc.nat(),
      (wires, choice) => {
        const segment = choice % wires[0].segments;
        const model = readEznec(
          ez({ ...BARE, wires, sources: [{ wire: 1, percent: (100 * (segment + 0.5)) / wires[0].segments }] }),
        );
        expect(
          model.wires.map(({ from, to, radiusM, segments }) => ({
            ends: [...from, ...to],
            diameter: 2 * radiusM,
            segments,
          })),
        ).toEqual(wires);
        expect(model.feeds[0].taps).toEqual([{ wire: 0, segment, sign: 1 }]);
      },
    ),
  );
});

test("a file that is cut short is refused, and one with damaged bytes is read or refused", () => {
  const whole = ez({ ...INVERTED_L, lines: [{ from: [1, 0], to: [-2, 0], ohms: 50, length: 3, factor: 1 }] });
  fc.assert(
    fc.property(fc.nat(whole.length - 1), (length) => {
      expect(() => readEznec(whole.subarray(0, length))).toThrow(/cut off/);
    }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(509), fc.nat(255)), { maxLength: 6 }), (damages) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of damages) bytes[at] = value;
      try {
        expect(writeDeck(readEznec(bytes))).not.toMatch(/NaN|Infinity|undefined/);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 600 },
  );
});
