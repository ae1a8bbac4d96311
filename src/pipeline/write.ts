import { closeSync, lstatSync, mkdirSync, openSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { InputError } from "../errors";
import type { OutputFile } from "../report/files";

const FLUSH_CHARACTERS = 2 ** 16;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats && `${stats.dev} ${stats.ino}`;
  } catch {
    return undefined;
  }
}

/** By identity and not by name, since links and letter case give a file many names. */
function checkTargets(targets: readonly string[], inputs: readonly string[]): void {
  const existing = new Map(targets.map((target) => [identityOf(target), target]));
  existing.delete(undefined);
  for (const target of existing.values()) {
    if (lstatSync(target).isDirectory()) throw new InputError(`${target} is a folder: choose another --out`);
  }
  for (const input of existing.size > 0 ? inputs : []) {
    const target = existing.get(identityOf(input));
    if (target) throw new InputError(`${target} is an input and would be overwritten: choose another --out`);
  }
}

function writeContent(path: string, content: OutputFile["content"]): void {
  const descriptor = openSync(path, "w");
  try {
    if (typeof content === "string" || content instanceof Uint8Array) writeFileSync(descriptor, content);
    else {
      let pending = "";
      for (const piece of content) {
        pending += piece;
        if (pending.length < FLUSH_CHARACTERS) continue;
        writeFileSync(descriptor, pending);
        pending = "";
      }
      writeFileSync(descriptor, pending);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Holds back Ctrl-C while `work` runs, then lets it take effect. */
async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals) => {
    received = signal;
  };
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    // A signal is delivered when the event loop next polls, which may be after the first of these.
    await setImmediate();
    await setImmediate();
    for (const signal of SIGNALS) process.off(signal, hold);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}

/** Writes every file under a hidden name before renaming any, so that a full disk leaves the old report whole. */
export async function writeFiles(
  folder: string,
  files: readonly OutputFile[],
  inputs: readonly string[],
): Promise<void> {
  const targets = files.map(({ path }) => join(folder, path));
  const drafts = targets.map((target) => join(dirname(target), `.${basename(target)}.${process.pid}.tmp`));
  checkTargets(targets, inputs);
  for (const parent of new Set(targets.map(dirname))) mkdirSync(parent, { recursive: true });
  await uninterrupted(() => {
    try {
      for (const [i, { content }] of files.entries()) writeContent(drafts[i]!, content);
      for (const [i, target] of targets.entries()) renameSync(drafts[i]!, target);
    } catch (error) {
      for (const draft of drafts) rmSync(draft, { force: true });
      throw error;
    }
  });
}
