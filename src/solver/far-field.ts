import {
  abs,
  add,
  type Complex,
  divide,
  multiply,
  RADIANS_PER_DEGREE,
  scaled,
  squareRoot,
  subtract,
} from "../math/complex";
import { FREE_SPACE_OHM, LIGHT_M_PER_S } from "../math/constants";
import { gaussRule } from "../math/gauss";
import { findMinimum } from "../math/search";
import { linspace, minBy } from "../math/sequences";
import { along, distance, times, type Vector } from "../math/vector";
import type { Soil } from "../model/model";
import { elevationBeamwidth } from "../sweep/pattern";
import type { Pattern } from "../sweep/sweep";
import { type Currents, probeAt, read } from "./currents";
import { NEAR_END } from "./kernel";
import { type Mesh, turned } from "./mesh";

const CUT_STEP_DEG = 2;
const NULL_DBI = -999;
/** Over real ground the pattern falls steeply to the horizon, which takes this many more elevations. */
const HORIZON_POINTS = 32;

/** A short length of current. */
interface Element {
  at: Vector;
  length: Vector;
  current: Complex;
}

function elementsOf({ pieces }: Mesh, { unknowns }: Currents): Element[] {
  return pieces.flatMap((piece) =>
    [NEAR_END, 1 - NEAR_END].flatMap((share) => {
      const current = read(probeAt(piece, share, 1 / piece.copies), unknowns);
      return Array.from({ length: piece.copies }, (_, i) => {
        const { from, to, direction, lengthM } = turned(piece, (2 * Math.PI * i) / piece.copies);
        return { at: along(from, to, share), length: times(direction, lengthM / 2), current };
      });
    }),
  );
}

/** Σ I·dl·e^(jk r̂·r), across the direction r̂: in its vertical plane, and level. */
function momentOf(
  elements: readonly Element[],
  k: number,
  elevation: number,
  azimuth: number,
): [vertical: Complex, level: Complex] {
  const up = Math.sin(elevation);
  const out = Math.cos(elevation);
  const east = Math.cos(azimuth);
  const north = Math.sin(azimuth);
  const vertical = { re: 0, im: 0 };
  const level = { re: 0, im: 0 };
  for (const { at, length, current } of elements) {
    const phase = k * (out * (east * at[0] + north * at[1]) + up * at[2]);
    const cosine = Math.cos(phase);
    const sine = Math.sin(phase);
    const re = current.re * cosine - current.im * sine;
    const im = current.re * sine + current.im * cosine;
    const inPlane = out * length[2] - up * (east * length[0] + north * length[1]);
    const across = east * length[1] - north * length[0];
    vertical.re += inPlane * re;
    vertical.im += inPlane * im;
    level.re += across * re;
    level.im += across * im;
  }
  return [vertical, level];
}

/** Fresnel's coefficients for the two polarisations. Perfect ground has 1 and −1. */
function reflectionsOf(soil: Soil | undefined, k: number, elevation: number): [Complex, Complex] {
  if (!soil)
    return [
      { re: 1, im: 0 },
      { re: -1, im: 0 },
    ];
  const permittivity = { re: soil.permittivity, im: (-soil.siemensPerM * FREE_SPACE_OHM) / k };
  const root = squareRoot(subtract(permittivity, { re: Math.cos(elevation) ** 2, im: 0 }));
  const ratio = (value: Complex) => divide(subtract(value, root), add(value, root));
  return [ratio(scaled(permittivity, Math.sin(elevation))), ratio({ re: Math.sin(elevation), im: 0 })];
}

export interface FarField {
  /** Over the input power, with any ground perfect. */
  radiatedShare: number;
  /** The same with the soil's loss, if it has any. */
  skyShare: number | undefined;
  pattern: Pattern;
}

/** The gain is G = η·k²·|moment|²/(4π·P). With `soil`, the ground reflects as real ground does. */
export function farFieldOf(mesh: Mesh, currents: Currents, soil: Soil | undefined): FarField {
  const { overGround } = mesh;
  const k = (2 * Math.PI * currents.frequencyHz) / LIGHT_M_PER_S;
  const elements = elementsOf(mesh, currents);
  const gainAt = (elevation: number, azimuth: number, over: Soil | undefined) => {
    let moment = momentOf(elements, k, elevation, azimuth);
    if (overGround) {
      const downward = momentOf(elements, k, -elevation, azimuth);
      moment = reflectionsOf(over, k, elevation).map((factor, i) =>
        add(moment[i]!, multiply(factor, downward[i]!)),
      ) as typeof moment;
    }
    return (FREE_SPACE_OHM * k * k * (abs(moment[0]) ** 2 + abs(moment[1]) ** 2)) / (4 * Math.PI * currents.inputW);
  };

  // A structure of radius r has lobes no finer than 1/kr, which sets how many directions the sphere needs.
  const centre: Vector = [elements[0]!.at[0], elements[0]!.at[1], overGround ? 0 : elements[0]!.at[2]];
  const size = Math.ceil(k * elements.reduce((most, { at }) => Math.max(most, distance(at, centre)), 0));
  const azimuths = linspace(0, 2 * Math.PI, 2 * size + 6).slice(0, -1);
  const gridOver = (over: Soil | undefined) =>
    gaussRule(size + 5 + (over ? HORIZON_POINTS : 0)).flatMap(({ at, weight }) => {
      const elevation = Math.asin(overGround ? at : 2 * at - 1);
      return azimuths.map((azimuth) => ({ elevation, azimuth, gain: gainAt(elevation, azimuth, over), weight }));
    });
  const shareOf = (grid: ReturnType<typeof gridOver>) =>
    grid.reduce((sum, { gain, weight }) => sum + gain * weight, 0) / azimuths.length / (overGround ? 2 : 1);
  const grid = gridOver(soil);

  const best = minBy(grid, ({ gain }) => -gain)!;
  const azimuth = findMinimum(
    (at) => -gainAt(best.elevation, at, soil),
    best.azimuth - azimuths[1]!,
    best.azimuth + azimuths[1]!,
  );
  const elevationDeg = overGround
    ? linspace(0, 180, 180 / CUT_STEP_DEG + 1)
    : linspace(-90, 270, 360 / CUT_STEP_DEG + 1).slice(0, -1);
  const gainDbi = elevationDeg.map((degrees) =>
    Math.max(NULL_DBI, 10 * Math.log10(gainAt(degrees * RADIANS_PER_DEGREE, azimuth, soil))),
  );
  const cut = { elevationDeg, gainDbi };
  return {
    radiatedShare: shareOf(soil ? gridOver(undefined) : grid),
    skyShare: soil && shareOf(grid),
    pattern: {
      peakGainDbi: Math.max(...gainDbi),
      holdsLoss: true,
      coverage: "search",
      elevationBeamwidthDeg: elevationBeamwidth(cut, overGround),
      cut,
    },
  };
}
