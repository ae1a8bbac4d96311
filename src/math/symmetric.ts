/** Complex symmetric systems, of which only the lower triangle is kept, row after row. */
import { type Complex, scaled } from "./complex";

export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export const complexVector = (length: number): ComplexVector => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

export const copyOf = ({ re, im }: ComplexVector): ComplexVector => ({ re: re.slice(), im: im.slice() });

export const packedIndex = (row: number, column: number): number =>
  row >= column ? ((row * (row + 1)) >> 1) + column : ((column * (column + 1)) >> 1) + row;

/** Adds to the first `count` entries of a vector those of another from `start` on, times a factor. */
export function addScaled(
  to: ComplexVector,
  { re, im }: ComplexVector,
  factor: Complex,
  start = 0,
  count = re.length,
): void {
  const { re: toRe, im: toIm } = to;
  const { re: x, im: y } = factor;
  for (let i = 0; i < count; i++) {
    toRe[i]! += x * re[start + i]! - y * im[start + i]!;
    toIm[i]! += x * im[start + i]! + y * re[start + i]!;
  }
}

/** Σ a·b with no conjugate, over `count` entries of each from its own start. */
export function productOf(
  { re, im }: ComplexVector,
  start: number,
  { re: x, im: y }: ComplexVector,
  from: number,
  count: number,
): Complex {
  let sumRe = 0;
  let sumIm = 0;
  for (let i = 0; i < count; i++) {
    sumRe += re[start + i]! * x[from + i]! - im[start + i]! * y[from + i]!;
    sumIm += re[start + i]! * y[from + i]! + im[start + i]! * x[from + i]!;
  }
  return { re: sumRe, im: sumIm };
}

const entryOf = ({ re, im }: ComplexVector, i: number): Complex => ({ re: re[i]!, im: im[i]! });

function takeFrom({ re, im }: ComplexVector, i: number, value: Complex): void {
  re[i]! -= value.re;
  im[i]! -= value.im;
}

/** Takes from entries j and j + 1 of the rows that start at `a` and `b` their products with the finished rows j and j + 1. */
function eliminate({ re, im }: ComplexVector, a: number, b: number, j: number): void {
  const upper = packedIndex(j, 0);
  const lower = upper + j + 1;
  let a0Re = re[a + j]!;
  let a0Im = im[a + j]!;
  let a1Re = re[a + j + 1]!;
  let a1Im = im[a + j + 1]!;
  let b0Re = re[b + j]!;
  let b0Im = im[b + j]!;
  let b1Re = re[b + j + 1]!;
  let b1Im = im[b + j + 1]!;
  for (let k = 0; k < j; k++) {
    const p = re[a + k]!;
    const q = im[a + k]!;
    const r = re[b + k]!;
    const s = im[b + k]!;
    let x = re[upper + k]!;
    let y = im[upper + k]!;
    a0Re -= p * x - q * y;
    a0Im -= p * y + q * x;
    b0Re -= r * x - s * y;
    b0Im -= r * y + s * x;
    x = re[lower + k]!;
    y = im[lower + k]!;
    a1Re -= p * x - q * y;
    a1Im -= p * y + q * x;
    b1Re -= r * x - s * y;
    b1Im -= r * y + s * x;
  }
  const x = re[lower + j]!;
  const y = im[lower + j]!;
  re[a + j] = a0Re;
  im[a + j] = a0Im;
  re[b + j] = b0Re;
  im[b + j] = b0Im;
  re[a + j + 1] = a1Re - (a0Re * x - a0Im * y);
  im[a + j + 1] = a1Im - (a0Re * y + a0Im * x);
  re[b + j + 1] = b1Re - (b0Re * x - b0Im * y);
  im[b + j + 1] = b1Im - (b0Re * y + b0Im * x);
}

/** Turns row i from L·D into L, and its diagonal into 1/D. */
function finishRow({ re, im }: ComplexVector, i: number): void {
  const row = packedIndex(i, 0);
  let dRe = re[row + i]!;
  let dIm = im[row + i]!;
  for (let k = 0; k < i; k++) {
    const diagonal = packedIndex(k, k);
    const p = re[row + k]!;
    const q = im[row + k]!;
    const x = p * re[diagonal]! - q * im[diagonal]!;
    const y = p * im[diagonal]! + q * re[diagonal]!;
    re[row + k] = x;
    im[row + k] = y;
    dRe -= p * x - q * y;
    dIm -= p * y + q * x;
  }
  const norm = dRe * dRe + dIm * dIm;
  re[row + i] = dRe / norm;
  im[row + i] = -dIm / norm;
}

export type Solve = (right: ComplexVector) => ComplexVector;

/**
 * Factors a matrix in place as L·D·Lᵀ, and returns the function that solves with it. That is half the work of LU. There is no
 * pivoting: the real part of an impedance matrix is positive, which keeps D from 0.
 */
export function factorSymmetric(matrix: ComplexVector, size: number): Solve {
  // Two rows by two columns share each pass over the memory, which is what costs.
  for (let i = 0; i < size; i += 2) {
    const [row, next] = [packedIndex(i, 0), packedIndex(Math.min(i + 1, size - 1), 0)];
    for (let j = 0; j < i; j += 2) eliminate(matrix, row, next, j);
    finishRow(matrix, i);
    if (next === row) break;
    takeFrom(matrix, next + i, productOf(matrix, row, matrix, next, i));
    finishRow(matrix, i + 1);
  }
  return (right) => {
    const x = copyOf(right);
    for (let i = 1; i < size; i++) takeFrom(x, i, productOf(matrix, packedIndex(i, 0), x, 0, i));
    for (let i = 0; i < size; i++) {
      const { re, im } = productOf(matrix, packedIndex(i, i), x, i, 1);
      x.re[i] = re;
      x.im[i] = im;
    }
    for (let i = size - 1; i > 0; i--) addScaled(x, matrix, scaled(entryOf(x, i), -1), packedIndex(i, 0), i);
    return x;
  };
}
