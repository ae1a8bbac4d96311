import { InputError, type Warning } from "../../errors";
import {
  checkSegmentCount,
  checkWire,
  countSegments,
  type Ground,
  type Load,
  type Model,
  singleFrequency,
  type Wire,
  wholeWires,
} from "../model";
import { damaged, type EznecFile, type Fields, openEznec } from "./file";
import { feedOf, lineOf, loadOf } from "./parts";

const BLOCKS = { insulation: 12, lossByWire: 13, lineLoss: 14 };
/** What changes Z and is not supported, by the place of its count in the header. */
const UNSUPPORTED = { 152: "transformers", 154: "Y networks", 156: "L networks", 158: "virtual segments" };
const WAY_OUT = `Remove them, or run an SWR sweep in EZNEC and give its LastZ.txt to "antband analyze"`;

const unsupported = (what: string) => new InputError(`the model has ${what}, which antband cannot solve. ${WAY_OUT}`);

/** The floats after the count at the start of a block, `each` for each item. None if there is no such block. */
function listIn({ blocks }: EznecFile, type: number, each: number): number[] {
  const block = blocks.get(type);
  if (!block) return [];
  if (block.bytes.length < 4 || block.bytes.length < 4 + 4 * each * block.u32(0))
    throw damaged("a block is too short for its count");
  return block.floats(4, each * block.u32(0));
}

function refuseUnsupported(file: EznecFile): void {
  for (const [offset, what] of Object.entries(UNSUPPORTED))
    if (file.header.u16(Number(offset)) > 0) throw unsupported(what);
  for (const [type, what] of Object.values(UNSUPPORTED).slice(0, 3).entries()) {
    if (file.blocks.get(15 + type)?.bytes.some(Boolean)) throw unsupported(what);
  }
  if (file.blocks.get(BLOCKS.lossByWire)?.bytes.some(Boolean)) throw unsupported("losses set wire by wire");
  if (listIn(file, BLOCKS.lineLoss, 1).some(Boolean)) throw unsupported("transmission lines with loss");
}

function wireOf(record: Fields, i: number): Wire {
  const [x1 = 0, y1 = 0, z1 = 0, x2 = 0, y2 = 0, z2 = 0, diameterM = 0] = record.floats(16, 7);
  return { from: [x1, y1, z1], to: [x2, y2, z2], radiusM: diameterM / 2, segments: record.u16(46), tag: i + 1 };
}

/** The metal of all wires, and the insulation of each. */
function wireLoads(file: EznecFile, wires: readonly Wire[]): Load[] {
  const [resistivity = 0, permeability = 0] = file.header.floats(98, 2);
  const spans = wholeWires(wires);
  const sheaths = listIn(file, BLOCKS.insulation, 3);
  const insulation = wires.flatMap(({ radiusM, tag }, i): Load[] => {
    const [permittivity = 1, thicknessM = 0, lossTangent = 0] = sheaths.slice(3 * i, 3 * i + 3);
    if (permittivity <= 1 || thicknessM <= 0) return [];
    if (lossTangent > 0) {
      throw new InputError(
        `the insulation of wire ${tag} has a loss tangent, which antband cannot solve: set it to 0, and give --loss`,
      );
    }
    return [{ part: { kind: "insulation", permittivity, outerRadiusM: radiusM + thicknessM }, spans: [spans[i]!] }];
  });
  if (resistivity <= 0) return insulation;
  return [
    { part: { kind: "metal", siemensPerM: 1 / resistivity, permeability: Math.max(1, permeability) }, spans },
    ...insulation,
  ];
}

function groundOf(file: EznecFile, warnings: Warning[]): Ground {
  const { header } = file;
  const type = header.letter(54);
  if (type === "F" || type === "P") return { kind: type === "F" ? "none" : "perfect" };
  const media = file.records(header.u16(2)).map((record) => {
    const [siemensPerM = 0, permittivity = 0, distanceM = 0, heightM = 0] = record.floats(0, 4);
    return { soil: { siemensPerM, permittivity }, distanceM, dropM: -heightM, circular: header.letter(4) === "R" };
  });
  const soil = media[0]?.soil;
  if (type !== "R" || !soil || soil.permittivity < 1 || soil.siemensPerM < 0)
    throw damaged("its ground is of no known kind");
  const hasScreen = header.u16(55) > 0;
  // A file from before there was a choice has MININEC's ground.
  if ("HFX".includes(header.letter(123))) {
    if (hasScreen) throw unsupported("the radials of a ground screen");
    return { kind: "real", soil, sommerfeld: header.letter(123) !== "F", cliff: media[1] };
  }
  if (hasScreen || media.length > 1) {
    const message =
      "the pattern is over the first ground medium alone, without the second or a radial screen. The impedance is " +
      "not affected: give --gain if the pattern matters";
    warnings.push({ code: "simplified-ground", message });
  }
  return { kind: "perfect", cliff: { soil, distanceM: 0, dropM: 0, circular: true } };
}

function loadTypeOf(header: Fields): string {
  if ("ZRL".includes(header.letter(117))) return header.letter(117);
  return header.letter(80) === "S" ? "L" : header.letter(80);
}

/** An EZNEC model. Its lengths are metres, whatever units EZNEC shows. */
export function readEznec(bytes: Uint8Array): Model {
  const file = openEznec(bytes);
  const { header, records } = file;
  refuseUnsupported(file);
  const frequencyHz = Number((header.f32(5) * 1e6).toPrecision(15));
  if (!(frequencyHz >= 1 && frequencyHz <= 1e12)) throw damaged("it has no usable frequency");
  const wires = records(header.u32(128) || header.u16(48)).map(wireOf);
  checkSegmentCount(countSegments(wires));
  wires.forEach(checkWire);
  const feeds = records(header.u16(50)).map((record, i) => feedOf(record, i, wires));
  if (feeds.length === 0) throw new InputError("the model has no source: add one in EZNEC");
  const parts = records(header.u16(52)).map((record, i) => loadOf(record, i, wires, loadTypeOf(header)));
  const warnings: Warning[] = [];
  const ground = groundOf(file, warnings);
  const title = new TextDecoder("windows-1252").decode(header.bytes.subarray(18, 48));
  return {
    comments: [title.replace(/\p{Cc}/gu, " ").trim()].filter(Boolean),
    wires,
    feeds,
    loads: [...wireLoads(file, wires), ...parts],
    links: records(header.u16(120)).map((record, i) => lineOf(record, i, wires, frequencyHz)),
    ground,
    groundFlag: ground.kind === "none" ? 0 : 1,
    runs: [{ grid: singleFrequency(frequencyHz), cards: ["XQ"], own: true }],
    optionCards: [],
    warnings,
  };
}
