import type { Warning } from "../errors";

/** What a step of the analysis returns. The doubts are for the user: a later step decides by the value alone. */
export interface Doubted<Value> {
  value: Value;
  doubts: Warning[];
}

/** A doubt, or the condition for one that was not met. */
type MaybeDoubt = Warning | false | null | undefined;

export const doubted = <Value>(value: Value, ...doubts: MaybeDoubt[]): Doubted<Value> => ({
  value,
  doubts: doubts.filter((doubt) => !!doubt),
});

export const doubtsOf = (...steps: Doubted<unknown>[]): Warning[] => steps.flatMap(({ doubts }) => doubts);
