/** What the form asks of the worker, and what it gets back. */
import type { Failure } from "../analysis/result";

/**
 * The content of each file, or null for one that a study names and the user has yet to drop. They are bytes, as WebKit
 * lets no worker of a page on disk read a Blob.
 */
export type Files = Map<string, Uint8Array<ArrayBuffer> | null>;

export interface Request {
  files: Files;
  /** What stands in each field that is not empty, by its flag. */
  fields: Record<string, string>;
}

export interface Answer {
  /** Why no answer can be given, by the flag of the field at fault. */
  faults: Record<string, string>;
  /** Of files and designs that gave no result. */
  errors: Failure[];
  /** The report's sections; empty if there is no result. */
  html: string;
  /** What can be saved, by file name. */
  saved: Record<string, string>;
  /** The one model that the sweeps could be set beside. */
  pair?: string;
  /** In place of a report: a study among the files, and the form that it stands for. */
  study?: { name: string; fields: Request["fields"]; files: string[] };
}

export const NO_ANSWER: Answer = { faults: {}, errors: [], html: "", saved: {} };

export type Reply = { progress: string } | { answer: Answer };
