import { dirname, join } from "node:path";

/** The path of a file that ships with the package. */
export const shipped = (...path: string[]): string => join(dirname(require.resolve("antband/package.json")), ...path);
