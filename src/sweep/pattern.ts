import { RADIANS_PER_DEGREE } from "../math/complex";
import type { ElevationCut, Pattern } from "./sweep";

const HALF_POWER_DB = 10 * Math.log10(2);

/** 3 as a ratio: any short lossless monopole over perfect ground. */
export const SHORT_MONOPOLE_DBI = 4.77;
/** 1.5 as a ratio: any short lossless dipole or small loop in free space. */
export const SHORT_DIPOLE_DBI = 1.76;

/** Without a search of elevations, a peak is believed near the horizon, or where it beats a monopole's. */
export function coverageOfRing(elevationsDeg: readonly number[], peakGainDbi: number): Pattern["coverage"] {
  const nearHorizon = elevationsDeg.some((degrees) => Math.abs(Math.sin(degrees * RADIANS_PER_DEGREE)) < 0.18);
  return nearHorizon || peakGainDbi >= SHORT_MONOPOLE_DBI ? "ring" : "spot";
}

/**
 * The width between the half-power points on each side of the cut's peak. Over ground the horizon bounds the lobe,
 * so a short monopole has 45°. Null where the cut stops short of an edge.
 */
export function elevationBeamwidth({ elevationDeg, gainDbi }: ElevationCut, overGround: boolean): number | null {
  const count = gainDbi.length;
  if (count < 3) return null;
  const peak = gainDbi.reduce((best, gain, i) => (gain > gainDbi[best]! ? i : best), 0);
  const level = gainDbi[peak]! - HALF_POWER_DB;
  const step = Math.abs(elevationDeg[1]! - elevationDeg[0]!);
  const fullCircle = Math.abs(elevationDeg.at(-1)! - elevationDeg[0]!) + step >= 359.99;
  const apart = (i: number, j: number) => Math.abs(((elevationDeg[i]! - elevationDeg[j]! + 900) % 360) - 180);

  const reach = (direction: number): number | null => {
    let degrees = 0;
    for (let i = peak, steps = 0; steps < count; steps++) {
      const next = fullCircle ? (i + direction + count) % count : i + direction;
      const here = gainDbi[i]!;
      const there = gainDbi[next];
      const onHorizon = overGround && Math.abs(elevationDeg[i]! % 180) < 0.01;
      if (there === undefined) return onHorizon ? degrees : null;
      if (onHorizon && there < -99) return degrees;
      if (there < level) return degrees + (apart(i, next) * (here - level)) / (here - there);
      degrees += apart(i, next);
      i = next;
    }
    return null;
  };
  const below = reach(-1);
  const above = reach(1);
  return below === null || above === null ? null : below + above;
}
