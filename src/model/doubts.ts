/** What NEC solves wrongly without a word. A model and a printout's echo of one are checked alike. */
import type { Warning } from "../errors";
import { MU_H_PER_M } from "../math/constants";
import { along, distance, dot, minus, plus, times } from "../math/vector";
import { formatQuantity } from "../units/format";
import { junctionsOf } from "./junctions";
import { metalImpedance } from "./loads";
import { type Model, segmentLength, type Wire, wireName } from "./model";
import { networkDoubts } from "./reactances";

/** Beyond this ratio of radii, NEC's X is off by 2% and more on a top-loaded mast. */
const UNLIKE_RADII = 1.5;
const SKIN_SHORTFALL = 0.1;
/** The cosine of about 2.5°. */
const PARALLEL = 0.999;

const pairName = (a: Wire, b: Wire): string =>
  wireName(a) === wireName(b) ? `two parts of ${wireName(a)}` : `${wireName(a)} and ${wireName(b)}`;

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

/** Wires that meet on the ground are each joined to it, and not to one another. `slackM` allows for rounding. */
export function radiusDoubts(wires: readonly Wire[], overGround: boolean, remedy: string, slackM = 0): Warning[] {
  if (wires.every(({ radiusM }) => radiusM === wires[0]!.radiusM)) return [];
  let worst: { thick: Wire; thin: Wire; ratio: number } | undefined;
  for (const nodes of junctionsOf(wires, slackM)) {
    if (overGround && Math.abs(nodes[0]!.at[2]) <= slackM + 1e-6) continue;
    const [thin, ...others] = nodes.map(({ wire }) => wires[wire]!).sort((a, b) => a.radiusM - b.radiusM);
    const thick = others.at(-1)!;
    const ratio = thick.radiusM / (thin!.radiusM + slackM / 4);
    if (ratio > (worst?.ratio ?? UNLIKE_RADII)) worst = { thick, thin: thin!, ratio };
  }
  if (!worst) return [];
  const radii = [worst.thick, worst.thin]
    .map(({ radiusM }) => `${formatQuantity(1000 * radiusM, "", 3)} mm`)
    .join(" and ");
  return [
    {
      code: "unlike-radii",
      message:
        `${pairName(worst.thick, worst.thin)} meet with radii of ${radii}. NEC errs at such a junction, by up to 20% ` +
        `in R and X, and more segments do not help: ${remedy}`,
    },
  ];
}

/** nec2c gives a wire the resistance of a thin skin, Rs/2πa, however deep the current really goes. */
export function skinDoubts({ loads, wires }: Model, carrierHz: number, remedy: string): Warning[] {
  const shortfalls = loads.flatMap(({ part, spans }) => {
    if (part.kind !== "metal" || part.permeability !== 1) return [];
    const radiusM = spans.reduce((least, { wire }) => Math.min(least, wires[wire]!.radiusM), Infinity);
    const skinOhm = Math.sqrt((Math.PI * carrierHz * MU_H_PER_M) / part.siemensPerM) / (2 * Math.PI * radiusM);
    return 1 - skinOhm / metalImpedance(part.siemensPerM, 1, radiusM, carrierHz).re;
  });
  const worst = Math.max(0, ...shortfalls);
  if (worst < SKIN_SHORTFALL) return [];
  const message = `the current fills much of the thinnest wire, and nec2c puts its loss ${formatQuantity(worst, "%", 2)} too low: ${remedy}`;
  return [{ code: "wire-loss", message }];
}

/** All such doubts of a model's wires and networks, with the remedy for unlike radii. */
export const necDoubts = (model: Model, remedy: string): Warning[] => [
  ...overlapDoubts(model.wires),
  ...radiusDoubts(model.wires, model.ground.kind !== "none", remedy),
  ...networkDoubts(model),
];
