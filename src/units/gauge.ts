/** The radius in metres of an American wire gauge: 0.0635 mm · 92^((36 − n)/39), where 00 is n = −1, and so on. */
export function gaugeRadius(digits: string): number {
  const gauge = /^0+$/.test(digits) ? 1 - digits.length : Number(digits);
  return 0.0635e-3 * 92 ** ((36 - gauge) / 39);
}
