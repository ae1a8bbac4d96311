import { type Monopole, tipsOf } from "../../model/monopole";
import { formatQuantity } from "../../units/format";
import { type Chart, type Point, strokes } from "./chart";

/** Width over height of the frame that a chart's axes enclose. */
const FRAME = 1.55;

/** A side view to scale. */
export function geometryChart(monopole: Monopole): Chart {
  const { heightM, topWires, angleDeg } = monopole;
  const tips = tipsOf(monopole);
  const step = 10 ** Math.floor(Math.log10(heightM / 2));
  const reachM = Math.max(0, ...tips.map(([x]) => Math.abs(x)));
  const topM = Math.ceil((1.1 * Math.max(heightM, (2 * reachM) / FRAME)) / step) * step;
  const halfM = Math.round((topM * FRAME) / 2 / step) * step;
  const top: Point = [0, heightM];
  const wires = topWires > 0 ? `, ${topWires} top wires at ${formatQuantity(angleDeg, "°")} from the mast` : "";
  return {
    name: "geometry",
    caption: `Side view: a mast of ${formatQuantity(heightM, "m")}${wires}, over perfect ground`,
    x: { label: "Distance from the mast (m)", range: [-halfM, halfM] },
    y: { label: "Height (m)", range: [0, topM] },
    series: [
      ...(topWires > 0
        ? [
            {
              name: "Top wires",
              points: strokes(tips.map(([x, , z]): Point[] => [top, [x, z]])),
              colour: "blue",
              style: "thin",
            } as const,
          ]
        : []),
      { name: "Mast", points: [[0, 0], top], colour: "ink" },
      { name: "Feed", points: [[0, 0]], colour: "orange", style: "marks" },
    ],
  };
}
