import { type Complex, divide, multiply } from "../math/complex";
import { impedanceOf, reflectionOf } from "../math/reflection";
import { combineSteps, complexFrom, type Notation, printedSteps } from "./rounding";

/** What a file's two numbers at each frequency stand for. */
export interface Spelling {
  parameter: "s" | "y" | "z";
  notation: Notation;
  /** The reference of S; for Z and Y, what the values are normalised to. */
  referenceOhm: number;
}

export const PLAIN_OHMS: Spelling = { parameter: "z", notation: "ri", referenceOhm: 1 };

export function impedanceFrom({ parameter, notation, referenceOhm }: Spelling, first: number, second: number): Complex {
  const value = complexFrom(notation, first, second);
  if (parameter === "s") return impedanceOf(value, referenceOhm);
  if (parameter === "y") return divide({ re: referenceOhm, im: 0 }, value);
  return { re: value.re * referenceOhm, im: value.im * referenceOhm };
}

/** The value that a file prints for `z`, and dZ/d(value) there. */
function printedAs({ parameter, referenceOhm }: Spelling, z: Complex): [Complex, Complex] {
  if (parameter === "z") {
    return [
      { re: z.re / referenceOhm, im: z.im / referenceOhm },
      { re: referenceOhm, im: 0 },
    ];
  }
  if (parameter === "y") {
    return [divide({ re: referenceOhm, im: 0 }, z), multiply(z, { re: z.re / referenceOhm, im: z.im / referenceOhm })];
  }
  const sum = { re: z.re + referenceOhm, im: z.im };
  const scale = 2 * referenceOhm;
  return [reflectionOf(z, referenceOhm), multiply(sum, { re: sum.re / scale, im: sum.im / scale })];
}

/** The rounding of the printed columns, carried over to R and X. In S it grows as |Z + Z0|². */
export function roundingOf(
  spelling: Spelling,
  columns: readonly [readonly number[], readonly number[]],
): (z: Complex) => Complex {
  const stepsAt = printedSteps(spelling.notation, columns, spelling.parameter === "z" && spelling.notation === "ri");
  return (z) => {
    const [value, slope] = printedAs(spelling, z);
    const [first, second] = stepsAt(value);
    return combineSteps(multiply(slope, first), multiply(slope, second));
  };
}
