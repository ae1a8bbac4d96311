import type { Warning } from "../errors";

/** A warning whose remedy may be another sweep. That is no advice for someone whose model antband has swept itself. */
export interface Doubt extends Warning {
  onSweep?: string;
}

export const warningOf = ({ code, message, onSweep }: Doubt, isSolved: boolean): Warning => ({
  code,
  message: onSweep && !isSolved ? `${message}: ${onSweep}` : message,
});

/** What a step of the analysis returns. The doubts are for the user: a later step decides by the value alone. */
export interface Doubted<Value> {
  value: Value;
  doubts: Doubt[];
}

/** A doubt, or the condition for one that was not met. */
type MaybeDoubt = Doubt | false | null | undefined;

/** These two are loops, as `filter` and `flatMap` would slow a large batch by several percent. */
export function doubted<Value>(value: Value, ...maybe: MaybeDoubt[]): Doubted<Value> {
  const doubts: Doubt[] = [];
  for (const doubt of maybe) if (doubt) doubts.push(doubt);
  return { value, doubts };
}

export function doubtsOf(...steps: Doubted<unknown>[]): Doubt[] {
  const all: Doubt[] = [];
  for (const { doubts } of steps) for (const doubt of doubts) all.push(doubt);
  return all;
}
