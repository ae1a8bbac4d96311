import { expect, test } from "vitest";
import { readSweeps } from "../../src";
import { codesOf, expectRows, refusalOf, rowsOf, TOWER, TOWER_CSV } from "../support/product";
import { antscope, csv, reflection, swr } from "../support/writers";

const table = (header, row) => `${header}\n${TOWER.map((values) => row(...values)).join("\n")}\n`;
const degrees = (re, im) => (Math.atan2(im, re) * 180) / Math.PI;

test.each(
  Object.entries({
    xnec2c: table("mhz,zreal,zimag,zmag,vswr,s11_real,s11_imag", (f, r, x) => [f / 1e6, r, x, 1, 2, -3, -4]),
    "AntScope's JSON": antscope(TOWER),
    "AntScope's CSV": table("#Frequency(MHz);R;X", (f, r, x) => [f / 1e6, r, x]),
    "vna/J": table("Frequency(Hz),Return Loss(dB),Phase(deg),Rs,SWR,Xs,|Z|", (f, r, x) => [f, -1, 9, r, "?", x, 1]),
    SARK: table('"SARK-110"\n"Freq(MHz)","Rs","Xs"', (f, r, x) => [f / 1e6, r, x]),
    AIM: table("", (f, r, x) => [f / 1e6, swr(r, x), r, x, Math.hypot(r, x), degrees(r, x), 0]),
    HFSS: table('"Freq [kHz]","re(Z(1,1)) []","im(Z(1,1)) []"', (f, r, x) => [f / 1e3, r, x]),
    "a commented header": table("#MHz ReZ ImZ", (f, r, x) => `${f / 1e6}  ${r}  ${x}`),
    "columns in any order": table("jX,note,R,f (kHz)", (f, r, x) => [x, "ok", r, f / 1e3]),
    "a units row": table("Frequency,R,X\nkHz,ohm,kohm", (f, r, x) => [f / 1e3, r, x / 1e3]),
    "a blank after a prefix": table("f (k Hz),R,X\n,ohm,k ohm", (f, r, x) => [f / 1e3, r, x / 1e3]),
    "magnitude and phase": table("Freq (Hz),|Z|,Phase (deg)", (f, r, x) => [f, Math.hypot(r, x), degrees(r, x)]),
    "one complex column": table("Freq (Hz),Z", (f, r, x) => [f, `${r} - j${-x}`]),
    "headings of two words": table("Freq MHz\tRe Z\tIm Z\tSWR", (f, r, x) => [f / 1e6, r, x, 9].join("\t")),
    "headings of two words between blanks": table("Freq (Hz)  Re Z  Im Z", (...row) => row.join(" ")),
    "tabs lined up by eye": table("#\tHz\t\tR\tX\tSWR", (...row) => [...row, 9].join("\t")),
    "a negated column": table("Freq (Hz),Re(Z),-Im(Z)", (f, r, x) => [f, r, -x]),
    "HFSS's named ports": table('"Freq [Hz]","re(Zt(T1,T1)) []","im(Zt(T1,T1)) []"', (...row) => row),
    "a unit after a dash": table("Frequency - kHz,Feed R,X - kohm", (f, r, x) => [f / 1e3, r, x / 1e3]),
    "a commented units row with a gap": table(
      "# Freq R X SWR\n# kHz ohm kohm",
      (f, r, x) => `${f / 1e3} ${r} ${x / 1e3} 9`,
    ),
    "a comment under the header": table("#Hz ReZ ImZ\n# frequency sweep", (...row) => row.join(" ")),
    "R and jX between blanks": table("Hz R jX", (f, r, x) => `${f} ${r} -j${-x}`),
    "parts of R beside the whole": table("Hz,R_rad (ohm),R_in,X_in", (f, r, x) => [f, r / 2, r, x]),
    "a resonant frequency beside the sweep's": table("Freq (Hz),f0 (kHz),± kHz,R,X", (f, r, x) => [f, 75, 1, r, x]),
    "words and a unit after a dash": table("Hz,R - measured (mΩ),X - k ohms", (f, r, x) => [f, r * 1e3, x / 1e3]),
    "units above the header": table("kHz,ohm,kohm\nFreq,R,X", (f, r, x) => [f / 1e3, r, x / 1e3]),
    "a minus inside a heading": table("Hz,Re(Z),Im(-Z)", (f, r, x) => [f, r, -x]),
    "primes for parts": table("Hz,Z',-Z''", (f, r, x) => [f, r, -x]),
    "numbered traces": table("Hz,Trace 1: Impedance: Real (Ω),Trace 1: Impedance: Imaginary (Ω)", (...row) => row),
    "a header between slashes": table('/"Freq(Hz)" "Rs" "Xs"/', (...row) => row.join(" ")),
    "HFSS variables named R and X": table('"R []","X []","Freq [Hz]","re(Z(1,1)) []","im(Z(1,1)) []"', (...row) => [
      2,
      3,
      ...row,
    ]),
    "S11 in dB and degrees": table("Freq(Hz),S11(DB),S11(DEG)", (f, r, x) => [
      f,
      20 * Math.log10(Math.hypot(...reflection(r, x))),
      degrees(...reflection(r, x)),
    ]),
    "a complex S11": table("Hz,S11", (f, r, x) => [f, `${reflection(r, x).join("")}i`]),
    S11: table("Freq (Hz),S11 real,S11 imag", (f, r, x) => [f, ...reflection(r, x)]),
  }),
)("reads %s", (_, text) => {
  expectRows(readSweeps(text)[0], TOWER);
});

test("each repeated pair of columns is a sweep", () => {
  const pair = (height) => `"re(Z(1,1)) [] - h='${height}'","im(Z(1,1)) [] - h='${height}'"`;
  const sweeps = readSweeps(`"Freq [MHz]",${pair("1m")},${pair("2m")}\n1,10,-5,20,-6\n`);
  expect(sweeps.map(rowsOf)).toEqual([[[1e6, 10, -5]], [[1e6, 20, -6]]]);
});

test.each([
  '"re(Z(1,1)) []","re(Z(2,2)) []","im(Z(2,2)) []","im(Z(1,1)) []"',
  "R simulated,R measured,X measured,X simulated",
  "R1,R2,X2,X1",
])("columns are paired by name in %s", (headings) => {
  expect(readSweeps(`Hz,${headings}\n1,10,20,-6,-5\n`).map(rowsOf)).toEqual([[[1, 10, -5]], [[1, 20, -6]]]);
});

test.each([
  ["Hz,R,X,Hz,R,X", "1,10,-5,2,20,-6"],
  ["R,X,Hz,R,X,Hz", "10,-5,1,20,-6,2"],
])("each pair in %s has its own frequency", (header, row) => {
  expect(readSweeps(`${header}\n${row}\n`).map(rowsOf)).toEqual([[[1, 10, -5]], [[2, 20, -6]]]);
});

test("each value of an HFSS variable is a sweep", () => {
  const runs = [0, 1, 2].map((n) => TOWER.map(([f, r, x]) => [f + 100 * n, r + n, x]));
  const rows = runs.flatMap((run, n) => run.map((row) => `${30 + n},${row}\n`));
  const sweeps = readSweeps(`"h [m]","Freq [Hz]","re(Z(1,1)) []","im(Z(1,1)) []"\n${rows.join("")}`);
  expect(sweeps.map(rowsOf)).toEqual(runs);
});

test("passes of different lengths keep their own rows", () => {
  const other = TOWER.map(([f, r, x]) => [f, 2 * r, x]);
  expect(readSweeps(csv([...TOWER.slice(3), ...other])).map(rowsOf)).toEqual([TOWER.slice(3), other]);
});

test("columns that do not say what they are of come with a warning", () => {
  expect(codesOf(readSweeps(table("Hz,Real,Imag", (...row) => row))[0])).toEqual(["assumed-columns"]);
});

test("a second pass with other values is a second sweep, not an average", () => {
  const other = TOWER.map(([f, r, x]) => [f, 2 * r, x]);
  expect(readSweeps(csv([...TOWER, ...other])).map(rowsOf)).toEqual([TOWER, other]);
});

test("passes that differ slightly but all one way are separate sweeps too", () => {
  const other = TOWER.map(([f, r, x]) => [f, r, 1.001 * x]);
  expect(readSweeps(csv([...TOWER, ...other])).map(rowsOf)).toEqual([TOWER, other]);
});

test.each([[[0, 500]], [[0, 300, 600]]])("passes that are offset by %j Hz are merged, with a warning", (offsets) => {
  const [sweep] = readSweeps(csv(offsets.flatMap((hertz) => TOWER.map(([f, r, x]) => [f + hertz, r, x]))));
  expect([sweep.points.length, codesOf(sweep)]).toEqual([11 * offsets.length, ["several-runs"]]);
});

test("a frequency unit is never guessed", () => {
  const text = table("", (f, r, x) => [f / 1e3, r, x]);
  expect(refusalOf(text).message).toContain("--freq-unit");
  expectRows(readSweeps(text, { frequencyUnit: "kHz" })[0], TOWER);
});

test("1,234 is refused until a flag settles it", () => {
  const text = "Freq (kHz);R;X\n137;2;-1,234\n138;2;-1,221\n";
  expect(refusalOf(text)).toMatchObject({ line: 2, message: expect.stringContaining("--decimal") });
  const reactance = (decimalMark) => readSweeps(text, { decimalMark })[0].points[0].reactanceOhm;
  expect([reactance("comma"), reactance("point")]).toEqual([-1.234, -1234]);
});

test("a gap costs its row, with a warning that names the line", () => {
  const [sweep] = readSweeps(TOWER_CSV.replace("62000,0.6", "62000,#N/A"));
  expectRows(sweep, TOWER.toSpliced(2, 1));
  expect(codesOf(sweep)).toEqual(["rows-dropped"]);
  expect(sweep.warnings[0].message).toContain("line 4");
});

test.each([
  ["a typing slip", TOWER_CSV.replace("62000,0.6", "62000,0.6.1"), 4, /"0.6.1" under "R \(ohm\)"/],
  ["unquoted decimal commas", TOWER_CSV.replace("62000,0.6", "62000,0,6"), 4, /4 cells/],
  ["a transmission scan", "Frequency(Hz),Transmission Loss(dB),Phase(deg),Rs,Xs\n1000,1,2,3,4\n", 1, /reflection/],
  ["an unknown unit", "f,R,X\nkHz,ohm,kilohm\n65,1,-0.7\n", 1, /no signed reactance/],
  ["units in the cells", "f (kHz),R,X\n65 kHz,1,-700\n", 2, /unit in the heading/],
  ["only parts of R", "Hz,R rad,R loss,X\n65,1,2,-700\n", 1, /whole resistance/],
  ["parallel values", "Hz,R - parallel,X - parallel\n65,1,-700\n", 1, /no impedance columns/],
  ["a sign in its own column", "Hz,R,,X\n65,1,-j,700\n", 1, /sign of X/],
  ["the halves of two ports", 'Hz,"dB(S(1,1))","ang_deg(S(2,2))"\n65,-1,40\n', 1, /belong together/],
  ["a phase that may be S21's", "Hz,S11 (dB),S21 (dB),Phase (deg)\n65,-1,-30,40\n", 1, /S11 phase/],
  ["a negative magnitude", "Hz,Magnitude,Phase (deg)\n65,-7,40\n", 1, /no impedance columns/],
  ["a prefix in capitals", "HZ,R (MOHM),X (OHM)\n65,600,-700\n", 1, /milliohms or megohms/],
  ["too many columns", `Hz${",R,X".repeat(2048)}\n65${",1,-7".repeat(2048)}\n`, 1, /limit of 4096 columns/],
  ["SWR alone", "Freq (MHz),SWR\n7,1.5\n7.1,1.4\n", 1, /no reactance/],
  ["row numbers with no heading", "MHz\tR\tX\n1\t7\t12\t121\n2\t7.1\t12\t127\n", 1, /line up/],
  ["a phase that may be Z's or S11's", "MHz,|Z|,Phase (deg),Return loss\n7,122,84,0.6\n", 1, /Z phase/],
  ["an angle of no unit", "Freq (MHz),|Z|,Phase\n7,50,1.2\n", 1, /degrees or radians/],
])("refuses %s, at its line", (_, text, line, cause) => {
  expect(refusalOf(text)).toMatchObject({ line, message: expect.stringMatching(cause) });
});

test("files that share a header line keep their own units", () => {
  const files = [
    [table("f,R,X\nkHz,ohm,kohm", (f, r, x) => [f / 1e3, r, x / 1e3]), {}],
    [table("f,R,X\nMHz,mohm,ohm", (f, r, x) => [f / 1e6, r * 1e3, x]), {}],
    [table("f,R,X", (...row) => row), { frequencyUnit: "Hz" }],
  ];
  for (const [text, options] of [...files, ...files]) expectRows(readSweeps(text, options)[0], TOWER);
  expect(refusalOf(files[2][0]).message).toMatch(/--freq-unit/);
});
