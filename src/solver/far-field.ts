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
import { along, distance, rotated, times, type Vector } from "../math/vector";
import type { Soil } from "../model/model";
import { elevationBeamwidth } from "../sweep/pattern";
import type { Pattern } from "../sweep/sweep";
import { type Currents, probeAt, read } from "./currents";
import type { Mesh } from "./mesh";
import { NEAR_END } from "./stretch";

const CUT_STEP_DEG = 2;
/** A pattern that keeps this share of its peak all around needs no search for its azimuth. */
const ROUND = 0.9999;
const NULL_DBI = -999;
/** Over real ground the pattern falls steeply to the horizon, which takes this many more elevations. */
const HORIZON_POINTS = 32;

/** Each short length of current is eight numbers: its place, its length as a vector, and the current's two parts. */
const ELEMENT = 8;

function elementsOf({ pieces }: Mesh, { unknowns }: Currents): Float64Array {
  const elements = pieces.flatMap((piece) =>
    [NEAR_END, 1 - NEAR_END].flatMap((share) => {
      const current = read(probeAt(piece, share, 1 / piece.copies), unknowns);
      const { from, to, direction, lengthM } = piece.stretch;
      const turns = Array.from({ length: piece.copies }, (_, i) => (2 * Math.PI * i) / piece.copies);
      const at = along(from, to, share);
      const length = times(direction, lengthM / 2);
      return turns.flatMap((radians) => [
        ...rotated(at, 2, radians),
        ...rotated(length, 2, radians),
        current.re,
        current.im,
      ]);
    }),
  );
  return Float64Array.from(elements);
}

/** Σ I·dl·e^(jk r̂·r), across the direction r̂: in its vertical plane, and level. */
function momentOf(
  elements: Float64Array,
  k: number,
  elevation: number,
  azimuth: number,
): [vertical: Complex, level: Complex] {
  const up = Math.sin(elevation);
  const out = Math.cos(elevation);
  const east = Math.cos(azimuth);
  const north = Math.sin(azimuth);
  let verticalRe = 0;
  let verticalIm = 0;
  let levelRe = 0;
  let levelIm = 0;
  for (let i = 0; i < elements.length; i += ELEMENT) {
    const phase = k * (out * (east * elements[i]! + north * elements[i + 1]!) + up * elements[i + 2]!);
    const inPlane = out * elements[i + 5]! - up * (east * elements[i + 3]! + north * elements[i + 4]!);
    const across = east * elements[i + 4]! - north * elements[i + 3]!;
    const cosine = Math.cos(phase);
    const sine = Math.sin(phase);
    const re = elements[i + 6]! * cosine - elements[i + 7]! * sine;
    const im = elements[i + 6]! * sine + elements[i + 7]! * cosine;
    verticalRe += inPlane * re;
    verticalIm += inPlane * im;
    levelRe += across * re;
    levelIm += across * im;
  }
  return [
    { re: verticalRe, im: verticalIm },
    { re: levelRe, im: levelIm },
  ];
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
  const [x, y, z] = mesh.pieces[0]!.stretch.from;
  const centre: Vector = [x, y, overGround ? 0 : z];
  const size = Math.ceil(
    k *
      mesh.pieces.reduce(
        (most, { stretch }) => Math.max(most, distance(stretch.to, centre), distance(stretch.from, centre)),
        0,
      ),
  );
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
  const isRound = grid.every(({ elevation, gain }) => elevation !== best.elevation || gain > ROUND * best.gain);
  const lossAt = (azimuth: number) => -gainAt(best.elevation, azimuth, soil);
  const azimuth = isRound
    ? best.azimuth
    : findMinimum(lossAt, best.azimuth - azimuths[1]!, best.azimuth + azimuths[1]!);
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
