/** A doubt about a result that still stands. `code` is stable; `message` gives the cause and the remedy. */
export interface Warning {
  code: string;
  message: string;
}

/** An input that cannot give an answer. It costs that input alone: a batch carries on. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    message: string,
    readonly line: number | null = null,
  ) {
    super(message);
  }
}

/** A file that was never meant to be a sweep. Found by walking a folder, it is skipped with a note. */
export class UnrelatedFileError extends InputError {}

/** A model that the built-in solver cannot take, and that nec2c may. */
export class BeyondSolverError extends InputError {}

/** Settings that are wrong whatever the input. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** A piece of the user's input, short and printable enough to stand in a message. */
export function quote(text: string): string {
  const printable = text
    .slice(0, 200)
    .replace(/\p{Cc}/gu, " ")
    .trim();
  return `"${printable.length > 60 ? `${printable.slice(0, 60)}…` : printable}"`;
}
