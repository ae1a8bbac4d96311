/** Made-up files in the layouts of the programs that antband reads. None of them is an export of those programs. */
import type { Row } from "./antennas";

type Spell = (value: number) => string;
export const digits =
  (count: number): Spell =>
  (value) =>
    String(Number(value.toPrecision(count)));

const lines = (...parts: (string | string[])[]): string => `${parts.flat().join("\n")}\n`;

export function reflection(r: number, x: number, referenceOhm = 50): [number, number] {
  const below = (r + referenceOhm) ** 2 + x * x;
  return [(r * r - referenceOhm ** 2 + x * x) / below, (2 * referenceOhm * x) / below];
}

export function swr(r: number, x: number, referenceOhm = 50): number {
  const size = Math.hypot(...reflection(r, x, referenceOhm));
  return (1 + size) / (1 - size);
}

export const csv = (rows: Row[], spell: Spell = String): string =>
  lines(
    "Frequency (Hz),R (ohm),X (ohm)",
    rows.map(([f, r, x]) => `${f},${spell(r)},${spell(x)}`),
  );

interface Touchstone {
  parameter?: "S" | "Y" | "Z";
  notation?: "RI" | "MA" | "DB";
  referenceOhm?: number;
  version?: 1 | 2;
  spell?: Spell;
  /** Added to each real and imaginary part, as an analyser's noise is. */
  noise?: () => number;
}

export function touchstone(rows: Row[], options: Touchstone = {}): string {
  const { parameter = "S", notation = "RI", referenceOhm = 50, version = 1, spell = String, noise = () => 0 } = options;
  const norm = version === 1 ? referenceOhm : 1;
  const body = rows.map(([f, r, x]) => {
    const admittance = norm / (r * r + x * x);
    const exact = { S: reflection(r, x, referenceOhm), Z: [r / norm, x / norm], Y: [r * admittance, -x * admittance] };
    const [re, im] = [exact[parameter][0]! + noise(), exact[parameter][1]! + noise()];
    const [size, degrees] = [Math.hypot(re, im), (Math.atan2(im, re) * 180) / Math.PI];
    const pair = { RI: [re, im], MA: [size, degrees], DB: [20 * Math.log10(size), degrees] }[notation];
    return `${f} ${pair.map(spell).join(" ")}`;
  });
  const optionLine = `# Hz ${parameter} ${notation} R ${referenceOhm}`;
  if (version === 1) return lines(optionLine, body);
  const counts = ["[Number of Ports] 1", `[Number of Frequencies] ${rows.length}`];
  return lines("[Version] 2.0", optionLine, counts, "[Network Data]", body, "[End]");
}

/** One list of rows for each source. */
export function lastZ(...sources: Row[][]): string {
  const basic: Spell = (value) => digits(7)(value).replace(/^(-?)0\./, "$1.");
  const row = (source: number, [f, r, x]: Row) => [f / 1e6, source, r, x, swr(r, x), swr(r, x, 75)].map(basic).join();
  return lines(
    '"EZNEC+ ver. 6.0"',
    '"Tower, made up","1/2/2026 3:04:05 PM"',
    '"Alt Z0: ",75',
    '"Freq MHz","Src #","R","X","SWR (50 ohms)","SWR (alt. Z0)"',
    sources[0]!.flatMap((_, i) => sources.map((rows, source) => row(source + 1, rows[i]!))),
  ).replaceAll("\n", "\r\n");
}

export const sourceData = (rows: Row[]): string =>
  lines(
    "                    EZNEC+ ver. 6.0\n\nMade-up tower        1/2/2026     3:04:05 PM\n",
    rows.flatMap(([f, r, x]) => [
      "  --------------- SOURCE DATA ---------------\n",
      `Frequency = ${digits(7)(f / 1e6)} MHz\n`,
      "Source 1      Voltage = 1 V. at 0.0 deg.",
      `              Impedance = ${digits(4)(r)} ${x < 0 ? "-" : "+"} J ${digits(4)(Math.abs(x))} ohms`,
      "              SWR (50 ohm system) > 100\n",
    ]),
  );

/** A short monopole over perfect ground, whose gain is 3·cos² of the elevation times its efficiency. */
const monopoleDbi = (elevationDeg: number, efficiency: number, nullDbi: number): string =>
  Math.max(
    nullDbi,
    10 * Math.log10(3 * efficiency * Math.cos((elevationDeg * Math.PI) / 180) ** 2 - 1e-30) || nullDbi,
  ).toFixed(2);

export const ffTab = (efficiency = 1): string =>
  lines(
    "EZNEC+ ver. 6.0\n  --------------- FAR FIELD PATTERN DATA ---------------",
    "Frequency = 0.065 MHz\nReference = 0 dBi\nElevation Pattern   Azimuth angle = 0 deg.",
    "Deg   V dB   H dB   Tot dB   V Pha   H Pha",
    Array.from({ length: 181 }, (_, degrees) => {
      const gain = monopoleDbi(degrees, efficiency, -99.99);
      return `${degrees}  ${gain}  -99.99  ${gain}  0.00  0.00`;
    }),
  );

export const antscope = (rows: Row[]): string =>
  `${JSON.stringify({ Measurements: rows.map(([f, r, x]) => ({ fq: f / 1e6, r, x })) }, null, 1)}\n`;

/** Fortran's E format, in which a minus sign takes the place of the blank between fields. */
export const fortran = (value: number, decimals = 5): string =>
  value
    .toExponential(decimals)
    .replace(/e([+-])(\d)$/, "e$10$2")
    .toUpperCase()
    .padStart(decimals + 7);

export const necCard = (name: string, integers: (number | string)[], reals: number[] = []): string =>
  ` ***** DATA CARD NO.  1   ${name} ${[0, 1, 2, 3].map((i) => String(integers[i] ?? 0).padStart(5)).join("")}` +
  [0, 1, 2, 3, 4, 5].map((i) => ` ${fortran(reals[i] ?? 0)}`).join("");

/** A table at 1 V. `port` is its leading integers. */
export function necFeed([, r, x]: Row, port = "     1     1", heading = "ANTENNA INPUT PARAMETERS"): string {
  const [g, b] = [r / (r * r + x * x), -x / (r * r + x * x)];
  return lines(
    `      - - - ${heading} - - -\n`,
    "   TAG   SEG.    VOLTAGE (VOLTS)    CURRENT (AMPS)    IMPEDANCE (OHMS)    ADMITTANCE (MHOS)    POWER",
    "   NO.   NO.    REAL    IMAG.    REAL    IMAG.    REAL    IMAG.    REAL    IMAG.    (WATTS)",
    port + [1, 0, g, b, r, x, g, b, g / 2].map((value) => fortran(value)).join(""),
  );
}

export const necBudget = (efficiency: number): string =>
  lines(
    "      - - - POWER BUDGET - - -",
    `   INPUT POWER   =${fortran(1, 4)} WATTS`,
    `   RADIATED POWER=${fortran(efficiency, 4)} WATTS`,
    `   EFFICIENCY    = ${(100 * efficiency).toFixed(2)} PERCENT`,
  );

export function necPattern(efficiency = 1, azimuths = 1): string {
  const rows = Array.from({ length: 91 * azimuths }, (_, i) => {
    const gain = Number(monopoleDbi(90 - (i % 91), efficiency, -999.99));
    const fixed = [i % 91, Math.floor(i / 91), gain, -999.99, gain].map((value) => value.toFixed(2).padStart(9));
    return `${fixed.join("")}    0.00000     0.00  LINEAR    1.00000E-02    90.00    0.00000E+00     0.00`;
  });
  return lines("      - - - RADIATION PATTERNS - - -\n", "  - - ANGLES - -     - POWER GAINS -", rows);
}

/** An FR card over evenly spaced rows, and what is printed at each frequency. */
export const necSweep = (rows: Row[], tables: (row: Row) => string = necFeed): string =>
  lines(
    necCard("FR", [0, rows.length], [rows[0]![0] / 1e6, ((rows[1] ?? rows[0]!)[0] - rows[0]![0]) / 1e6]),
    rows.flatMap((row) => [
      "      - - - - - - FREQUENCY - - - - - -\n",
      `      FREQUENCY=${fortran(row[0] / 1e6, 4)} MHZ\n`,
      "      - - - ANTENNA ENVIRONMENT - - -\n\n      PERFECT GROUND\n",
      tables(row),
    ]),
  );

export const necPrintout = (parts: string[], comment = "Made-up tower"): string =>
  lines(
    "      NUMERICAL ELECTROMAGNETICS CODE (NEC-2D)\n",
    `      - - - - COMMENTS - - - -\n\n      ${comment}\n`,
    "      - - - STRUCTURE SPECIFICATION - - -\n",
    necCard("EX", [0, 1, 1], [1]),
    parts,
    necCard("EN", []),
  );

/** C's "%18.9e". */
const exponential = (value: number): string => fortran(value, 9).toLowerCase().padStart(18);

export const nanoVnaApp = (rows: Row[], pairs = 1): string =>
  lines(
    rows.map(([f, r, x]) => {
      const parts = [...reflection(r, x), ...new Array(2 * pairs - 2).fill(0)];
      return [f.toFixed(0).padStart(15), ...parts.map(exponential)].join(";");
    }),
  );

/** One list of rows for each band. */
export const nwl = (...bands: Row[][]): string =>
  lines(
    bands.flatMap((rows) => ["\\", ...rows.map(([f, r, x]) => `${f / 1e6}  ${r.toFixed(9)}  ${x.toFixed(9)}`)]),
    "[set]\nZW 50\nL1 2.5 RK=[RG_58]\nX1 1 3.5",
  );

export const mininecModel = (loadOhm = 0): string =>
  lines(
    "     ********\n  MINI-NUMERICAL ELECTROMAGNETICS CODE\n      MININEC\n     ********\n",
    "ENVIRONMENT (+1 FOR FREE SPACE, -1 FOR GROUND PLANE): -1\nNO. OF WIRES: 1\n 0  0  90  .5  0  10",
    "     **** ANTENNA GEOMETRY ****\nNO. OF SOURCES :  1\nNUMBER OF LOADS 1",
    `PULSE NO.,RESISTANCE,REACTANCE:  1 , ${loadOhm} , 0`,
  );

/** One frequency, with a row for each source. BASIC puts a blank where a plus sign would be. */
export function mininecSolution(...sources: Row[]): string {
  const basic: Spell = (value) => (value < 0 ? "" : " ") + String(value).replace(/^(-?)0\./, "$1.");
  return lines(
    `FREQUENCY (MHZ):${basic(sources[0]![0] / 1e6)} \n********    SOURCE DATA     ********`,
    sources.flatMap(([, r, x], i) => [
      `PULSE  ${i + 1}      VOLTAGE = ( 1 , 0 J)`,
      `              IMPEDANCE = (${basic(r)} ,${basic(x)} J)`,
    ]),
  );
}

/** S11 and S21 of an antenna between two ports, from the voltage divider that they make. */
export function throughFixture(fixture: "series" | "shunt", r: number, x: number, referenceOhm = 50): number[] {
  const loaded = (r + referenceOhm) ** 2 + x * x;
  const parallel = [r * (r + referenceOhm) + x * x, x * referenceOhm].map((part) => (referenceOhm * part) / loaded);
  const [re, im] =
    fixture === "series"
      ? reflection(r + referenceOhm, x, referenceOhm)
      : reflection(parallel[0]!, parallel[1]!, referenceOhm);
  return fixture === "series" ? [re, im, 1 - re, -im] : [re, im, 1 + re, im];
}
