import { InputError, quote } from "../../errors";
import { frequencyExponent, resistanceExponent } from "../../units/parse";
import type { Collector } from "../collector";
import { PLAIN_OHMS, type Spelling } from "../spelling";
import type { ReadOptions } from "../sweep";
import type { Column, Role } from "./names";

/** The columns that make one sweep. Without `second`, `first` holds the whole impedance, as in "0.58 - j697". */
export interface Trace {
  frequency: Column;
  hertzPerUnit: number;
  first: Column;
  second: Column | undefined;
  /** What to multiply the two columns by, for units such as kΩ. */
  factors: [number, number];
  spelling: Spelling;
}

/** What the layout is judged on besides the headings. */
export interface Context {
  line: number;
  options: ReadOptions;
  file: Collector;
  /** The values of a column in the first rows. */
  valuesOf(column: Column): number[];
}

type Pair = Pick<Trace, "first" | "second" | "spelling">;

function hertzPerUnit(column: Column, { options, line }: Context): number {
  const exponent = frequencyExponent(column.unit ?? "") ?? frequencyExponent(options.frequencyUnit ?? "");
  if (exponent !== undefined) return 10 ** exponent;
  throw new InputError("the table does not name its frequency unit: add --freq-unit Hz, kHz, MHz or GHz", line);
}

function polarNotation(angle: Column, { valuesOf, line }: Context): "ma" | "ma-radians" {
  if (angle.unit !== undefined) return /^rad/i.test(angle.unit) ? "ma-radians" : "ma";
  if (valuesOf(angle).some((value) => Math.abs(value) > 2 * Math.PI)) return "ma";
  throw new InputError(`${quote(angle.heading)} may be degrees or radians: add (deg) or (rad) to its heading`, line);
}

const inOhms = (column: Column): boolean => resistanceExponent(column.unit ?? "") !== undefined;

/** The first way in which the columns give an impedance, from the most direct to the least. */
function pairsIn(columns: readonly Column[], context: Context): Pair[] {
  const all = (...roles: Role[]) => columns.filter(({ role }) => role !== undefined && roles.includes(role));
  const zip = (firsts: Column[], seconds: Column[], spell: (first: Column, second: Column) => Spelling) => {
    if (firsts.length > 0 && seconds.length > 0 && firsts.length !== seconds.length) {
      const headings = [...firsts, ...seconds].map(({ heading }) => quote(heading)).join(", ");
      throw new InputError(`cannot tell which of ${headings} belong together: delete the spare one`, context.line);
    }
    return firsts.length === seconds.length
      ? firsts.map((first, i) => ({ first, second: seconds[i], spelling: spell(first, seconds[i]!) }))
      : [];
  };
  const reflection = (notation: Spelling["notation"]): Spelling => {
    context.file.warn("assumed-reference", "the table gives S11 without its reference, which was taken as 50 ohms");
    return { parameter: "s", notation, referenceOhm: 50 };
  };
  // A bare "Real" or "Magnitude" is in ohms only if it says so, or is too large for a reflection coefficient.
  const ohmic = (role: Role, partner: Role) =>
    all(role, partner).some((column) => inOhms(column) || context.valuesOf(column).some((v) => Math.abs(v) > 2))
      ? all(role).filter(({ unit }) => !/^db$/i.test(unit ?? ""))
      : [];
  const ownAngles = all("impedanceAngle");
  const angles = ownAngles.length > 0 || all("reflection").length > 0 ? ownAngles : all("angle");
  const complex = all("impedance").filter((column) => context.valuesOf(column).length === 0);
  const magnitudes = [...all("magnitude", "impedance"), ...ohmic("size", "size")];
  const ways: (() => Pair[])[] = [
    () => zip(all("resistance"), all("reactance"), () => PLAIN_OHMS),
    () => zip(ohmic("real", "imaginary"), all("imaginary"), () => PLAIN_OHMS),
    () => complex.map((first) => ({ first, second: undefined, spelling: PLAIN_OHMS })),
    () => zip(magnitudes, angles, (_, angle) => ({ ...PLAIN_OHMS, notation: polarNotation(angle, context) })),
    () => zip(all("reflectionReal"), all("reflectionImaginary"), () => reflection("ri")),
    () =>
      zip(all("reflection").slice(0, 1), all("reflectionAngle", "angle").slice(0, 1), (size, angle) => {
        if (angle.role === "angle" && magnitudes.length > 0 && angle.index !== size.index + 1) {
          const remedy = 'name it "Z phase" or "S11 phase"';
          throw new InputError(`${quote(angle.heading)} may be the angle of Z or of S11: ${remedy}`, context.line);
        }
        const negative = context.valuesOf(size).some((value) => value < 0);
        const inDecibels = negative || /db|rl|loss|log/i.test(size.heading + size.unit);
        const notation = polarNotation(angle, context);
        if (inDecibels && notation !== "ma") throw new InputError("give the phase of S11 in degrees", context.line);
        return reflection(inDecibels ? "db" : notation);
      }),
  ];
  for (const way of ways) {
    const pairs = way();
    if (pairs.length > 0) return pairs;
  }
  return [];
}

function factorOf(column: Column | undefined, spelling: Spelling, context: Context): number {
  if (!column) return 1;
  // Return loss is written with either sign; S11 in dB is negative.
  if (spelling.notation === "db" && column.role === "reflection" && /rl|loss/i.test(column.heading)) {
    return context.valuesOf(column).reduce((sum, value) => sum + value, 0) > 0 ? -1 : 1;
  }
  if (spelling.parameter === "z" && /^db$/i.test(column.unit ?? "")) {
    throw new InputError(`${quote(column.heading)} is in dB: export the impedance in ohms`, context.line);
  }
  return (column.negated ? -1 : 1) * 10 ** (resistanceExponent(column.unit ?? "") ?? 0);
}

function whyNoImpedance(columns: readonly Column[]): string {
  const has = (role: Role) => columns.some((column) => column.role === role);
  if (has("resistance")) return "the table has R but no signed reactance column";
  if (has("swr") || has("reflection") || has("magnitude")) {
    return "SWR, return loss or |Z| without phase holds no reactance, and so no circuit";
  }
  return `no impedance columns among ${quote(columns.map(({ heading }) => heading).join(", "))}`;
}

/** The sweeps that a header describes: one, or several where the columns repeat. */
export function tracesOf(columns: readonly Column[], context: Context): Trace[] {
  if (
    columns.some(({ role, heading }) => role === "transmission" && /transmission/i.test(heading)) &&
    !columns.some(({ role }) => role === "reflection")
  ) {
    throw new InputError("a transmission scan is not an impedance: scan again in reflection mode", context.line);
  }
  const pairs = pairsIn(columns, context);
  if (pairs.length === 0) {
    throw new InputError(`${whyNoImpedance(columns)}: export R and X, or a Touchstone file`, context.line);
  }
  const frequencies = columns.filter(({ role }) => role === "frequency");
  return pairs.map((pair) => {
    const frequency = frequencies.findLast(({ index }) => index < pair.first.index) ?? frequencies[0]!;
    const [first, second] = [pair.first, pair.second].map((column) => factorOf(column, pair.spelling, context));
    return { ...pair, frequency, hertzPerUnit: hertzPerUnit(frequency, context), factors: [first!, second!] };
  });
}
