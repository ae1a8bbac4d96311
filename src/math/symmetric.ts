export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export const complexVector = (length: number): ComplexVector => ({
  re: new Float64Array(length),
  im: new Float64Array(length),
});

/** Where an entry of a symmetric matrix stands when only its lower triangle is kept, row after row. */
export const packedIndex = (row: number, column: number): number =>
  row >= column ? ((row * (row + 1)) >> 1) + column : ((column * (column + 1)) >> 1) + row;

/** Takes from entry j of rows `a` and `b` their products with the finished row j, for each j up to `end`. */
function eliminate({ re, im }: ComplexVector, a: number, b: number, start: number, end: number): void {
  for (let j = start; j < end; j++) {
    const row = packedIndex(j, 0);
    let aRe = re[a + j]!;
    let aIm = im[a + j]!;
    let bRe = re[b + j]!;
    let bIm = im[b + j]!;
    for (let k = 0; k < j; k++) {
      const x = re[row + k]!;
      const y = im[row + k]!;
      const p = re[a + k]!;
      const q = im[a + k]!;
      const r = re[b + k]!;
      const s = im[b + k]!;
      aRe -= p * x - q * y;
      aIm -= p * y + q * x;
      bRe -= r * x - s * y;
      bIm -= r * y + s * x;
    }
    re[a + j] = aRe;
    im[a + j] = aIm;
    re[b + j] = bRe;
    im[b + j] = bIm;
  }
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

/**
 * Factors a packed complex symmetric matrix in place as L·D·Lᵀ, and returns the function that solves with it. That is half
 * the work of LU. There is no pivoting: the real part of an impedance matrix is positive, which keeps D from 0.
 */
export function factorSymmetric(matrix: ComplexVector, size: number): (right: ComplexVector) => ComplexVector {
  // Two rows at a time share each pass over the rows above, which is what costs.
  for (let i = 0; i < size; i += 2) {
    const next = Math.min(i + 1, size - 1);
    eliminate(matrix, packedIndex(i, 0), packedIndex(next, 0), 0, i);
    finishRow(matrix, i);
    if (next === i) break;
    eliminate(matrix, packedIndex(next, 0), packedIndex(next, 0), i, next);
    finishRow(matrix, next);
  }
  const { re, im } = matrix;
  return (right) => {
    const x = right.re.slice();
    const y = right.im.slice();
    const subtract = (to: number, entry: number, from: number) => {
      x[to]! -= re[entry]! * x[from]! - im[entry]! * y[from]!;
      y[to]! -= re[entry]! * y[from]! + im[entry]! * x[from]!;
    };
    for (let i = 0; i < size; i++) for (let k = 0; k < i; k++) subtract(i, packedIndex(i, k), k);
    for (let i = 0; i < size; i++) {
      const diagonal = packedIndex(i, i);
      const real = x[i]! * re[diagonal]! - y[i]! * im[diagonal]!;
      y[i] = x[i]! * im[diagonal]! + y[i]! * re[diagonal]!;
      x[i] = real;
    }
    for (let i = size - 1; i > 0; i--) for (let k = 0; k < i; k++) subtract(k, packedIndex(i, k), i);
    return { re: x, im: y };
  };
}
