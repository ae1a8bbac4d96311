/** The deck reader and writer, held against real nec2c. */
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { abs, complex, divide, multiply, subtract, tan } from "mathjs";
import { expect, test } from "vitest";
import { readDeck } from "../../src/model/deck/read";
import { writeDeck } from "../../src/model/deck/write";
import { countedBlock, ez, INVERTED_L } from "../support/eznec";
import { deck, expectImpedance, expectSameImpedance, LIGHT, resultOn, resultsOn, tee } from "../support/models";
import { antband, codesOf, folderWith, textIn } from "../support/product";

const NEC = { solver: "nec2c" };

/** The Z of the first source, as nec2c itself prints it. */
function impedanceBy(text) {
  const cwd = folderWith({ "a.nec": text });
  expect(spawnSync("nec2c", ["-i", "a.nec", "-o", "a.out"], { cwd }).status).toBe(0);
  const row = textIn(cwd, "a.out").split("ANTENNA INPUT PARAMETERS")[1].split("\n")[3];
  return complex(
    ...row
      .match(/-?\d\.\d+E[-+]\d\d/g)
      .slice(4, 6)
      .map(Number),
  );
}

const whole = (min, max) => fc.integer({ min, max });
const tenths = (min, max) => whole(10 * min, 10 * max).map((n) => n / 10);
const some = (...cards) =>
  fc.tuple(...cards.map((card) => fc.option(card, { freq: 2 }))).map((all) => all.filter(Boolean));
const card = (...fields) =>
  fc.tuple(...fields.map((field) => (field instanceof fc.Arbitrary ? field : fc.constant(field))));

/** Wire 1, in the air and off every axis, is then copied, moved and scaled. Loads are on it alone, as NEC's symmetry needs. */
const randomDeck = fc.record({
  wire: card(
    "GW",
    1,
    whole(6, 12),
    tenths(3, 5),
    tenths(3, 5),
    tenths(30, 33),
    tenths(9, 14),
    tenths(6, 9),
    tenths(30, 36),
    0.002,
  ),
  copies: some(
    fc.oneof(
      card("GR", 1, whole(2, 4)),
      card("GX", 1, fc.constantFrom(100, 10, 110)),
      card("GM", 1, 2, 0, 0, 70, 0, 0, 3, 0),
    ),
  ),
  changes: some(
    card("GM", 0, 0, fc.constantFrom(0, 20), fc.constantFrom(0, -15), whole(0, 90), tenths(0, 5), 0, 0, 0),
    card("GS", 0, 0, fc.constantFrom(0.3048, 2)),
    card("GW", 20, 7, 0, 0, 80, 0, 0, 90, 0.002),
    card("GW", 30, 1, -0.001, 0, 9000, 0.001, 0, 9000, 0.00001),
  ),
  ground: fc.constantFrom(
    [["GE", 0]],
    [
      ["GE", 1],
      ["GN", 1],
    ],
    [
      ["GE", 0],
      ["GN", 0, 0, 0, 0, 13, 0.005],
    ],
  ),
  loads: some(
    card("LD", 0, 1, whole(0, 3), whole(3, 5), whole(1, 90), 2e-6, 0),
    fc.constantFrom(["PT", -1], ["PQ", -1], ["EK", 0]),
    card("LD", 1, 1, whole(1, 6), 0, 5000, 0, 1e-11),
    card("LD", whole(2, 4), 1, 0, 0, tenths(1, 9), 0, 0),
    card("LD", 5, 1, 0, 0, 1e6),
  ),
  links: some(
    card("TL", 1, 1, 1, 6, fc.constantFrom(300, -50), tenths(0, 9), 0, fc.constantFrom(0, 0.001), 0, 0),
    card("NT", 1, 2, 1, 5, 0.001, -0.01, fc.constantFrom(-0.001, 0), fc.constantFrom(0.01, 0), 0.001, tenths(-1, 1)),
  ),
  source: card("EX", 0, 1, whole(1, 6), 0, 1, 0),
  megahertz: tenths(5, 15),
  // Fields in columns of one width, or parted at random.
  spacing: fc.oneof(
    whole(2, 13),
    fc.array(fc.constantFrom(" ", ",", ", ", "  ", "    ", "         "), { minLength: 5, maxLength: 23 }),
  ),
  points: fc.boolean(),
});

test("seeded decks in any spacing give the same Z as written and as printed", () => {
  fc.assert(
    fc.property(randomDeck, ({ wire, copies, changes, ground, loads, links, source, megahertz, spacing, points }) => {
      const stub = changes.some(([, tag]) => tag === 30) ? [["TL", 1, 3, 30, 1, 450, 4, 0, 0, 1e10, 0]] : [];
      const cards = [
        wire,
        ...copies,
        ...changes,
        ...ground,
        ...loads,
        ...links,
        ...stub,
        source,
        ["FR", 0, 1, 0, 0, megahertz, 0],
      ];
      const lines = cards.map(([name, ...values], row) => {
        const integers = /^G[^N]/.test(name) ? 2 : 4;
        const fields = values.map((value, i) =>
          points && i >= integers && Number.isInteger(value) && value < 1e5 ? `${value}.` : `${value}`,
        );
        if (typeof spacing === "number")
          return (
            name +
            fields.map((field) => ` ${field}`.padStart(Math.min(spacing, Math.floor(110 / fields.length)))).join("")
          );
        // One card has commas or blanks, as a lone comma among blanks may be a decimal one.
        const gaps = spacing.filter((gap) => gap.includes(",") === spacing[row % spacing.length].includes(","));
        return `${name} ${fields.map((field, i) => (i > 0 ? gaps[(row + i) % gaps.length] : "") + field).join("")}`;
      });
      const text = ["CE", ...lines, "XQ", "EN", ""];
      const [theirs, ours] = [text.join("\n"), writeDeck(readDeck(text)[0])].map(impedanceBy);
      expect(abs(subtract(ours, theirs)), text.join("\n")).toBeLessThan(3e-4 * abs(theirs));
    }),
    { numRuns: 150 },
  );
});

const BARE = { ...INVERTED_L, ground: "P", resistivity: 0, loads: [] };
const REMOTE = { ...BARE, virtual: [1, 2], sources: [{ wire: 3, percent: 25, type: "I" }] };
const [V1, V2, FOOT] = [
  [3, 25],
  [3, 75],
  [1, 0],
];
const HALF_WAVE = { from: V1, to: FOOT, ohms: 50, length: -180, factor: 0.66 };
const COIL = { from: V2, to: FOOT, values: [0, 0, 0, 0], rlc: [2, 0, 3e-4, 0, 0, 0, 0.475, 0], kinds: "SP" };
const MATCHED = { transformers: [{ from: V1, to: V2, values: [50, 2] }], lNetworks: [COIL] };
const inLine = (z, radians) =>
  multiply(50, divide(z.add(complex(0, 50 * tan(radians))), multiply(z, complex(0, tan(radians))).add(50)));

test.each([
  ["a half-wave line", { lines: [HALF_WAVE] }, (z) => z],
  ["a line of 30°", { lines: [{ ...HALF_WAVE, length: -30, ohms: -50 }] }, (z) => inLine(z, Math.PI / 6)],
  ["a transformer", { transformers: [{ from: V1, to: FOOT, values: [0.5, -3.5] }] }, (z) => divide(z, 7).add(0.001)],
  ["a transformer and a coil", MATCHED, (z) => multiply(25, z.add(complex(2, 2 * Math.PI * 475e3 * 3e-4))).add(0.1)],
])("nec2c gives a short antenna behind %s its closed form", async (_, change, closedForm) => {
  const { impedance } = await resultOn(ez(BARE), NEC);
  const { re, im } = closedForm(complex(impedance.resistanceOhm, impedance.reactanceOhm));
  // nec2c takes light to be 25 parts in a million faster, which a half wave before so high a Z makes much of.
  expectImpedance(await resultOn(ez({ ...REMOTE, ...change }), NEC), re, im, change.lines ? 5e-3 : 1e-3);
});

const QUARTER_WAVE = {
  megahertz: 1.85,
  wires: [0, 40].map((x) => ({ ends: [x, 0, 0, x, 0, 39], diameter: 0.002, segments: 30 })),
};

test.each([
  ["a lossy half-wave line", { lines: [HALF_WAVE], blocks: { 14: countedBlock(1, [0.02, 1.85]) } }],
  [
    "a lossy stub",
    { lines: [HALF_WAVE, { ...HALF_WAVE, to: [-1, 0], length: 20 }], blocks: { 14: countedBlock(2, [0, 0.05, 0, 0]) } },
  ],
  ["a transformer and a coil", { ...MATCHED, lNetworks: [{ ...COIL, rlc: [9, 0, 2e-6, 0, 0, 0, 0, 0] }] }],
  ["an L network of R + jX", { lNetworks: [{ from: V1, to: FOOT, values: [5, 40, 3, -200] }] }],
  ["a load on a node", { lines: [HALF_WAVE], loads: [{ wire: 3, percent: 25, z: [60, 40] }] }],
  ["a load across the feed", { sources: BARE.sources, loads: [{ wire: 1, percent: 0, z: [60, 40], across: true }] }],
  [
    "a second current source, and a lossy line",
    {
      lines: [HALF_WAVE],
      blocks: { 14: countedBlock(1, [0.02, 0]) },
      sources: [...REMOTE.sources, { wire: 2, percent: 0, type: "I", degrees: 30 }],
    },
  ],
  ["an idle source", { lines: [HALF_WAVE], sources: [...REMOTE.sources, { wire: 2, percent: 0, size: 0 }] }],
])("both solvers agree on Z, Q and efficiency with %s", async (_, change) => {
  const model = ez({ ...REMOTE, ...QUARTER_WAVE, ...change });
  const [ours, theirs] = [await resultsOn(model), await resultsOn(model, NEC)];
  expect(theirs).toHaveLength(ours.length);
  for (const [i, result] of theirs.entries()) {
    expectSameImpedance(result, ours[i], 0.03);
    expect(result.q.impedance).toBeNear(ours[i].q.impedance, 0.03);
    expect(result.power.efficiency).toBeNear(ours[i].power.efficiency, 0.02);
  }
});

test("a printed deck runs in nec2c, says what it fixed, and is read back as the same antenna", async () => {
  const model = ez({ ...REMOTE, ...MATCHED });
  const { stdout, stderr } = antband("convert a.ez --to nec", folderWith({ "a.ez": model }));
  expect(stderr).toMatch(/1 network, so the deck fixes their values at 475 kHz.*\[fixed-at-frequency\]/);
  const [direct, again, z] = [await resultOn(model, NEC), await resultOn(stdout, NEC), impedanceBy(stdout)];
  expectImpedance(direct, z.re, z.im, 1e-3);
  expectSameImpedance(again, direct, 1e-3);
  expect(again.q.impedance).toBeNear(direct.q.impedance, 0.01);
});

test("a gyrator gives the antenna's Z with either solver, and no warning", async () => {
  const wavelengthM = LIGHT / 475e3;
  const far = [100, 100.002].flatMap((count) => Array(3).fill(count * wavelengthM)).join();
  const text = tee("NT 4,2,1,1,0.,0.,0.,1.,0.,0.")
    .replace("GE", `GW 4,2,${far},.06\nGE`)
    .replace("EX 0 1 1", "EX 0 4 2");
  for (const solver of ["builtin", "nec2c"]) {
    const result = await resultOn(text, { solver });
    expectSameImpedance(result, await resultOn(tee(), { solver }), 1e-4);
    expect(codesOf(result)).toEqual([]);
  }
});

test("a pattern at each step of a sweep is printed at the carrier alone", () => {
  const folder = folderWith({
    "t.nec": tee().replace("FR 0 1 0 0 .475 0", "FR 0 21 0 0 .425 .005\nRP 0 7 1 1000 0 0 15 0"),
  });
  antband("simulate t.nec --solver nec2c --no-plots --out .", folder);
  const printout = textIn(folder, "nec/t.out");
  expect(printout.match(/RADIATION PATTERNS/g)).toHaveLength(3);
  expect(printout.match(/CURRENTS AND LOCATION/g)).toHaveLength(1);
});

const LOOP = ["GW 1 15 -15 0 1 15 0 1", "GW 2 7 15 0 1 15 0 15", "GW 3 15 15 0 15 -15 0 15", "GW 4 7 -15 0 15 -15 0 1"];

test.each([
  ["a low loop", LOOP, "13 .005", 0.475, true],
  ["the same wires with a gap", LOOP.slice(0, 3), "13 .005", 0.475, false],
  ["a dipole over the sea", ["GW 1 15 -39 0 3 39 0 3"], "80 5", 1.85, true],
  ["a dipole over soil", ["GW 1 15 -39 0 3 39 0 3"], "13 .005", 1.85, false],
  [
    "a mast with radials over the sea",
    ["GW 1 15 0 0 3 0 0 42", "GW 2 15 0 0 3 39 0 3", "GW 3 15 0 0 3 -39 0 3"],
    "80 5",
    1.85,
    false,
  ],
])("whether nec2c's R is doubted for %s", async (_, wires, soil, megahertz, isDoubted) => {
  const text = deck(
    ...wires.map((wire) => `${wire} .001`),
    "GE 0",
    `GN 2 0 0 0 ${soil}`,
    "EX 0 1 8 0 1",
    `FR 0 1 0 0 ${megahertz}`,
  );
  expect(codesOf(await resultOn(text, NEC)).includes("low-wires")).toBe(isDoubted);
});
