import type { Analysis } from "../../analysis/analysis";
import { linspace } from "../../math/sequences";
import { formatFrequency, formatQuantity } from "../../units/format";
import { type Part, partsOf } from "../parts";
import { type Chart, drawing, type Label, type Point, strokes } from "./chart";

const line = (x1: number, y1: number, x2: number, y2: number): Point[] => [
  [x1, y1],
  [x2, y2],
];
const zigzag = linspace(0.25, 0.75, 6).map((x, i): Point => [x, i % 2 ? -0.09 : 0.09]);
const turns = linspace(0, 4, 49).map(
  (turn): Point => [0.2 + 0.15 * turn, 0.11 * Math.sqrt(Math.abs(Math.sin(Math.PI * turn)))],
);

/** Each symbol runs from 0 to 1 along the wire. */
const SYMBOLS: Record<Part["unit"], Point[][]> = {
  Ω: [[...line(0, 0, 0.2, 0), ...zigzag, ...line(0.8, 0, 1, 0)]],
  H: [[[0, 0], ...turns, [1, 0]]],
  F: [line(0, 0, 0.44, 0), line(0.44, -0.16, 0.44, 0.16), line(0.56, -0.16, 0.56, 0.16), line(0.56, 0, 1, 0)],
};

/** The parts in series around a loop that is open at the feed: up to three along the top, the rest along the bottom. */
function schematic(parts: readonly Part[]): Omit<Chart, "name" | "caption"> {
  const [width, height] = [3, 1.1];
  const slot = (i: number): Point => (i < width ? [i, height] : [2 * width - 1 - i, 0]);
  const wires = linspace(0, 2 * width - 1, 2 * width).flatMap((i) => {
    const [left, level] = slot(i);
    const symbol = parts[i] ? SYMBOLS[parts[i].unit] : [line(0, 0, 1, 0)];
    return symbol.map((stroke) => stroke.map(([x, y]): Point => [left + x, level + y]));
  });
  const labels = parts.flatMap(({ label, value, unit }, i): Label[] => {
    const [left, level] = slot(i);
    return [
      { at: [left + 0.5, level + 0.16], text: label, side: "top" },
      { at: [left + 0.5, level - 0.16], text: formatQuantity(value, unit), side: "bottom" },
    ];
  });
  return {
    ...drawing([-0.3, width + 0.2], [-0.45, height + 0.45]),
    series: [
      { points: strokes([...wires, line(width, 0, width, height)]), colour: "ink" },
      { points: line(0, 0, 0, height), colour: "ink", style: "marks" },
    ],
    labels: [...labels, { at: [0, height / 2], text: "Feed", side: "inside" }],
  };
}

export function circuitChart({ result }: Analysis): Chart | undefined {
  const parts = partsOf(result).filter(({ ofAntenna }) => ofAntenna);
  const caption = `The antenna's equivalent circuit at ${formatFrequency(result.frequencyHz)}`;
  return parts.length > 0 ? { name: "circuit", caption, ...schematic(parts) } : undefined;
}

export function tunedCircuitChart({ result }: Analysis): Chart | undefined {
  const parts = partsOf(result);
  const caption = `The circuit with its tuning element and losses at ${formatFrequency(result.frequencyHz)}`;
  return parts.length > 0 ? { name: "tuned-circuit", caption, ...schematic(parts) } : undefined;
}
