import type { Vector } from "../../math/vector";
import { isPlace, type Model, pointOn, type Wire } from "../../model/model";
import { formatQuantity, plural } from "../../units/format";
import { type Chart, type Point, type Series, strokes } from "./chart";

/** Width over height of the frame that a chart's axes enclose. */
const FRAME = 1.55;
const GROUNDS = { none: "in free space", perfect: "over perfect ground", real: "over real ground" };

/** A lone segment at the end of a line or network is a place to connect to, often far away, and no part of the antenna. */
function drawnWires({ wires, links }: Model): Wire[] {
  const ends = new Set(links.flatMap((link) => link.ends.map((end) => isPlace(end) && end.wire)));
  const drawn = wires.filter(({ segments }, i) => segments > 1 || !ends.has(i));
  return drawn.length > 0 ? drawn : wires;
}

function extentOf(wires: readonly Wire[], axis: number): [number, number] {
  const values = wires.flatMap(({ from, to }) => [from[axis]!, to[axis]!]);
  return [Math.min(...values), Math.max(...values)];
}

/** The model as it was solved, to scale: from the side on which it is widest, or from above if it is flat. */
export function geometryChart(model: Model, _inside?: unknown): Chart {
  const wires = drawnWires(model);
  const sizes = [0, 1, 2].map((axis) => extentOf(wires, axis)).map(([low, high]) => high - low);
  const fromAbove = sizes[2]! < 0.01 * Math.min(sizes[0]!, sizes[1]!);
  const across = fromAbove || sizes[0]! >= sizes[1]! * 0.99 ? 0 : 1;
  const up = fromAbove ? 1 : 2;
  const seen = (at: Vector): Point => [at[across], at[up]];
  const [left, right] = extentOf(wires, across);
  const [lowest, top] = extentOf(wires, up);
  const standing = !fromAbove && model.ground.kind !== "none";
  const heightM = 1.15 * Math.max(top - (standing ? 0 : lowest), (right - left) / FRAME);
  const step = 10 ** Math.floor(Math.log10(heightM / 2));
  const around = (centre: number, size: number): [number, number] => [
    Math.floor((centre - size / 2) / step) * step,
    Math.ceil((centre + size / 2) / step) * step,
  ];
  const y = around(standing ? heightM / 2 : (lowest + top) / 2, heightM);
  const lumped = model.loads.filter(({ spans }) => spans.length === 1 && spans[0]!.first === spans[0]!.last);
  const marks = (name: string, colour: Series["colour"], places: [number, number][]): Series[] => {
    const shown = places.filter(([wire]) => wires.includes(model.wires[wire]!));
    const points = shown.map(([wire, segment]) => seen(pointOn(model.wires[wire]!, segment + 0.5)));
    return points.length > 0 ? [{ name, colour, style: "marks", points }] : [];
  };
  const ground = model.ground.cliff?.distanceM === 0 ? "over MININEC ground" : GROUNDS[model.ground.kind];
  const height = standing ? `, ${formatQuantity(top, "m")} high` : "";
  return {
    name: "geometry",
    caption: `${fromAbove ? "Top" : "Side"} view of the model: ${plural(new Set(wires.map(({ tag }, i) => tag || -i)).size, "wire")}${height}, ${ground}`,
    x: { label: `${"xy"[across]} (m)`, range: around((left + right) / 2, (y[1] - y[0]) * FRAME) },
    y: { label: fromAbove ? "y (m)" : "Height (m)", range: y },
    series: [
      {
        name: "Wires",
        points: strokes(wires.map(({ from, to }) => [seen(from), seen(to)])),
        colour: "blue",
        style: wires.length > 8 ? "thin" : "line",
      },
      ...marks(
        "Feed",
        "orange",
        model.feeds.flatMap(({ taps: [tap] }) => (isPlace(tap!) ? [[tap.wire, tap.segment]] : [])),
      ),
      ...marks(
        "Loads",
        "green",
        lumped.map(({ spans }) => [spans[0]!.wire, spans[0]!.first]),
      ),
    ],
  };
}
