/** Where a model's current enters the ground. */
import { distance } from "../math/vector";
import { touchesGround } from "./buried";
import { junctionsOf } from "./junctions";
import { linksOf } from "./loads";
import { isPlace, type Model, type Place, portKey } from "./model";

/** The segments that stand on one ground system. A sign of 1 is a wire that runs up from it. */
export type Earth = (Place & { sign: number })[];

/** Numbers in groups, which `join` merges. */
function groups(count: number) {
  const leaders = Array.from({ length: count }, (_, i) => i);
  const leaderOf = (i: number): number => (leaders[i] === i ? i : leaderOf(leaders[i]!));
  const join = (a: number, b: number) => {
    const [low, high] = [leaderOf(a), leaderOf(b)].sort((x, y) => x - y);
    leaders[high!] = low!;
  };
  return { leaderOf, join };
}

/** Wires that are joined to each other, and touch the ground less than the antenna's height apart, share one earth. */
export function earthsOf({ wires, ground, groundFlag }: Model): Earth[] {
  if (ground.kind === "none") return [];
  const feet = wires.flatMap((own, wire) => {
    if (!touchesGround(own, groundFlag)) return [];
    const rises = own.from[2] < own.to[2];
    return [
      { at: rises ? own.from : own.to, tap: { wire, segment: rises ? 0 : own.segments - 1, sign: rises ? 1 : -1 } },
    ];
  });
  if (feet.length < 2) return feet.map(({ tap }) => [tap]);
  const structures = groups(wires.length);
  for (const nodes of junctionsOf(wires)) for (const { wire } of nodes) structures.join(nodes[0]!.wire, wire);
  const earths = groups(feet.length);
  for (const [i, { at, tap }] of feet.entries()) {
    const isJoined = (wire: number) => structures.leaderOf(wire) === structures.leaderOf(tap.wire);
    const heightM = wires.reduce(
      (top, { from, to }, wire) => (isJoined(wire) ? Math.max(top, from[2], to[2]) : top),
      0,
    );
    for (const [j, other] of feet.entries())
      if (isJoined(other.tap.wire) && distance(at, other.at) < heightM) earths.join(i, j);
  }
  return feet
    .map((_, i) => feet.flatMap(({ tap }, j) => (earths.leaderOf(j) === i ? [tap] : [])))
    .filter(({ length }) => length > 0);
}

/** Whether the model has an earth whose current is not simply its source's, so that a loss in series with that will not do. */
export function hasEarthsApart(model: Model): boolean {
  const feet = earthsOf(model).flat();
  if (feet.length === 0) return false;
  const taps = model.feeds.flatMap((feed) => feed.taps);
  const isAtFoot = (end: Parameters<typeof isPlace>[0]) => isPlace(end) && portKey(end) === portKey(feet[0]!);
  return (
    feet.length > 1 || taps.length > 1 || !isAtFoot(taps[0]!) || linksOf(model).some(({ ends }) => ends.some(isAtFoot))
  );
}
