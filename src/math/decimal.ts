const REACH = 40;
const POWERS = Float64Array.from({ length: 2 * REACH + 1 }, (_, i) => Number(`1e${i - REACH}`));

/** Correctly rounded, which 10 ** n is not, and faster. */
export const powerOfTen = (exponent: number): number => POWERS[exponent + REACH] ?? 10 ** exponent;

/** The exponent of a value's first digit; 0 for 0. */
export const decadeOf = (value: number): number => (value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)) + 1e-12));

/** To so many significant digits, as the double that prints shortest. */
export function roundTo(value: number, digits: number, round = Math.round): number {
  const decimals = digits - 1 - decadeOf(value);
  const scale = powerOfTen(Math.abs(decimals));
  const size = Math.abs(value);
  return Math.sign(value) * (decimals >= 0 ? round(size * scale) / scale : round(size / scale) * scale);
}

/** A product without the error in its last bits, so that 0.065 times 10⁶ is exactly 65000. */
export const withoutRoundoff = (value: number): number => Number(value.toPrecision(15));
