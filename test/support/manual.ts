/**
 * The manual's examples. A `console` block is run, and must print what it shows, where a line of … stands for any
 * lines. A block that names a file after its language is saved as that file first. All must run without nec2c.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import fastGlob from "fast-glob";
import { expect } from "vitest";
import { antband, folderWith, textIn } from "./product";

export const PAGES = fastGlob.sync(["README.md", "docs/*.md"]);

const blocksOf = (page) =>
  [...textIn(page).matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, kind, note, text]) => ({ kind, note, text }));

export const EXAMPLES = PAGES.flatMap((page) =>
  blocksOf(page)
    .filter(({ kind }) => kind === "console")
    .flatMap(({ text }) => text.split(/^\$ /m).slice(1))
    .map((example) => ({ page, command: example.split("\n")[0], shown: example.replace(/.*\n/, "") })),
);

export function expectAsShown({ page, command, shown }) {
  const files = blocksOf(page).filter(({ kind, note }) => kind !== "console" && note);
  const cwd = folderWith(Object.fromEntries(files.map(({ note, text }) => [note, text])));
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("."), join(cwd, "node_modules/antband"), "junction");
  symlinkSync(resolve("data"), join(cwd, "data"), "junction");
  const [program, ...args] = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
  const { status, stdout, stderr } =
    program === "antband"
      ? antband(args, cwd, { PATH: "", ANTBAND_NEC2C: "" })
      : spawnSync(program === "node" ? process.execPath : program, args, { cwd, encoding: "utf8" });
  const literal = shown.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  expect((stdout + stderr).replaceAll(sep, "/")).toMatch(new RegExp(`^${literal.replace(/^…\n/gm, "(?:.*\n)*")}$`));
  expect(status).toBe(0);
}
