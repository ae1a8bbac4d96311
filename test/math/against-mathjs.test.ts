import { expect, test } from "vitest";
import { mathjs } from "../../src/libraries";
import { fft, newSeries } from "../../src/math/fft";
import { LeastSquares } from "../../src/math/least-squares";
import { student95 } from "../../src/math/student";
import { seeded } from "../support/antennas";

const math = mathjs();

test("least squares by rotations gives the solution, residual and variance of the normal equations", () => {
  const { normal, between } = seeded(1);
  const rows = Array.from({ length: 30 }, () => ({ a: [1, normal(), normal(), 0.1], b: normal(), w: between(0.1, 9) }));
  const system = new LeastSquares(4);
  for (const { a, b, w } of rows) system.add(Float64Array.of(...a, 0), b, w);

  const a = rows.map(({ a, w }) => math.multiply(a.slice(0, 3), Math.sqrt(w)));
  const b = rows.map(({ b, w }) => b * Math.sqrt(w));
  const covariance = math.inv(math.multiply(math.transpose(a), a));
  const solution = math.multiply(covariance, math.transpose(a), b);
  const gradient = [1, -2, 3];
  for (const [i, value] of system.solve(3).entries()) expect(value).toBeNear(solution[i], 1e-10);
  expect(system.residual(3)).toBeNear(math.norm(math.subtract(math.multiply(a, solution), b)) ** 2, 1e-10);
  expect(Math.hypot(...system.errorsOf(gradient)) ** 2).toBeNear(math.multiply(gradient, covariance, gradient), 1e-10);
});

test("the FFT is mathjs's", () => {
  const { normal } = seeded(2);
  const values = Array.from({ length: 64 }, () => math.complex(normal(), normal()));
  const series = newSeries(64);
  series.re.set(values.map(({ re }) => re));
  series.im.set(values.map(({ im }) => im));
  fft(series, -1);
  for (const [k, { re, im }] of math.fft(values).entries()) {
    expect(Math.hypot(series.re[k] - re, series.im[k] - im)).toBeLessThan(1e-12);
  }
});

test.each([
  [1, 12.706],
  [2, 4.303],
  [3, 3.182],
  [10, 2.228],
  [Infinity, 1.96],
])("Student's t for %d degrees of freedom is the tabulated %d", (freedom, t) => {
  expect(student95(freedom)).toBeNear(t, 0.002);
});
