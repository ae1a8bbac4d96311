/** Writes made-up models in the binary layout of EZNEC's .EZ files. None of them comes from EZNEC. */

type Six = [number, number, number, number, number, number];

/** Each port is a wire's number and a percentage. */
type Network = { from: number[]; to: number[]; values: number[] };

export interface MadeUpModel {
  title?: string;
  megahertz: number;
  /** F, P, or R and then H, F or M. */
  ground?: string;
  resistivity?: number;
  permeability?: number;
  wires: { ends: Six; diameter: number; segments: number; insulation?: [number, number, number] }[];
  sources: { wire: number; percent: number; type?: string; size?: number; degrees?: number }[];
  loadType?: string;
  loads?: {
    wire: number;
    percent: number;
    z?: number[];
    laplace?: number[][];
    rlc?: number[];
    kind?: string;
    across?: boolean;
  }[];
  lines?: { from: number[]; to: number[]; ohms: number; length: number; factor: number }[];
  /** The labels of virtual segments, which are on one more wire. */
  virtual?: number[];
  /** `values` are Z1 and Z2. */
  transformers?: Network[];
  /** `values` are Y11, Y12 and Y22 as pairs, and the sense. */
  yNetworks?: Network[];
  /** `values` are R and X of the series branch and the shunt; `rlc` their R, L, C and MHz in turn; `kinds` like "SP". */
  lNetworks?: (Network & { rlc?: number[]; kinds?: string })[];
  /** 16-bit values to put into the header, by offset. */
  header?: Record<number, number>;
  blocks?: Record<number, Buffer>;
}

const RECORD = 170;

function writeFloats(bytes: Buffer, offset: number, values: number[] = []): void {
  for (const [i, value] of values.entries()) bytes.writeFloatLE(value, offset + 4 * i);
}

function writePlace(record: Buffer, offset: number, [wire = 0, percent = 0]: number[]): void {
  record.writeInt16LE(wire, offset);
  record.writeFloatLE(percent, offset + 2);
}

export function countedBlock(count: number, values: number[]): Buffer {
  const body = Buffer.alloc(4 + 4 * values.length);
  body.writeUInt32LE(count);
  writeFloats(body, 4, values);
  return body;
}

export const integers = (...values: number[]): Buffer => Buffer.from(Int32Array.from(values).buffer);

/** An array with an unused first entry. */
const listed = (rows: number[][], type: typeof Int32Array | typeof Float32Array = Float32Array): Buffer =>
  Buffer.from(type.from([...rows[0]!.map(() => 0), ...rows.flat()]).buffer);

const networkBlock = (networks: Network[], ...more: Buffer[]): Buffer =>
  Buffer.concat([
    integers(networks.length),
    listed(
      networks.map(({ from, to }) => [from[0]!, to[0]!]),
      Int32Array,
    ),
    listed(networks.map(({ from, to }) => [from[1]!, to[1]!])),
    listed(networks.map(({ values }) => values)),
    ...more,
  ]);

function networkBlocks({ wires, virtual, transformers, yNetworks, lNetworks }: MadeUpModel) {
  const parts = lNetworks?.[0]?.rlc
    ? [
        integers(lNetworks.length),
        listed(lNetworks.map(({ rlc }) => rlc!)),
        Buffer.from(`  ${lNetworks.map(({ kinds = "SS" }) => kinds).join("")}`),
      ]
    : [integers(0)];
  return {
    ...(transformers && { 15: networkBlock(transformers) }),
    ...(yNetworks && { 16: networkBlock(yNetworks) }),
    ...(lNetworks && { 17: networkBlock(lNetworks, ...parts) }),
    ...(virtual && { 18: integers(virtual.length, wires.length, ...virtual) }),
  };
}

function headerOf(model: MadeUpModel, count: number): Buffer {
  const { wires, sources, loads = [], lines = [], ground = "P" } = model;
  const header = Buffer.alloc(RECORD);
  const counts = { 0: count, 2: Number(ground[0] === "R"), 48: wires.length, 50: sources.length, 52: loads.length };
  for (const [offset, value] of Object.entries({ ...counts, 63: 1304, 114: 45, 120: lines.length, ...model.header })) {
    header.writeUInt16LE(value, Number(offset));
  }
  for (const [i, list] of [model.transformers, model.yNetworks, model.lNetworks, model.virtual].entries()) {
    header.writeUInt16LE(list?.length ?? 0, 152 + 2 * i);
  }
  header.write(model.lNetworks?.[0]?.rlc ? "R" : "Z", 89);
  writeFloats(header, 5, [model.megahertz]);
  header.write((model.title ?? "Made up").padEnd(30), 18, "latin1");
  header.write(ground[0]!, 54);
  header.write(ground[1] ?? "H", 123);
  header.write(model.loadType ?? "Z", 117);
  writeFloats(header, 98, [model.resistivity ?? 0, model.permeability ?? 1]);
  return header;
}

function recordOf({ wires, sources, loads = [], lines = [] }: MadeUpModel, i: number): Buffer {
  const record = Buffer.alloc(RECORD);
  const [wire, source, load, line] = [wires[i], sources[i], loads[i], lines[i]];
  writeFloats(record, 0, [0.005, 13]);
  if (wire) {
    writeFloats(record, 16, [...wire.ends, wire.diameter]);
    record.writeUInt16LE(wire.segments, 46);
  }
  if (source) {
    writePlace(record, 48, [source.wire, source.percent]);
    writeFloats(record, 54, [source.size ?? 1, source.degrees ?? 0]);
    record.write(source.type ?? "V", 62);
  }
  if (load) {
    writePlace(record, 63, [load.wire, load.percent]);
    writeFloats(record, 69, load.z);
    writeFloats(record, 77, load.laplace?.[0]);
    writeFloats(record, 101, load.laplace?.[1]);
    record.write(`${load.across ? "P" : "S"}${load.kind ?? "S"}`, 149);
    writeFloats(record, 151, load.rlc);
  }
  if (line) {
    writePlace(record, 125, line.from);
    writePlace(record, 131, line.to);
    writeFloats(record, 137, [line.ohms, line.length, line.factor]);
  }
  return record;
}

export function ez(given: MadeUpModel): Buffer {
  const holder = { ends: [0, 0, 0, 0, 0, 0] as Six, diameter: 0, segments: given.virtual?.length ?? 0 };
  const model: MadeUpModel = given.virtual ? { ...given, wires: [...given.wires, holder] } : given;
  const { wires, sources, loads = [], lines = [] } = model;
  const count = Math.max(1, ...[wires, sources, loads, lines].map(({ length }) => length));
  const sheaths = wires.flatMap(({ insulation = [1, 0, 0] }) => insulation);
  const all = {
    ...(wires.some(({ insulation }) => insulation) && { 12: countedBlock(wires.length, sheaths) }),
    ...networkBlocks(model),
    ...model.blocks,
  };
  const blocks = Object.entries(all).flatMap(([type, body]) => {
    const head = Buffer.alloc(7, 1);
    head.writeInt16LE(Number(type));
    head.writeUInt32LE(7 + body.length, 2);
    return [head, body];
  });
  const records = Array.from({ length: count }, (_, i) => recordOf(model, i));
  return Buffer.concat([headerOf(model, count), ...records, Buffer.alloc(2 * RECORD), ...blocks]);
}

/** 15 m up and 30 m along, of 2 mm copper wire, standing on real ground, with a coil entered as R + jX. */
export const INVERTED_L: MadeUpModel = {
  title: "Made-up 630 m inverted L",
  megahertz: 0.475,
  ground: "RH",
  resistivity: 1.74e-8,
  wires: [
    { ends: [0, 0, 0, 0, 0, 15], diameter: 0.002, segments: 15 },
    { ends: [0, 0, 15, 30, 0, 15], diameter: 0.002, segments: 30 },
  ],
  sources: [{ wire: 1, percent: 0, type: "I" }],
  loads: [{ wire: 1, percent: 0, z: [4, 1200] }],
};
