import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../errors";
import { LIMITS } from "../formats/limits";
import { CHUNK_BYTES } from "../formats/text/chunks";

const buffer = Buffer.allocUnsafe(CHUNK_BYTES);

function fill(descriptor: number): number {
  let length = 0;
  for (let got = 1; got > 0 && length < CHUNK_BYTES; length += got)
    got = readSync(descriptor, buffer, length, CHUNK_BYTES - length, null);
  return length;
}

function* chunksOf(descriptor: number): Generator<Uint8Array> {
  for (let total = 0, length = CHUNK_BYTES; length === CHUNK_BYTES; ) {
    length = fill(descriptor);
    total += length;
    if (length === CHUNK_BYTES && Math.max(total, fstatSync(descriptor).size) > LIMITS.fileBytes) {
      throw new InputError("the file is larger than the limit of 1 GiB: export fewer points or patterns");
    }
    yield buffer.subarray(0, length);
  }
}

/** Hands a file to `read` a chunk at a time. The chunks share one buffer. */
export function withChunks<T>(path: string, read: (chunks: Iterable<Uint8Array>) => T): T {
  const descriptor = openSync(path, "r");
  try {
    return read(chunksOf(descriptor));
  } finally {
    closeSync(descriptor);
  }
}
