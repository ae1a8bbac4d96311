/** Where a model's sources, loads and earths take their currents from a mesh. */
import { groupBy } from "../math/sequences";
import { isDistributed } from "../model/loads";
import { type Model, type Part, type Place, portKey, segmentLength, type Wire } from "../model/model";
import { currentAt, GAUSS_POINTS, type Probe } from "./basis";
import type { Mesh, Piece } from "./mesh";
import type { Gap } from "./ports";

/** A load in the wire, with the currents that it carries. A component has one for each segment that it is in. */
export interface Loaded {
  /** Its place among the model's loads. */
  load: number;
  part: Part;
  wire: Wire;
  probes: Probe[];
}

/** A source or component is spread evenly over its whole segment, and takes the mean current there, however fine the mesh. */
export function probesOf({ loads, wires }: Model, { pieces }: Mesh) {
  const bySegment = groupBy(pieces, portKey);
  const piecesOf = (place: Place) => bySegment.get(portKey(place)) ?? [];
  const shareOf = (piece: Piece) => piece.stretch.lengthM / segmentLength(wires[piece.wire]!) / 2;
  const points = (place: Place, k: number, weightOf: (share: number) => number) =>
    piecesOf(place).flatMap((piece) => GAUSS_POINTS.map((at) => currentAt(piece, at, k, weightOf(shareOf(piece)))));
  const meanOver = (place: Place, k: number, factor = 1) => points(place, k, (share) => factor * share).flat();
  return {
    /** The sum of the currents in some segments, each with its sign, times a factor. */
    through: (taps: Gap, k: number, factor: number): Probe =>
      taps.flatMap((tap) => meanOver(tap, k, factor * tap.sign)),
    loaded: (k: number): Loaded[] =>
      loads.flatMap(({ part, spans }, load) =>
        spans.map(({ wire, first, last }) => {
          const places = Array.from({ length: last - first + 1 }, (_, i) => ({ wire, segment: first + i }));
          const probes = places.flatMap((place) =>
            isDistributed(part) ? points(place, k, Math.sqrt) : [meanOver(place, k)],
          );
          return { load, part, wire: wires[wire]!, probes };
        }),
      ),
  };
}
