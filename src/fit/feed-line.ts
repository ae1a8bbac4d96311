import type { Sweep } from "../sweep/sweep";
import { type FeedLine, removeBetween } from "./between";

export type { FeedLine };

/** The sweep at the far end of a line. */
export const removeFeedLine = (sweep: Sweep, line: FeedLine, carrierHz: number): Sweep =>
  removeBetween(sweep, { line }, carrierHz);
