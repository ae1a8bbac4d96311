import { availableParallelism } from "node:os";
import type { Progress } from "../pipeline/options";

const LONG_BATCH = 300;

/**
 * For the first second of a batch, Node compiles on four threads, which crowd out the work on a small machine. Less inlining
 * shortens that by a tenth of the whole. It is a setting of the process, so only the command makes it, and never the library.
 */
export const easingCompiler =
  (progress: Progress): Progress =>
  (done, total, noun) => {
    if (done === 1 && noun === "files" && total >= LONG_BATCH && availableParallelism() < 4)
      require("node:v8").setFlagsFromString("--max-inlined-bytecode-size-cumulative=150");
    progress(done, total, noun);
  };
