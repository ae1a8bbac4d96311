/** Readers take a file in chunks of this size, so that a large one is never whole in memory. */
export const CHUNK_BYTES = 2 ** 18;

/** Bytes that are in memory already, in chunks. */
export function* inChunks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}
