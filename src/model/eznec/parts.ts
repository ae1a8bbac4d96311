/** The sources, loads and lines in the records of an EZNEC model. */
import { InputError } from "../../errors";
import { polar, RADIANS_PER_DEGREE } from "../../math/complex";
import { LIGHT_M_PER_S } from "../../math/constants";
import { distance } from "../../math/vector";
import type { Stage } from "../../network/ladder";
import type { Component } from "../../network/parts";
import { segmentAtPercent } from "../deck/addresses";
import { junctionsOf } from "../junctions";
import {
  type Feed,
  isPlace,
  type Link,
  type Load,
  type Place,
  pointOn,
  spanAt,
  type Terminal,
  type Wire,
} from "../model";
import { damaged, type Fields } from "./file";

const RLC_KINDS = { S: "series", P: "parallel", T: "trap" } as const;

/** A record gives a place as a wire's number and, two bytes on, a percentage from its first end. */
function placeAt(record: Fields, offset: number, wires: readonly Wire[], owner: string): Place {
  const wire = record.u16(offset) - 1;
  const percent = record.f32(offset + 2);
  if (!wires[wire])
    throw new InputError(`${owner} is on wire ${wire + 1}, which the model does not have: move it in EZNEC`);
  if (percent < 0 || percent > 100.01) throw damaged(`${owner} is at ${percent}% of wire ${wire + 1}`);
  return { wire, segment: segmentAtPercent(percent, wires[wire].segments) - 1 };
}

/** The segments on each side of the segment end that is nearest to a split source. */
function splitTaps(wires: readonly Wire[], wire: number, percent: number, owner: string): Feed["taps"] {
  const { segments } = wires[wire]!;
  const index = Math.round((percent * segments) / 100);
  if (index > 0 && index < segments) return [index - 1, index].map((segment) => ({ wire, segment, sign: 1 }));
  const junction = junctionsOf(wires).find((nodes) => nodes.some((node) => node.wire === wire && node.index === index));
  const other = junction?.find((node) => node.wire !== wire);
  if (!other || junction!.length > 2 || other.index % wires[other.wire]!.segments !== 0) {
    throw new InputError(
      `${owner} is split at an end of wire ${wire + 1} where not exactly two wires meet: make it a plain source`,
    );
  }
  // Two first ends, or two second ends, point opposite ways.
  const sign = (other.index === 0) === (index === 0) ? -1 : 1;
  return [
    { wire, segment: Math.max(0, index - 1), sign: 1 },
    { wire: other.wire, segment: Math.max(0, other.index - 1), sign },
  ];
}

export function feedOf(record: Fields, i: number, wires: readonly Wire[]): Feed {
  const owner = `source ${i + 1}`;
  const type = record.letter(62);
  if (!"VIWJ".includes(type)) throw damaged(`${owner} is of no known kind`);
  const place = placeAt(record, 48, wires, owner);
  if (record.f32(54) === 0)
    throw new InputError(`${owner} has an amplitude of 0, and so no impedance: give it one, or remove it`);
  return {
    kind: "IJ".includes(type) ? "current" : "voltage",
    drive: polar(record.f32(54), record.f32(58) * RADIANS_PER_DEGREE),
    taps: "WJ".includes(type) ? splitTaps(wires, place.wire, record.f32(50), owner) : [{ ...place, sign: 1 }],
  };
}

function partOf(record: Fields, type: string, owner: string): Component {
  if (type === "Z") return { kind: "fixed", impedance: { re: record.f32(69), im: record.f32(73) } };
  if (type === "L") {
    const denominator = record.floats(101, 6);
    if (denominator.some(Boolean)) return { kind: "laplace", numerator: record.floats(77, 6), denominator };
    throw new InputError(`${owner} has a Laplace denominator of 0: correct it in EZNEC`);
  }
  const kind = RLC_KINDS[record.letter(150) as keyof typeof RLC_KINDS];
  if (type !== "R" || !kind) throw damaged(`${owner} is of no known kind`);
  const [resistanceOhm = 0, inductanceH = 0, capacitanceF = 0, atMhz = 0] = record.floats(151, 4);
  const isEmpty = !(resistanceOhm || inductanceH || capacitanceF);
  if (isEmpty && kind === "parallel")
    throw new InputError(`${owner} is parallel with no R, L or C: give one, or remove it`);
  return { kind, resistanceOhm, inductanceH, capacitanceF, resistanceAtHz: atMhz > 0 ? atMhz * 1e6 : undefined };
}

/** `type` is Z for R + jX, R for RLC, or L for Laplace. */
export function loadOf(record: Fields, i: number, wires: readonly Wire[], type: string): Load {
  const owner = `load ${i + 1}`;
  const place = placeAt(record, 63, wires, owner);
  const part = partOf(record, type, owner);
  return record.letter(149) === "P" ? { part, spans: [], across: place } : { part, spans: [spanAt(place)] };
}

export function lineOf(record: Fields, i: number, wires: readonly Wire[], frequencyHz: number): Link {
  const owner = `line ${i + 1}`;
  const terminalAt = (offset: number): Terminal =>
    record.i16(offset) === -1 ? "short" : record.i16(offset) === -2 ? "open" : placeAt(record, offset, wires, owner);
  const ends: [Terminal, Terminal] = [terminalAt(125), terminalAt(131)];
  const [impedanceOhm = 0, length = 0, velocityFactor = 0] = record.floats(137, 3);
  const [from, to] = ends.map((end) => isPlace(end) && pointOn(wires[end.wire]!, end.segment + 0.5));
  const physicalM = length || (from && to ? distance(from, to) : 0);
  // A negative length is in degrees at the model's frequency.
  const lengthM = length < 0 ? (-length / 360) * (LIGHT_M_PER_S / frequencyHz) : physicalM / velocityFactor;
  if (!(impedanceOhm && lengthM > 0 && lengthM < Infinity)) {
    throw new InputError(`${owner} needs an impedance, a length and a velocity factor: correct it in EZNEC`);
  }
  const stages: Stage[] = [{ kind: "line", impedanceOhm: Math.abs(impedanceOhm), airLengthM: lengthM }];
  if (impedanceOhm < 0) stages.push({ kind: "transformer", turns: -1 });
  return { ends, twoPort: { stages } };
}
