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

export const doubted = <Value>(value: Value, ...doubts: MaybeDoubt[]): Doubted<Value> => ({
  value,
  doubts: doubts.filter((doubt) => !!doubt),
});

export const doubtsOf = (...steps: Doubted<unknown>[]): Doubt[] => steps.flatMap(({ doubts }) => doubts);
