export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const abs = ({ re, im }: Complex): number => Math.sqrt(re * re + im * im);

export const subtract = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export const multiply = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export function divide(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

export const polar = (magnitude: number, radians: number): Complex => ({
  re: magnitude * Math.cos(radians),
  im: magnitude * Math.sin(radians),
});

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

export const scaled = ({ re, im }: Complex, factor: number): Complex => ({ re: re * factor, im: im * factor });

/** The root with a real part of 0 or more. */
export const squareRoot = (z: Complex): Complex => polar(Math.sqrt(abs(z)), Math.atan2(z.im, z.re) / 2);
