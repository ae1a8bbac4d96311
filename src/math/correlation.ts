import type { Complex } from "./complex";

/**
 * How many neighbouring residuals count as one: 1 + 2·Σρ(lag), summed until the autocorrelation ρ is down to what
 * chance gives. It is 1 for white noise, and 1/π of the period for a sine.
 */
export function correlationLength(residuals: readonly Complex[]): number {
  const productAt = (lag: number) => {
    let sum = 0;
    for (let i = lag; i < residuals.length; i++) {
      sum += residuals[i]!.re * residuals[i - lag]!.re + residuals[i]!.im * residuals[i - lag]!.im;
    }
    return sum;
  };
  const power = productAt(0);
  const chance = 1 / Math.sqrt(residuals.length);
  let length = 1;
  for (let lag = 1; lag < residuals.length; lag++) {
    const correlation = productAt(lag) / power;
    if (!(correlation > chance)) break;
    length += 2 * correlation;
  }
  return length;
}

export function rootMeanSquare(values: readonly Complex[]): number {
  let sum = 0;
  for (const { re, im } of values) sum += re * re + im * im;
  return Math.sqrt(sum / values.length);
}
