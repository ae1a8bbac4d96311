/** The cards for a model's sources, loads and lines. */
import { type Complex, divide, multiply } from "../../math/complex";
import { impedanceOf, insulationInductance } from "../loads";
import { countSegments, type Load, type Model, type Place, type Span, type Terminal, type Wire } from "../model";
import { addressOf } from "./addresses";
import { cardText } from "./cards";

const FIRST_SPARE_TAG = 9901;
const SHORT_S = 1e10;

/** NEC hangs a network or a stub's end on a segment, so each gets a speck of wire, far from the antenna. */
export class SpareWires {
  readonly cards: string[] = [];

  constructor(
    private readonly wires: readonly Wire[],
    private readonly wavelengthM: number,
  ) {}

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
    if (hasCard(load) && "inductanceH" in part) {
      return [
        Number(part.kind === "parallel") + (part.perMetre ? 2 : 0),
        part.resistanceOhm,
        part.inductanceH,
        part.capacitanceF,
      ];
    }
    const { re, im } = impedanceOf(part, wire, frequencyHz);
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
export function feedCards({ feeds, wires }: Model, spare: SpareWires): { sources: string[]; gyrators: string[] } {
  const gyrators: string[] = [];
  const sources = feeds.flatMap(({ kind, drive, taps }) =>
    taps.map((tap) => {
      const scaled = (factor: Complex) => Object.values(multiply(drive, factor));
      if (kind !== "current" || feeds.length === 1) {
        return cardText(
          "EX",
          kind === "slope" ? 5 : 0,
          ...addressOf(wires, tap),
          0,
          ...scaled({ re: tap.sign / taps.length, im: 0 }),
        );
      }
      const address = spare.add();
      gyrators.push(cardText("NT", ...address, ...addressOf(wires, tap), 0, 0, 0, 1, 0, 0));
      return cardText("EX", 0, ...address, 0, ...scaled({ re: 0, im: tap.sign }));
    }),
  );
  return { sources, gyrators };
}

function linkCards({ links, wires }: Model, spare: SpareWires): string[] {
  const addressAt = (end: Terminal) => (typeof end === "string" ? spare.add() : addressOf(wires, end));
  return links.map((link) => {
    const addresses = link.ends.flatMap(addressAt);
    if (link.kind === "network")
      return cardText("NT", ...addresses, ...[link.y11, link.y12, link.y22].flatMap(({ re, im }) => [re, im]));
    const shunts = link.shuntsS.flatMap(({ re, im }, i) => (link.ends[i] === "short" ? [SHORT_S, 0] : [re, im]));
    return cardText("TL", ...addresses, link.impedanceOhm, link.lengthM, ...shunts);
  });
}

/** The LD, TL and NT cards at a frequency. A load across a source or line is a network with one port in use. */
export function circuitCards(
  model: Model,
  gyrators: readonly string[],
  spare: SpareWires,
): (frequencyHz: number) => string[] {
  const links = [...gyrators, ...linkCards(model, spare)];
  const shunts = model.loads
    .filter(({ across }) => across)
    .map(({ part, spans }) => ({
      part,
      place: { wire: spans[0]!.wire, segment: spans[0]!.first } as Place,
      idle: spare.add(),
    }));
  return (frequencyHz) => [
    ...model.loads.flatMap((load) => (load.across ? [] : loadCards(load, model, frequencyHz))),
    ...links,
    ...shunts.map(({ part, place, idle }) => {
      const z = impedanceOf(part, model.wires[place.wire]!, frequencyHz);
      const { re, im } = z.re || z.im ? divide({ re: 1, im: 0 }, z) : { re: SHORT_S, im: 0 };
      return cardText("NT", ...addressOf(model.wires, place), ...idle, re, im, 0, 0, 1, 0);
    }),
  ];
}
