/** Wires that overlap, or that nearly meet. */

import type { Warning } from "../errors";
import { clamp } from "../math/sequences";
import { along, distance, dot, minus, plus, times, type Vector } from "../math/vector";
import { touchesGround } from "./buried";
import { junctionsOf } from "./junctions";
import { type Model, pairName, pointOn, segmentLength, type Wire, wireName } from "./model";

/** The cosine of about 2.5°. */
const PARALLEL = 0.999;

/** Whether `other` runs within the metal of `wire` for a good part of a segment. */
function runsWithin(wire: Wire, other: Wire): boolean {
  const lengthM = distance(wire.from, wire.to);
  const direction = times(minus(wire.to, wire.from), 1 / lengthM);
  const start = dot(minus(other.from, wire.from), direction);
  const end = dot(minus(other.to, wire.from), direction);
  if (Math.abs(end - start) < PARALLEL * distance(other.from, other.to)) return false;
  const low = Math.max(0, Math.min(start, end));
  const high = Math.min(lengthM, Math.max(start, end));
  if (high - low < 0.25 * Math.min(segmentLength(wire), segmentLength(other))) return false;
  const middle = (low + high) / 2;
  const beside = along(other.from, other.to, (middle - start) / (end - start));
  return distance(beside, plus(wire.from, times(direction, middle))) < wire.radiusM + other.radiusM;
}

function overlappingPair(wires: readonly Wire[]): [Wire, Wire] | undefined {
  const balls = wires.map((wire) => ({
    centre: along(wire.from, wire.to, 0.5),
    reachM: distance(wire.from, wire.to) / 2 + wire.radiusM,
  }));
  for (const [i, ball] of balls.entries()) {
    for (let k = i + 1; k < balls.length; k++) {
      const near = distance(ball.centre, balls[k]!.centre) < ball.reachM + balls[k]!.reachM;
      if (near && runsWithin(wires[i]!, wires[k]!)) return [wires[i]!, wires[k]!];
    }
  }
  return undefined;
}

export function overlapDoubts(wires: readonly Wire[]): Warning[] {
  const pair = overlappingPair(wires);
  if (!pair) return [];
  const message = `${pairName(...pair)} lie within each other, which can put Z off by 10% or more: remove one, or move them apart`;
  return [{ code: "overlapping-wires", message }];
}

/** Ends that are meant to be apart, as at an insulator, are further apart than this, or than this share of a segment. */
const NEAR_MISS = { metres: 0.02, share: 0.02 };

function distanceTo({ from, to }: Wire, point: Vector): number {
  const run = minus(to, from);
  return distance(point, along(from, to, clamp(dot(minus(point, from), run) / dot(run, run), 0, 1)));
}

/** A free end that all but touches another wire, or the ground under a rising wire. Neither solver joins it. */
function looseEndDoubts({ wires, ground, groundFlag }: Model): Warning[] {
  const joined = new Set(junctionsOf(wires).flatMap((nodes) => nodes.map(({ wire, index }) => `${wire} ${index}`)));
  for (const [i, wire] of wires.entries()) {
    const gapM = Math.min(NEAR_MISS.metres, NEAR_MISS.share * segmentLength(wire));
    for (const end of [0, wire.segments]
      .filter((index) => !joined.has(`${i} ${index}`))
      .map((index) => pointOn(wire, index))) {
      const isFoot = ground.kind !== "none" && end[2] <= gapM;
      if (isFoot && touchesGround(wire, groundFlag)) continue;
      const other = wires.find((own) => own !== wire && distanceTo(own, end) < gapM + own.radiusM + wire.radiusM);
      const rises = Math.abs(wire.to[2] - wire.from[2]) > distance(wire.from, wire.to) / 2;
      if (!other && !(isFoot && rises)) continue;
      const remedy = other ? "move it to the very end of one of that wire's segments" : "put it at z = 0";
      const message = `an end of ${wireName(wire)} all but touches ${other ? wireName(other) : "the ground"}, and is not joined to it: if it should be, ${remedy}`;
      return [{ code: "loose-end", message }];
    }
  }
  return [];
}

/** What either solver gets wrong in how the wires meet. An umbrella's are made to meet. */
export function joiningDoubts(model: Model): Warning[] {
  if (model.isUmbrella) return [];
  const overlaps = overlapDoubts(model.wires);
  return overlaps.length > 0 ? overlaps : looseEndDoubts(model);
}
