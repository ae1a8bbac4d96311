import fc from "fast-check";
import { expect } from "vitest";

fc.configureGlobal({ seed: 2018, numRuns: 100 });

expect.extend({
  /** Within a share of the expected value. */
  toBeNear(received, expected, share) {
    return {
      pass: typeof received === "number" && Math.abs(received - expected) <= share * Math.abs(expected),
      message: () => `expected ${received} to be within ${100 * share}% of ${expected}`,
    };
  },
});
