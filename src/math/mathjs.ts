import type { MathJsInstance } from "mathjs";

/** mathjs, on first use. Its one-file build loads in a tenth of the time of its main entry. */
export const mathjs = (): MathJsInstance => require("mathjs/lib/browser/math.js");
