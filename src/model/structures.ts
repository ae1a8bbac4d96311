import { junctionsOf } from "./junctions";
import type { Wire } from "./model";

/** Numbers from 0 in groups, which `join` merges. Each group is known by its lowest number. */
export function groupsOf(count: number) {
  const leaders = Array.from({ length: count }, (_, i) => i);
  const leaderOf = (i: number): number => (leaders[i] === i ? i : leaderOf(leaders[i]!));
  const join = (a: number, b: number) => {
    const [low, high] = [leaderOf(a), leaderOf(b)].sort((x, y) => x - y);
    leaders[high!] = low!;
  };
  return { leaderOf, join };
}

/**
 * The function that tells which structure of joined wires a wire belongs to. One wire may be cut at a segment: its part beyond
 * the cut then counts as one more wire, after the last.
 */
export function structuresOf(
  wires: readonly Wire[],
  cut?: { wire: number; segment: number },
): (wire: number) => number {
  const { leaderOf, join } = groupsOf(wires.length + 1);
  for (const nodes of junctionsOf(wires)) {
    const members = nodes.map(({ wire, index }) => (wire === cut?.wire && index > cut.segment ? wires.length : wire));
    for (const member of members) join(members[0]!, member);
  }
  return leaderOf;
}
