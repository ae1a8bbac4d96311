import type { Complex } from "../math/complex";

/** The degrees of a curve's numerator and denominator. */
export interface Shape {
  zeros: number;
  poles: number;
}

export const termsOf = ({ zeros, poles }: Shape): number => zeros + 1 + poles;

/**
 * Z(f) over a window, as
 *
 *     Z = (A(x) + j·B(x)/u) / (1 + C(x) + j·u·D(x)),   u = f/fc,   x = f² scaled to ±1 over the window,
 *
 * with real polynomials A to D, and C(0) = D(0) = 0. In any real network R and f·X are even in f, so this form has
 * no 1/f pole to chase, is exact for a series RLC at degree 1, and crosses an anti-resonance with one pole.
 * Coefficients come in pairs: (A, B) for each power of x, then (C, D).
 */
export class Curve {
  private readonly centreHz: number;
  private readonly middle: number;
  private readonly halfSpan: number;

  constructor(
    readonly lowerHz: number,
    readonly upperHz: number,
    readonly shape: Shape,
    readonly coefficients: readonly number[] = [],
  ) {
    this.middle = (upperHz * upperHz + lowerHz * lowerHz) / 2;
    this.halfSpan = ((upperHz - lowerHz) * (upperHz + lowerHz)) / 2;
    this.centreHz = Math.sqrt(this.middle);
  }

  at(frequencyHz: number): Complex {
    const { coefficients, shape } = this;
    const x = (frequencyHz * frequencyHz - this.middle) / this.halfSpan;
    let re = 0;
    let im = 0;
    for (let k = 2 * shape.zeros; k >= 0; k -= 2) {
      re = re * x + coefficients[k]!;
      im = im * x + coefficients[k + 1]!;
    }
    im *= this.centreHz / frequencyHz;
    if (shape.poles > 0) {
      const over = this.inverseDenominator(frequencyHz);
      const product = re * over.re - im * over.im;
      im = re * over.im + im * over.re;
      re = product;
    }
    return { re, im };
  }

  /** 1/(1 + C + juD); 1 while the curve has no coefficients yet. */
  inverseDenominator(frequencyHz: number): Complex {
    const { coefficients, shape } = this;
    const x = (frequencyHz * frequencyHz - this.middle) / this.halfSpan;
    let re = 0;
    let im = 0;
    for (let k = coefficients.length - 2; k > 2 * shape.zeros; k -= 2) {
      re = (re + coefficients[k]!) * x;
      im = (im + coefficients[k + 1]!) * x;
    }
    re += 1;
    im *= frequencyHz / this.centreHz;
    const norm = re * re + im * im;
    return { re: re / norm, im: -im / norm };
  }

  /** Writes ∂R/∂coefficient and ∂X/∂coefficient, for a curve that passes through `z` at this frequency. */
  gradient(frequencyHz: number, z: Complex, ofR: Float64Array, ofX: Float64Array): void {
    const { zeros, poles } = this.shape;
    const x = (frequencyHz * frequencyHz - this.middle) / this.halfSpan;
    const u = frequencyHz / this.centreHz;
    const over = this.inverseDenominator(frequencyHz);
    let k = 0;
    for (let degree = 0, re = over.re, im = over.im; degree <= zeros; degree++, re *= x, im *= x) {
      ofR[k] = re;
      ofX[k++] = im;
      ofR[k] = -im / u;
      ofX[k++] = re / u;
    }
    let re = (z.im * over.im - z.re * over.re) * x;
    let im = -(z.re * over.im + z.im * over.re) * x;
    for (let degree = 1; degree <= poles; degree++, re *= x, im *= x) {
      ofR[k] = re;
      ofX[k++] = im;
      ofR[k] = -im * u;
      ofX[k++] = re * u;
    }
  }
}
