import { abs, type Complex, polar, RADIANS_PER_DEGREE } from "../math/complex";
import { spreadIndices } from "../math/sequences";

const SAMPLED_VALUES = 16;
const MOST_DIGITS = 12;

/** How a column was printed. Writers fix either the decimals or the significant digits; the coarser step is real. */
interface Digits {
  decimals: number;
  significant: number;
  /** The least jump of a column that moves in stairs, as one rounded before it was printed does. */
  stair: number;
  constant: boolean;
}

/** Judged from the values and not their spelling, so that 0.50 and 5e-1 give the same result. */
function digitsOf(column: readonly number[]): Digits {
  let [decimals, significant, repeats, leastJump] = [0, 1, 0, Infinity];
  for (const i of spreadIndices(0, column.length - 1, SAMPLED_VALUES)) {
    const size = Math.abs(column[i]!);
    if (size < 1e-100 || size > 1e100) continue;
    const decade = Math.floor(Math.log10(size));
    let digits = Math.max(significant, 1);
    for (let scaled = size * 10 ** (digits - 1 - decade); digits < MOST_DIGITS; digits++, scaled *= 10) {
      if (Math.abs(scaled - Math.round(scaled)) <= scaled * 1e-14) break;
    }
    significant = Math.max(digits, decade + 1);
    for (let scaled = size * 10 ** decimals; decimals < digits - 1 - decade; decimals++, scaled *= 10) {
      if (Math.abs(scaled - Math.round(scaled)) <= scaled * 1e-14) break;
    }
  }
  for (let i = 1; i < column.length; i++) {
    const jump = Math.abs(column[i]! - column[i - 1]!);
    if (jump === 0) repeats++;
    else if (jump < leastJump) leastJump = jump;
  }
  const constant = leastJump === Infinity;
  const stairs = !constant && repeats > 2 && repeats > column.length / 4 && column.length - repeats > 2;
  return { decimals, significant, stair: stairs ? leastJump : 0, constant };
}

/** The step of the last printed digit, for any value of the column. */
function stepper({ decimals, significant, stair }: Digits): (value: number) => number {
  const finest = Math.max(stair, 10 ** -decimals);
  const finestUpTo = 10 ** (significant - decimals);
  return (value) =>
    Math.abs(value) < finestUpTo
      ? finest
      : Math.max(finest, 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - significant));
}

/** How a pair of columns spells a complex number: real and imaginary, or magnitude (plain or dB) and angle. */
export type Notation = "ri" | "ma" | "db" | "ma-radians";

export function complexFrom(notation: Notation, first: number, second: number): Complex {
  if (notation === "ri") return { re: first, im: second };
  const radians = notation === "ma-radians" ? second : second * RADIANS_PER_DEGREE;
  return polar(notation === "db" ? 10 ** (first / 20) : first, radians);
}

/** The steps in R and X when two independent roundings move Z by `a` and by `b`. */
export const combineSteps = (a: Complex, b: Complex): Complex => ({
  re: Math.sqrt(a.re * a.re + b.re * b.re),
  im: Math.sqrt(a.im * a.im + b.im * b.im),
});

/** For any value of a pair of columns, how far one step of each column's last digit moves it. */
export function printedSteps(
  notation: Notation,
  columns: readonly [readonly number[], readonly number[]],
  sameFormat: boolean,
): (value: Complex) => [Complex, Complex] {
  const [first, second] = [digitsOf(columns[0]), digitsOf(columns[1])];
  const [ownStep, secondStep] = [stepper(first), stepper(second)];
  // A constant R of 2 shows nothing of its precision, but was printed as X was.
  const firstStep =
    sameFormat && first.constant ? (value: number) => Math.min(ownStep(value), secondStep(value)) : ownStep;
  return (value) => {
    if (notation === "ri") {
      return [
        { re: firstStep(value.re), im: 0 },
        { re: 0, im: secondStep(value.im) },
      ];
    }
    const [size, radians] = [abs(value), Math.atan2(value.im, value.re)];
    const perUnit = notation === "ma-radians" ? 1 : RADIANS_PER_DEGREE;
    const along = notation === "db" ? (size * firstStep(20 * Math.log10(size)) * Math.LN10) / 20 : firstStep(size);
    return [polar(along, radians), polar(size * secondStep(radians / perUnit) * perUnit, radians + Math.PI / 2)];
  };
}
