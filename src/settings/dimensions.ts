import { UsageError } from "../errors";
import { RADIANS_PER_DEGREE } from "../math/complex";
import type { Monopole } from "../model/monopole";
import { parseRadius } from "../units/spellings";
import { combinationsOf } from "./combinations";
import { between, type Option, POSITIVE } from "./option";

type Dimension = keyof Monopole | "dropM";
/** Several values of a dimension make several designs. */
export type Dimensions = Partial<Record<Dimension, number | number[]>>;

export type DesignValues = Partial<Record<Dimension, number>> & { symbols?: Record<string, number> };

// biome-ignore format: one dimension a row
export const DIMENSIONS: readonly Option<Dimension>[] = [
  { key: "heightM", flag: "height", label: "Height", unit: "m", rule: POSITIVE, repeatable: true, help: "height of the mast, such as 132m or 433ft" },
  { key: "mastRadiusM", flag: "mast-radius", label: "Mast radius", unit: "m", parse: parseRadius, rule: POSITIVE, repeatable: true, help: "radius of the mast, or the gauge of an upright wire, such as 0.3m, 1/2in or 12AWG" },
  { key: "topWires", flag: "top-wires", label: "Top wires", unit: "", rule: ["a whole number from 0 to 48", (n) => Number.isInteger(n) && n >= 0 && n <= 48], repeatable: true, help: "number of top wires, such as 4 (default: none)" },
  { key: "angleDeg", flag: "angle", label: "Their angle", unit: "°", rule: between(10, 90), repeatable: true, help: "angle between a top wire and the mast, such as 45deg; 90 is flat" },
  { key: "dropM", flag: "drop", label: "Their drop", unit: "m", rule: POSITIVE, repeatable: true, help: "how far below the top the wires end, such as 5m or 16ft" },
  { key: "wireLengthM", flag: "wire-length", label: "Or their length", unit: "m", rule: POSITIVE, repeatable: true, help: "length of a top wire, in place of --drop, such as 10m or 33ft" },
  { key: "wireRadiusM", flag: "wire-radius", label: "Their radius", unit: "m", parse: parseRadius, rule: POSITIVE, repeatable: true, help: "radius or gauge of a top wire, such as 5mm or 12AWG" },
  { key: "segments", flag: "segments", label: "Segments", unit: "", rule: ["a whole number from 10 (with fewer, R comes out far too high)", (n) => Number.isInteger(n) && n >= 10], repeatable: true, help: "segments in the mast, such as 40 (default: chosen)" },
  { key: "gapM", flag: "gap", label: "Feed gap", unit: "m", rule: POSITIVE, repeatable: true, help: "length of the feed gap, such as 0.5m (default: a twentieth of the height)" },
];

function monopoleOf(values: Partial<Record<Dimension, number>>): Monopole {
  const { heightM, mastRadiusM, topWires = 0, angleDeg, dropM, wireLengthM, wireRadiusM, segments, gapM } = values;
  if (heightM === undefined || mastRadiusM === undefined)
    throw new UsageError("a monopole needs a height and a mast-radius");
  if (heightM < 20 * mastRadiusM)
    throw new UsageError("the solvers model thin wires: the height must be at least 20 times the mast-radius");
  if (gapM !== undefined && (gapM < mastRadiusM || gapM > heightM / 4))
    throw new UsageError("the gap must be from the mast-radius to a quarter of the height");
  const bare = { heightM, mastRadiusM, topWires, angleDeg: 0, wireLengthM: 0, wireRadiusM: 0, segments, gapM };
  if (values.topWires === undefined && (angleDeg ?? dropM ?? wireLengthM ?? wireRadiusM) !== undefined) {
    throw new UsageError("the top wires have dimensions but no number: give top-wires");
  }
  if (topWires === 0) return bare;
  if (angleDeg === undefined || wireRadiusM === undefined || (dropM === undefined) === (wireLengthM === undefined)) {
    throw new UsageError("top wires need an angle, a wire-radius, and either a drop or a wire-length");
  }
  if (angleDeg === 90 && dropM !== undefined)
    throw new UsageError("flat top wires have no drop: give their wire-length");
  const cosine = Math.cos(angleDeg * RADIANS_PER_DEGREE);
  const lengthM = wireLengthM ?? dropM! / cosine;
  if (lengthM * cosine >= heightM * (1 - 1e-9))
    throw new UsageError("the top wires reach the ground: make the drop less than the height");
  if (lengthM < 20 * wireRadiusM)
    throw new UsageError("a top wire must be at least 20 times as long as its wire-radius (a bare number is metres)");
  return { ...bare, angleDeg, wireLengthM: lengthM, wireRadiusM };
}

export interface Design {
  monopole: Monopole;
  /** The dimensions that vary, such as "height 120 m"; empty for a single design. */
  label: string;
}

/** Every combination of the dimensions. */
export function designsOf(dimensions: Dimensions): Design[] {
  const lists = DIMENSIONS.filter(({ key }) => dimensions[key] !== undefined).map(({ key, flag, unit }) => ({
    key,
    choices: [dimensions[key]!].flat(),
    labelOf: (value: number) => `${flag} ${value}${unit === "m" ? " m" : unit}`,
  }));
  return combinationsOf(lists).map(({ values, label }) => {
    try {
      return { monopole: monopoleOf(values), label };
    } catch (error) {
      throw label ? new UsageError(`with ${label}, ${(error as Error).message}`) : error;
    }
  });
}
