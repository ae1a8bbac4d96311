import { type Complex, divide } from "./complex";

/** Γ = (Z − Z0)/(Z + Z0). */
export const reflectionOf = (z: Complex, referenceOhm: number): Complex =>
  divide({ re: z.re - referenceOhm, im: z.im }, { re: z.re + referenceOhm, im: z.im });

/**
 * |Z − Z0|²/(R·Z0), which equals (s − 1)²/s for an SWR of s. Unlike |Γ| it keeps its digits at the SWRs of
 * 10,000 and more that a short antenna has. It is infinite where R ≤ 0.
 */
export function mismatchOf(re: number, im: number, referenceOhm: number): number {
  return re > 0 ? ((re - referenceOhm) ** 2 + im * im) / (re * referenceOhm) : Infinity;
}

export const mismatchAtSwr = (swr: number): number => (swr - 1) ** 2 / swr;

export function swrOf(z: Complex, referenceOhm: number): number {
  const half = mismatchOf(z.re, z.im, referenceOhm) / 2;
  return 1 + half + Math.sqrt(half * (half + 2));
}
