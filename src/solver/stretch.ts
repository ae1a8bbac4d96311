import { along, distance, minus, rotated, times, type Vector } from "../math/vector";

/** The two points of Gauss's rule lie this share from each end. */
export const NEAR_END = 0.5 - Math.sqrt(3) / 6;

/** A straight length of wire. */
export interface Stretch {
  from: Vector;
  to: Vector;
  direction: Vector;
  lengthM: number;
  radiusM: number;
  /** x, y and z of its two Gauss points. */
  points: number[];
}

export function stretchOf(from: Vector, to: Vector, radiusM: number): Stretch {
  const lengthM = distance(from, to);
  const points = [...along(from, to, NEAR_END), ...along(from, to, 1 - NEAR_END)];
  return { from, to, points, direction: times(minus(to, from), 1 / lengthM), lengthM, radiusM };
}

export const turned = ({ from, to, radiusM }: Stretch, radians: number): Stretch =>
  stretchOf(rotated(from, 2, radians), rotated(to, 2, radians), radiusM);

export const mirrored = ({ from, to, radiusM }: Stretch): Stretch =>
  stretchOf([from[0], from[1], -from[2]], [to[0], to[1], -to[2]], radiusM);
