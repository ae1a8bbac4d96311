import { expect } from "vitest";

/**
 * Powers and logarithms differ in their last bit between releases of Node, and differences magnify that. This is far
 * above such noise, and far below any digit that a report shows.
 */
const SHARE = 1e-9;
const DECIMAL = /(\d+\.\d+(?:e[+-]?\d+)?)/;

/** `text`, with each number that is within that share of its fellow in `other` written as it is there. */
function aligned(text, other = "") {
  const theirs = other.split(DECIMAL);
  const isNear = (piece, i) => i % 2 === 1 && Math.abs(piece - theirs[i]) <= SHARE * Math.abs(piece);
  return text
    .split(DECIMAL)
    .map((piece, i) => (isNear(piece, i) ? theirs[i] : piece))
    .join("");
}

/** Two reports have the same files and the same words, and numbers that differ by rounding alone. */
export function expectAlike(files, expected) {
  const comparable = (name, text) => (name === ".antband-files" ? text.replace(/^[\da-f]{64}/gm, "") : text);
  expect(Object.keys(files).sort()).toEqual(Object.keys(expected).sort());
  for (const [name, text] of Object.entries(expected))
    expect(aligned(comparable(name, files[name]), comparable(name, text)), name).toBe(comparable(name, text));
}
