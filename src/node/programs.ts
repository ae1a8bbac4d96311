/** Finds, starts and ends another program, in the way of each system. */
import { type ChildProcessByStdio, spawn, spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { basename, delimiter, resolve } from "node:path";
import type { Readable } from "node:stream";

const IS_WINDOWS = process.platform === "win32";
const ENDINGS = IS_WINDOWS ? [".exe", ".cmd", ".bat", ""] : [""];

export type Child = ChildProcessByStdio<null, null, Readable>;

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** The full path of a program. A bare name is sought on PATH and in `folders`, which Windows puts first. */
export function findProgram(name: string, folders: readonly string[] = []): string | undefined {
  const onPath = (process.env.PATH ?? "").replaceAll('"', "").split(delimiter).filter(Boolean);
  const inOrder = IS_WINDOWS ? [...folders, ...onPath] : [...onPath, ...folders];
  const places = basename(name) === name ? inOrder : ["."];
  return places.flatMap((folder) => ENDINGS.map((ending) => resolve(folder, name + ending))).find(isFile);
}

/** Only the errors of the program are heard. `args` must be plain words, as Windows runs a batch file through its shell. */
export function startProgram(path: string, args: readonly string[], cwd: string): Child {
  const stdio: ["ignore", "ignore", "pipe"] = ["ignore", "ignore", "pipe"];
  if (IS_WINDOWS && /\.(cmd|bat)$/i.test(path))
    return spawn(`"${path}" ${args.join(" ")}`, { cwd, stdio, shell: true });
  return spawn(path, args, { cwd, stdio, detached: !IS_WINDOWS });
}

/** Ends what a wrapper script has started, too: Windows knows the tree, and elsewhere the program leads a group. */
export function endProgram(child: Child): void {
  if (child.pid === undefined) return;
  // Whatever survives must not keep this process waiting.
  child.stderr.destroy();
  try {
    if (!IS_WINDOWS) process.kill(-child.pid, "SIGKILL");
    else if (child.exitCode === null) {
      spawnSync("taskkill", ["/f", "/t", "/pid", String(child.pid)], { stdio: "ignore" });
      child.kill("SIGKILL");
    }
  } catch {
    // It has ended already.
  }
}
