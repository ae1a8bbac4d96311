const REAL = /[-+]?\d?\.\d+E[-+]\d\d/i;
const REALS = new RegExp(REAL, "gi");

/** NaN if the line has none. */
export const firstReal = (line: string): number => Number(REAL.exec(line)?.[0]);

/** A printed row: leading integers, then reals in E format. Fortran fields touch, as in "77-2.00000E+00". */
export function splitRow(line: string): { integers: string[]; reals: number[] } {
  const start = line.search(REAL);
  return {
    integers: (start < 0 ? line : line.slice(0, start)).trim().split(/\s+/),
    reals: (line.match(REALS) ?? []).map(Number),
  };
}
