import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Failure } from "../analysis/result";
import { InputError } from "../errors";
import { LIMITS } from "../formats/limits";

const CHUNK_BYTES = 2 ** 18;
const buffer = Buffer.allocUnsafe(CHUNK_BYTES);

const CAUSES: Record<string, string> = {
  ENOENT: "no such file or folder: check the name",
  ENOTDIR: "part of the path is a file, not a folder: check the name",
  EEXIST: "a file stands where a folder is needed: choose another name",
  EISDIR: "this is a folder or a link to one: name it by itself to analyse, or name a file",
  EACCES: "permission denied: check the file's rights",
  EPERM: "permission denied: close the file in other programs, or check its rights",
  EBUSY: "the file is in use: close it in other programs",
  ENOSPC: "the disk is full: free some space",
};

/** Any error as the failure of one input. A fault of antband's own must not stop a batch either. */
export function failureOf(file: string, error: unknown): Failure {
  if (error instanceof InputError) return { file, line: error.line, message: error.message };
  const { code, message } = error as NodeJS.ErrnoException;
  return {
    file,
    line: null,
    message: code ? (CAUSES[code] ?? message) : `internal error (${message}): please report it with this file`,
  };
}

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

/** Bytes that are in memory already, in the same chunks. */
export function* inChunks(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}
