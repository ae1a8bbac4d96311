import { InputError } from "../../errors";

const RECORD_BYTES = 170;
/** Two records of near-field settings stand between the wires and the blocks. */
const UNUSED_RECORDS = 2;
const BLOCK_HEADER_BYTES = 7;
/** The version code of the oldest files, which end with their last wire. */
const OLDEST_VERSION = 10;

// biome-ignore format: a table
const BLOCK_TYPES = {
  insulation: 12, wireLoss: 13, lineLoss: 14, transformers: 15, yNetworks: 16, lNetworks: 17,
  virtualSegments: 18, planeWave: 31, engine: 102,
};
export type BlockName = keyof typeof BLOCK_TYPES;

export const damaged = (cause: string): InputError =>
  new InputError(`the EZNEC model is cut off or damaged, as ${cause}: save it again from EZNEC`);

/** Little-endian values at offsets within one record or block. */
export class Fields {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private within(offset: number, size: number): number {
    if (offset + size > this.bytes.length) throw damaged("a block is too short for its count");
    return offset;
  }

  u16 = (offset: number): number => this.view.getUint16(this.within(offset, 2), true);
  i16 = (offset: number): number => this.view.getInt16(this.within(offset, 2), true);
  u32 = (offset: number): number => this.view.getUint32(this.within(offset, 4), true);
  letter = (offset: number): string => String.fromCharCode(this.bytes[this.within(offset, 1)]!);

  /** The shortest decimal that the float stands for, which is what the user typed: 3.6, and not 3.5999999. */
  f32(offset: number): number {
    const value = this.view.getFloat32(this.within(offset, 4), true);
    if (!Number.isFinite(value)) throw damaged("it holds a value that is not a number");
    return (
      [6, 7, 8].map((digits) => Number(value.toPrecision(digits))).find((short) => Math.fround(short) === value) ??
      value
    );
  }

  floats = (offset: number, count: number): number[] =>
    Array.from({ length: count }, (_, i) => this.f32(offset + 4 * i));
}

export interface EznecFile {
  header: Fields;
  /** Each holds the i-th ground medium, wire, source, load and line. Throws unless there are `count` of them. */
  records(count: number): Fields[];
  block(name: BlockName): Fields | undefined;
}

/** The content of each block, by its type. Those of other programs have types of their own, and are never asked for. */
function blocksOf(bytes: Uint8Array): Map<number, Fields> {
  const blocks = new Map<number, Fields>();
  // Four bytes may trail the last block.
  for (let rest = bytes; rest.length !== 0 && rest.length !== 4; ) {
    const head = new Fields(rest);
    const length = rest.length < BLOCK_HEADER_BYTES ? Infinity : head.u32(2);
    if (length < BLOCK_HEADER_BYTES || length > rest.length) throw damaged("it ends within a block");
    blocks.set(head.u16(0), new Fields(rest.subarray(BLOCK_HEADER_BYTES, length)));
    rest = rest.subarray(length);
  }
  return blocks;
}

/** An .EZ file is a header and n records of 170 bytes, two more to pass over, and then blocks of any length. */
export function openEznec(bytes: Uint8Array): EznecFile {
  if (bytes.length < RECORD_BYTES) throw damaged("it ends within its header");
  const header = new Fields(bytes.subarray(0, RECORD_BYTES));
  const stored = header.u32(124) || header.u16(0);
  const isOldest = header.u16(114) === OLDEST_VERSION;
  const blocksStart = RECORD_BYTES * (1 + stored + (isOldest ? 0 : UNUSED_RECORDS));
  if (bytes.length < blocksStart)
    throw damaged(`it has ${bytes.length} bytes, where its header calls for ${blocksStart}`);
  const records = (count: number) => {
    if (count > stored) throw damaged("its header counts more parts than it has records");
    return Array.from(
      { length: count },
      (_, i) => new Fields(bytes.subarray(RECORD_BYTES * (i + 1), RECORD_BYTES * (i + 2))),
    );
  };
  const blocks = blocksOf(bytes.subarray(isOldest ? bytes.length : blocksStart));
  return { header, records, block: (name) => blocks.get(BLOCK_TYPES[name]) };
}
