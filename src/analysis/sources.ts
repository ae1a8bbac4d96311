/**
 * The whole antenna, as one of its sources sees it. Every power is a resistance times the square of that source's current, so
 * the other sources of an array, the earths and a capacitance at the base all come down to resistances at its terminals.
 */
import type { Resistances } from "../antenna/power";
import { abs, type Complex } from "../math/complex";
import { chainOf, currentRatioOf, nearOf, type Stage } from "../network/ladder";
import type { FullSettings } from "../settings";
import type { SolvedAntenna } from "../sweep/solved";
import { baseCapacitanceOf, baseStages, seriesLossOf } from "./base-capacitance";
import type { Evidence } from "./evidence";
import type { OperatingPoint } from "./operating-point";

export interface Sources {
  /** This source's antenna without a base capacitance, with an R that takes the power of all sources. */
  antenna: OperatingPoint;
  /** The part of `--loss` that the impedance at the terminals lacks. */
  outsideOhm: number;
  /** The square of the antenna's current over that at its terminals. */
  scale: number;
  /** The current at the first source's terminals over this one's. */
  firstCurrent: number;
  /** Of this source alone and of them all. `tuningLossAt` gives another source's by the Z at its terminals. */
  resistances(
    radiationOhm: number | null,
    tuningLossOhm: number,
    tuningLossAt: (z: Complex) => number,
  ): { own: Resistances; whole: Resistances; share: number };
}

/** Each other source: its Z, and its current squared over this one's; and both as they are seen through its base. */
function othersOf({ source, sourcesAt }: SolvedAntenna, frequencyHz: number, base: readonly Stage[]) {
  const all = sourcesAt(frequencyHz);
  const chain = chainOf(base, frequencyHz);
  return all.toSpliced(source, 1).map(({ impedance, currentA }) => {
    const weight = (currentA / all[source]!.currentA) ** 2;
    return {
      impedance,
      weight,
      seen: nearOf(chain, impedance),
      seenWeight: weight * abs(currentRatioOf(chain, impedance)) ** 2,
    };
  });
}

export function sourcesOf(point: OperatingPoint, { solved, inside }: Evidence, settings: FullSettings): Sources {
  const { frequencyHz, bare = point } = point;
  const seriesOhm = seriesLossOf({ solved }, settings);
  const outsideOhm = bare === point ? seriesOhm : 0;
  const scale = bare === point ? 1 : point.z.re / (bare.z.re + seriesOhm);
  const others = solved ? othersOf(solved, frequencyHz, baseStages(baseCapacitanceOf(settings), seriesOhm)) : [];
  const sum = (of: (other: (typeof others)[0]) => number) => others.reduce((total, other) => total + of(other), 0);
  const inputOhm = bare.z.re + sum(({ impedance, weight }) => weight * impedance.re);
  const earthOhm = inputOhm * (inside?.earthW ?? 0);
  const isSure = bare.resistanceUncertaintyOhm < inputOhm;

  const resistances: Sources["resistances"] = (radiationOhm, tuningLossOhm, tuningLossAt) => {
    const split = (part: number, addedOhm: number, tuningOhm: number, totalOhm: number): Resistances => {
      const radiatesOhm = radiationOhm === null || !(part > 0) ? null : scale * part * radiationOhm;
      const restOhm = inputOhm - earthOhm - (radiationOhm ?? NaN);
      return {
        radiationOhm: radiatesOhm,
        antennaLossOhm:
          radiatesOhm !== null && isSure && restOhm > -1e-3 * inputOhm ? scale * part * Math.max(0, restOhm) : null,
        addedLossOhm: scale * (Math.max(0, part) * earthOhm + addedOhm),
        tuningLossOhm: tuningOhm,
        totalOhm:
          point.resistanceUncertaintyOhm < totalOhm && totalOhm >= (radiatesOhm ?? 0) * (1 - 1e-9) ? totalOhm : null,
      };
    };
    const ownOhm = point.z.re + outsideOhm + tuningLossOhm;
    const own = split(others.length > 0 ? bare.z.re / inputOhm : 1, seriesOhm, tuningLossOhm, ownOhm);
    if (others.length === 0) return { own, whole: own, share: 1 };
    const othersTuningOhm = scale * sum(({ seen, seenWeight }) => seenWeight * tuningLossAt(seen));
    const wholeOhm = ownOhm + scale * sum(({ seen, seenWeight }) => seenWeight * seen.re) + othersTuningOhm;
    const addedOhm = seriesOhm * (1 + sum(({ weight }) => weight));
    return { own, whole: split(1, addedOhm, tuningLossOhm + othersTuningOhm, wholeOhm), share: ownOhm / wholeOhm };
  };
  return {
    antenna: others.length > 0 ? { ...bare, z: { re: inputOhm, im: bare.z.im } } : bare,
    outsideOhm,
    scale,
    firstCurrent: solved?.source ? Math.sqrt(scale * others[0]!.seenWeight) : 1,
    resistances,
  };
}
