import type { Failure } from "../analysis/result";
import { InputError } from "../errors";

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
