/** Functions of a complex number that the fit needs for every sample, where loading mathjs would cost too much. */
import { abs, type Complex } from "./complex";

export const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

export const scale = ({ re, im }: Complex, factor: number): Complex => ({ re: re * factor, im: im * factor });

export const conjugate = ({ re, im }: Complex): Complex => ({ re, im: -im });

/** The principal root. The smaller part comes from the larger, so that it keeps its digits. */
export function sqrt(z: Complex): Complex {
  const larger = Math.sqrt((abs(z) + Math.abs(z.re)) / 2);
  if (larger === 0) return z;
  const smaller = Math.abs(z.im) / (2 * larger);
  const sign = z.im < 0 ? -1 : 1;
  return z.re >= 0 ? { re: larger, im: sign * smaller } : { re: smaller, im: sign * larger };
}

export const cosh = ({ re, im }: Complex): Complex => ({
  re: Math.cosh(re) * Math.cos(im),
  im: Math.sinh(re) * Math.sin(im),
});

export const sinh = ({ re, im }: Complex): Complex => ({
  re: Math.sinh(re) * Math.cos(im),
  im: Math.cosh(re) * Math.sin(im),
});
