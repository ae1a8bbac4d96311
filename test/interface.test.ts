import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../src";
import { buildProgram } from "../src/cli/program";
import { OPTIONS } from "../src/settings";
import { studyJsonSchema } from "../src/study/schema";
import { grid, sample, tower } from "./support/antennas";
import { folderWith, textIn } from "./support/product";
import { csv } from "./support/writers";

function pathsIn(value, path) {
  if (Array.isArray(value)) return pathsIn(value[0], `${path}[]`);
  if (value === null || typeof value !== "object") return [path];
  return Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, `${path}.${key}`));
}

const keysIn = ({ properties = {}, items }, path) =>
  items
    ? keysIn(items, `${path}[]`)
    : Object.entries(properties).flatMap(([key, inner]) => [`${path}.${key}`, ...keysIn(inner, `${path}.${key}`)]);

/** Users' programs rely on every line of interface.txt. A release may add lines, and never changes or removes one. */
test("exports, settings, flags, study keys, result fields and CSV columns are the released ones", async () => {
  const folder = folderWith({ "a.csv": csv(sample(tower, grid(50e3, 350e3, 31))) });
  const settings = { frequenciesHz: [65e3], modulation: "bpsk", bitRate: 1e3, lineLengthM: 1, lineVelocityFactor: 1 };
  const report = await library.analyze([join(folder, "a.csv"), "gone"], settings, { out: folder });
  const { rows } = await library.runStudy("data/kim-2018.yaml");
  const columns = (...path) =>
    textIn(...path)
      .split("\n")[0]
      .split(",")
      .map((column) => `${path.at(-1)} ${column}`);
  const names = [
    ...Object.keys(library)
      .sort()
      .map((name) => `export ${name}`),
    ...OPTIONS.map(({ key }) => `setting ${key}`),
    ...buildProgram().commands.flatMap((command) => command.options.map(({ long }) => `${command.name()} ${long}`)),
    ...keysIn(studyJsonSchema(), "study"),
    ...pathsIn({ ...report, rows }, "json"),
    ...columns(folder, "results.csv"),
    ...columns(folder, "trade.csv"),
    ...columns("output/tables", "table-1.csv"),
  ];
  await expect(`${names.join("\n")}\n`).toMatchFileSnapshot("interface.txt");
});
