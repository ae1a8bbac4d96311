/**
 * The ground wave over a smooth earth of one soil, with both ends on the ground: the model of NTIA's LFMF (DeMinco, NTIA
 * Report 99-368). The field is |W| times that over a flat, perfect ground. With the earth's effective radius a,
 *
 *     ν = (ka/2)^(1/3),   x = ν·d/a,   ε = εr − jσ/ωε0,   q = −jν·√(ε − 1)/ε,   u = e^(jπ/4)·q·√x.
 */
import { abs, add, type Complex, divide, multiply, polar, scaled, squareRoot, subtract } from "../math/complex";
import { FREE_SPACE_OHM, LIGHT_M_PER_S } from "../math/constants";
import type { Soil } from "../model/model";
import { faddeeva } from "./faddeeva";

/** The air's refraction, at a surface refractivity of 315, makes the earth seem this large. */
const EARTH_RADIUS_M = 6370e3 / (1 - 0.04665 * Math.exp(0.005577 * 315));
const ROOTS = 30;
const ROOT_STEPS = 40;

const real = (re: number): Complex => ({ re, im: 0 });
const J_ROOT_PI: Complex = { re: 0, im: Math.sqrt(Math.PI) };

/** c0 + c1·z + c2·z² + … */
const polynomial = (z: Complex, ...coefficients: (Complex | number)[]): Complex =>
  coefficients.reduceRight<Complex>((sum, c) => add(multiply(sum, z), typeof c === "number" ? real(c) : c), real(0));

/** Near the antenna: Sommerfeld's flat earth F, with Wait's two terms in 1/q³ for the curvature. */
function flatEarth(u: Complex, perCube: Complex): Complex {
  const p = multiply(u, u);
  const lead = multiply(J_ROOT_PI, u);
  const flat = subtract(real(1), multiply(lead, faddeeva(scaled(u, -1))));
  const first = subtract(subtract(real(1), lead), multiply(polynomial(p, 1, 2), flat));
  const second = add(
    subtract(polynomial(p, 1, -2, 5 / 6), multiply(lead, polynomial(p, 1, -1))),
    multiply(polynomial(p, -1, 0, 1 / 2), flat),
  );
  return polynomial(perCube, flat, scaled(first, 1 / 4), scaled(second, 1 / 4));
}

/** The same where |q| is so small, as over sea, that those terms would cancel: Bremmer's series in u. */
function powerSeries(u: Complex, perCube: Complex): Complex {
  const inCubes = (...coefficients: number[]) => polynomial(perCube, ...coefficients);
  const odd = (...coefficients: number[]) => multiply(J_ROOT_PI, inCubes(...coefficients));
  return polynomial(
    u,
    1,
    odd(-1),
    -2,
    odd(1, 1 / 4),
    inCubes(4 / 3, 2 / 3),
    odd(-1 / 2, -3 / 8),
    inCubes(-8 / 15, -8 / 15, -7 / 60),
  );
}

/** The size of zero s of Airy's Ai′, from 1 (Abramowitz and Stegun, 10.4.95, and their table for the first two). */
function airyZero(s: number): number {
  const t = (3 * Math.PI * (4 * s - 3)) / 8;
  return [1.018792972, 3.248197582][s - 1] ?? t ** (2 / 3) * (1 - 7 / (48 * t ** 2) + 35 / (288 * t ** 4));
}

/** Follows a root of the mode equation from q = 0 along dt/dq = 1/(t − q²), by Runge and Kutta. It moves most at first. */
function rootAt(q: Complex, s: number): Complex {
  const slope = (t: Complex, share: number) => divide(q, subtract(t, scaled(multiply(q, q), share * share)));
  let t = polar(airyZero(s), -Math.PI / 3);
  for (let i = 0; i < ROOT_STEPS; i++) {
    const from = (i / ROOT_STEPS) ** 2;
    const step = ((i + 1) / ROOT_STEPS) ** 2 - from;
    const a = slope(t, from);
    const b = slope(add(t, scaled(a, step / 2)), from + step / 2);
    const c = slope(add(t, scaled(b, step / 2)), from + step / 2);
    const d = slope(add(t, scaled(c, step)), from + step);
    t = add(t, scaled(add(add(a, d), scaled(add(b, c), 2)), step / 6));
  }
  return t;
}

/** Far from the antenna: |W| = √(πx)·|Σ e^(−jxt)/(t − q²)|, in dB. The first root's decay is kept apart, as it may underflow. */
function residueSeriesDb(x: number, q: Complex, roots: readonly Complex[]): number {
  const squared = multiply(q, q);
  const slowest = roots[0]!.im;
  const sum = roots.reduce(
    (total, t) => add(total, divide(polar(Math.exp(x * (t.im - slowest)), -x * t.re), subtract(t, squared))),
    real(0),
  );
  return 20 * (Math.log10(Math.sqrt(Math.PI * x) * abs(sum)) + x * slowest * Math.LOG10E);
}

/** The function that gives the field at a distance, in dBµV/m for 1 W of EIRP. */
export function fieldOver({ permittivity, siemensPerM }: Soil, frequencyHz: number): (distanceM: number) => number {
  const k = (2 * Math.PI * frequencyHz) / LIGHT_M_PER_S;
  const nu = Math.cbrt((k * EARTH_RADIUS_M) / 2);
  const epsilon = { re: permittivity, im: (-siemensPerM * FREE_SPACE_OHM) / k };
  const q = multiply({ re: 0, im: -nu }, divide(squareRoot(subtract(epsilon, real(1))), epsilon));
  const perCube = divide(real(1), multiply(q, multiply(q, q)));
  const nearM = 80e3 / Math.cbrt(frequencyHz / 1e6);
  const nearForm = abs(q) > 0.1 ? flatEarth : powerSeries;
  let roots: Complex[] | undefined;
  return (distanceM) => {
    const x = (nu * distanceM) / EARTH_RADIUS_M;
    const unattenuated = 120 + 20 * Math.log10(Math.sqrt(FREE_SPACE_OHM / (4 * Math.PI)) / distanceM);
    if (distanceM < nearM)
      return unattenuated + 20 * Math.log10(abs(nearForm(multiply(q, polar(Math.sqrt(x), Math.PI / 4)), perCube)));
    roots ??= Array.from({ length: ROOTS }, (_, i) => rootAt(q, i + 1));
    return unattenuated + residueSeriesDb(x, q, roots);
  };
}
