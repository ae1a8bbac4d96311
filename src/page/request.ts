/** What the form asks of the worker, and what it gets back. */
import type { Failure } from "../analysis/result";

export interface Request {
  files: Map<string, Blob>;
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
}

export type Reply = { progress: string } | { answer: Answer };
