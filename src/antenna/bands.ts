import type { ImpedanceCurve } from "../fit/impedance-curve";
import type { Complex } from "../math/complex";
import { mismatchAtSwr, mismatchOf } from "../math/reflection";
import { firstCrossing } from "../math/search";

/** An edge is looked for out to this factor above and below the centre. */
const REACH = 4;

export interface Band {
  swr: number;
  lowerHz: number | null;
  upperHz: number | null;
  widthHz: number | null;
  /** An edge lies outside the sweep. */
  extrapolated: boolean;
}

export const noBand = (swr: number): Band => ({
  swr,
  lowerHz: null,
  upperHz: null,
  widthHz: null,
  extrapolated: false,
});

/** An SWR band of a series circuit is (s − 1)/√s times f/Q wide, so f/Q is the band at SWR 2.618. */
export const bandFactor = (swr: number): number => Math.sqrt(mismatchAtSwr(swr));

/**
 * The nearest crossings of an SWR on each side of the curve's frequency, where the SWR must be lower.
 * An edge that the sweep cannot vouch for is null.
 */
export function findBand(
  { frequencyHz, lowerHz: sweptFrom, upperHz: sweptTo, supports }: ImpedanceCurve,
  impedanceAt: (frequencyHz: number) => Complex,
  referenceOhm: number,
  swr: number,
  roughWidthHz: number,
): Band {
  const limit = bandFactor(swr);
  // The root of the mismatch is nearly linear in the offset, so the edge is found in a few steps.
  const excess = (hertz: number) => {
    const { re, im } = impedanceAt(hertz);
    return Math.sqrt(mismatchOf(re, im, referenceOhm)) - limit;
  };
  const step = Math.min(0.55 * roughWidthHz, frequencyHz / 100);
  const edgeTowards = (limitHz: number) => {
    const edgeHz = firstCrossing(excess, frequencyHz, limitHz, step);
    return edgeHz !== null && supports(edgeHz) ? edgeHz : null;
  };
  const lowerHz = edgeTowards(frequencyHz / REACH);
  const upperHz = edgeTowards(frequencyHz * REACH);
  return {
    swr,
    lowerHz,
    upperHz,
    widthHz: lowerHz === null || upperHz === null ? null : upperHz - lowerHz,
    extrapolated: (lowerHz ?? frequencyHz / REACH) < sweptFrom || (upperHz ?? frequencyHz * REACH) > sweptTo,
  };
}
