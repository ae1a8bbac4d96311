import { execFileSync } from "node:child_process";
import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fastGlob from "fast-glob";
import { at } from "./timing";

/** Installs a commit of this repository as a user would, and returns the folder. */
export function install(commit: string): string {
  const folder = at(`install-${commit}`);
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, "{}");
  const hash = execFileSync("git", ["rev-parse", commit], { encoding: "utf8" }).trim();
  execFileSync("npm", ["install", "--prefer-offline", "--no-audit", `git+${pathToFileURL(resolve("."))}#${hash}`], {
    cwd: folder,
    stdio: "pipe",
  });
  return folder;
}

export function megabytesIn(folder: string): number {
  const files = fastGlob.sync("node_modules/**", {
    cwd: folder,
    absolute: true,
    dot: true,
    followSymbolicLinks: false,
  });
  return files.reduce((sum, file) => sum + statSync(file).size, 0) / 1e6;
}
