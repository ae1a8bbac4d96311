import { InputError } from "../../errors";

const RECORD_BYTES = 170;
/** Two records of near-field settings stand between the wires and the blocks. */
const UNUSED_RECORDS = 2;
const BLOCK_HEADER_BYTES = 7;

export const damaged = (cause: string): InputError =>
  new InputError(`the EZNEC model is cut off or damaged, as ${cause}: save it again from EZNEC`);

/** Little-endian values at offsets within one record or block. */
export class Fields {
  private readonly view: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  u16 = (offset: number): number => this.view.getUint16(offset, true);
  i16 = (offset: number): number => this.view.getInt16(offset, true);
  u32 = (offset: number): number => this.view.getUint32(offset, true);
  letter = (offset: number): string => String.fromCharCode(this.bytes[offset]!);

  /** The shortest decimal that the float stands for, which is what the user typed: 3.6, and not 3.5999999. */
  f32(offset: number): number {
    const value = this.view.getFloat32(offset, true);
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
  /** The content of each block, by its type. */
  blocks: Map<number, Fields>;
}

function blocksOf(bytes: Uint8Array): EznecFile["blocks"] {
  const blocks: EznecFile["blocks"] = new Map();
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
  const blocksStart = RECORD_BYTES * (1 + stored + UNUSED_RECORDS);
  if (bytes.length < blocksStart)
    throw damaged(`it has ${bytes.length} bytes, where its header calls for ${blocksStart}`);
  const records = (count: number) => {
    if (count > stored) throw damaged("its header counts more parts than it has records");
    return Array.from(
      { length: count },
      (_, i) => new Fields(bytes.subarray(RECORD_BYTES * (i + 1), RECORD_BYTES * (i + 2))),
    );
  };
  return { header, records, blocks: blocksOf(bytes.subarray(blocksStart)) };
}
