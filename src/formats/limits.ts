/** Well above real use, and low enough that a stray disk image or log is refused at once. */
export const LIMITS = {
  fileBytes: 2 ** 30,
  lineCharacters: 2 ** 22,
  jsonCharacters: 2 ** 26,
  columns: 4096,
  pointsPerFile: 5_000_000,
  sweepsPerFile: 10_000,
};
