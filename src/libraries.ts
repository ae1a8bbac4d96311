/** Libraries that synchronous code needs now and then, each loaded on first use. */
import type { MathJsInstance } from "mathjs";
import type Papa from "papaparse";

/** The one-file build loads in a tenth of the time of the main entry. The package ships only these two functions. */
export const mathjs = (): Pick<MathJsInstance, "evaluate" | "unit"> => require("mathjs/lib/browser/math.js");

export const papaparse = (): typeof Papa => require("papaparse");
