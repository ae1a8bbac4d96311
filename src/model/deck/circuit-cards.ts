/** The cards for a model's sources, loads and lines. */
import { type Complex, divide, multiply, ONE, scaled, ZERO } from "../../math/complex";
import { chainOf, type Stage } from "../../network/ladder";
import { admittanceOf } from "../../network/parts";
import { impedanceIn, insulationInductance, linksOf } from "../loads";
import {
  countSegments,
  isPlace,
  type Link,
  type Load,
  type Model,
  type Span,
  type Terminal,
  type Wire,
} from "../model";
import { addressOf } from "./addresses";
import { cardText } from "./cards";

const FIRST_SPARE_TAG = 9901;
const SHORT_S = 1e10;

/** NEC hangs a network or a stub's end on a segment, so each gets a speck of wire, far from the antenna. */
export class SpareWires {
  readonly cards: string[] = [];
  private readonly nodes = new Map<string, [number, number]>();

  constructor(
    private readonly wires: readonly Wire[],
    private readonly wavelengthM: number,
  ) {}

  /** The address of a port. A circuit node keeps its speck, and each stub gets its own. */
  addressOf(end: Terminal): [tag: number, count: number] {
    if (isPlace(end)) return addressOf(this.wires, end);
    if (typeof end === "string") return this.add();
    if (!this.nodes.has(end.node)) this.nodes.set(end.node, this.add());
    return this.nodes.get(end.node)!;
  }

  add(): [tag: number, count: number] {
    const count = this.cards.length;
    const tag = this.wires.reduce((next, wire) => Math.max(next, wire.tag + 1), FIRST_SPARE_TAG) + count;
    const topM = this.wires.reduce((top, { from, to }) => Math.max(top, from[2], to[2]), 0);
    const z = Number((topM + this.wavelengthM * (20 + count)).toPrecision(6));
    const halfM = Number((this.wavelengthM / 2e4).toPrecision(1));
    this.cards.push(cardText("GW", tag, 1, -halfM, 0, z, halfM, 0, z, halfM / 100));
    return [tag, 1];
  }
}

/** Whether NEC's own card for a load varies with frequency as the load does. */
export function hasCard({ part, across }: Load): boolean {
  if (across || part.kind === "laplace" || part.kind === "trap") return false;
  return part.kind === "metal" ? part.permeability === 1 : !("resistanceAtHz" in part && part.resistanceAtHz);
}

function loadCards(load: Load, { wires }: Model, frequencyHz: number): string[] {
  const { part, spans } = load;
  const valuesOn = (wire: Wire): [type: number, ...values: number[]] => {
    if (part.kind === "insulation")
      return [2, 0, insulationInductance(part.permittivity, part.outerRadiusM, wire.radiusM)];
    if (hasCard(load) && part.kind === "metal") return [5, part.siemensPerM];
    const rlc = part.kind === "per-metre" ? part.each : part;
    if (hasCard(load) && "inductanceH" in rlc) {
      const type = Number(rlc.kind === "parallel") + (rlc === part ? 0 : 2);
      return [type, rlc.resistanceOhm, rlc.inductanceH, rlc.capacitanceF];
    }
    const { re, im } = impedanceIn(wire, part, frequencyHz);
    return [4, re, im];
  };
  const cardFor = ({ wire, first, last }: Span, address?: number[]) => {
    const [type, ...values] = valuesOn(wires[wire]!);
    const [tag, count] = addressOf(wires, { wire, segment: first });
    return cardText("LD", type, ...(address ?? [tag, count, count + last - first]), ...values);
  };
  const everywhere = spans.reduce((sum, { first, last }) => sum + last - first + 1, 0) === countSegments(wires);
  return everywhere && part.kind === "metal" && hasCard(load)
    ? [cardFor(spans[0]!, [0, 0, 0])]
    : spans.map((span) => cardFor(span));
}

/** NEC has no current source. A voltage of jI behind a gyrator makes one; a lone source has the same Z as either kind. */
export function feedCards({ feeds }: Model, spare: SpareWires): { sources: string[]; gyrators: string[] } {
  const gyrators: string[] = [];
  const sources = feeds.flatMap(({ kind, drive, taps }) =>
    taps.map((tap) => {
      const driven = (factor: Complex) => Object.values(multiply(drive, factor));
      if (kind !== "current" || feeds.length === 1) {
        return cardText(
          "EX",
          kind === "slope" ? 5 : 0,
          ...spare.addressOf(tap),
          0,
          ...driven({ re: tap.sign / taps.length, im: 0 }),
        );
      }
      const address = spare.add();
      gyrators.push(cardText("NT", ...address, ...spare.addressOf(tap), 0, 0, 0, 1, 0, 0));
      return cardText("EX", 0, ...address, 0, ...driven({ re: 0, im: tap.sign }));
    }),
  );
  return { sources, gyrators };
}

/** A TL card holds a lossless line, which may be crossed, with a shunt at each end. */
function lineFields(stages: readonly Stage[], ends: Link["ends"], frequencyHz: number): number[] | undefined {
  const line = stages.find((stage) => stage.kind === "line");
  const shape = stages.map((stage) => (stage.kind === "transformer" ? stage.turns : stage.kind)).join(" ");
  if (!line || line.loss || !/^(shunt )?line( -1)?( shunt)?$/.test(shape)) return undefined;
  const shunts = [stages[0]!, stages.at(-1)!].flatMap((stage, i) => {
    const { re, im } = stage.kind === "shunt" ? admittanceOf(stage.part, frequencyHz) : ZERO;
    return ends[i] === "short" ? [SHORT_S, 0] : [re, im];
  });
  return [shape.includes("-1") ? -line.impedanceOhm : line.impedanceOhm, line.airLengthM, ...shunts];
}

function linkCard({ ends, twoPort }: Link, addresses: number[], frequencyHz: number): string {
  const network = (...siemens: Complex[]) => cardText("NT", ...addresses, ...siemens.flatMap(({ re, im }) => [re, im]));
  if ("y11" in twoPort) return network(twoPort.y11, twoPort.y12, twoPort.y22);
  const line = lineFields(twoPort.stages, ends, frequencyHz);
  if (line) return cardText("TL", ...addresses, ...line);
  const { a, b, c, d } = chainOf(twoPort.stages, frequencyHz);
  // A stub is a network with one port in use.
  if (typeof ends[1] === "string") return network(ends[1] === "open" ? divide(c, a) : divide(d, b), ZERO, ONE);
  if (typeof ends[0] === "string") return network(ONE, ZERO, ends[0] === "open" ? divide(c, d) : divide(a, b));
  return network(divide(d, b), divide(scaled(ONE, -1), b), divide(a, b));
}

/** Whether a link's card is the same at every frequency. */
export const hasSteadyCard = ({ twoPort }: Link): boolean =>
  "y11" in twoPort ||
  twoPort.stages.every((stage) => ("part" in stage ? stage.part.kind === "fixed" : !("loss" in stage && stage.loss)));

/** The LD, TL and NT cards at a frequency. */
export function circuitCards(
  model: Model,
  gyrators: readonly string[],
  spare: SpareWires,
): (frequencyHz: number) => string[] {
  const links = linksOf(model).map((link) => ({ link, addresses: link.ends.flatMap((end) => spare.addressOf(end)) }));
  return (frequencyHz) => [
    ...model.loads.flatMap((load) => loadCards(load, model, frequencyHz)),
    ...gyrators,
    ...links.map(({ link, addresses }) => linkCard(link, addresses, frequencyHz)),
  ];
}
