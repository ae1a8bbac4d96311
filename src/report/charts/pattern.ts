import type { Analysis } from "../../analysis/analysis";
import { nearestWith } from "../../antenna/radiation";
import { polar, RADIANS_PER_DEGREE } from "../../math/complex";
import { linspace } from "../../math/sequences";
import { formatFrequency, formatQuantity } from "../../units/format";
import { type Chart, drawing, type Point, strokes } from "./chart";

const RANGE_DB = 30;
const RINGS_DB = [0, -10, -20];

function place(belowPeakDb: number, degrees: number): Point {
  const { re, im } = polar(Math.max(0, 1 + belowPeakDb / RANGE_DB), degrees * RADIANS_PER_DEGREE);
  return [re, im];
}

/** The elevation cut through the peak, in polar form with a linear dB scale. */
export function patternChart({ radiation, point }: Analysis): Chart | undefined {
  const entry = nearestWith(radiation, point.frequencyHz, ({ pattern }) => pattern?.cut);
  if (!entry) return undefined;
  const { cut, elevationBeamwidthDeg } = entry.pattern!;
  const peakDbi = cut!.gainDbi.reduce((a, b) => Math.max(a, b));
  const points = cut!.gainDbi.map((gain, i) => place(gain - peakDbi, cut!.elevationDeg[i]!));
  const upperHalf = points.every(([, y]) => y > -1e-9);
  const sweepDeg = upperHalf ? 180 : 360;
  const spokes = linspace(0, sweepDeg, sweepDeg / 30 + 1);
  const rings = RINGS_DB.map((db) => linspace(0, sweepDeg, 73).map((degrees) => place(db, degrees)));
  const beamwidth =
    elevationBeamwidthDeg === null ? "" : `, beamwidth ${formatQuantity(elevationBeamwidthDeg, "°", 3)}`;
  return {
    name: "pattern",
    caption: `Elevation pattern at ${formatFrequency(entry.frequencyHz)}: peak ${formatQuantity(peakDbi, "dBi", 3)}${beamwidth}`,
    ...drawing([-1.22, 1.22], [upperHalf ? -0.15 : -1.2, 1.2]),
    series: [
      {
        points: strokes([...rings, ...spokes.map((degrees): Point[] => [[0, 0], place(0, degrees)])]),
        colour: "grey",
        style: "thin",
      },
      { points, colour: "blue" },
    ],
    labels: [
      ...spokes
        .filter((degrees) => degrees < 360)
        .map((degrees) => ({ at: place(3.6, degrees), text: `${degrees}°`, side: "inside" as const })),
      ...RINGS_DB.slice(upperHalf ? 0 : 1, upperHalf ? 3 : 2).map((db) => ({
        at: place(db, 0),
        text: `${Math.round(10 * (peakDbi + db)) / 10} dBi`,
        side: "bottom" as const,
      })),
    ],
  };
}
