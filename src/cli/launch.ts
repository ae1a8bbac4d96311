#!/usr/bin/env node
/** The installed command. It runs the bundle with the bytecode that the build saved, which spares a third of its start. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "command.js");
const source = readFileSync(filename);
const bytecode = join(__dirname, `command-${process.version}-${process.platform}-${process.arch}.bytecode`);

/**
 * V8 checks only the length of the source, so the file starts with a copy of the bundle that it was made from.
 * Comparing that is exact, and quicker than loading a hash function.
 */
function savedBytecode(): Buffer | undefined {
  try {
    const saved = readFileSync(bytecode);
    return source.equals(saved.subarray(0, source.length)) ? saved.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

const script = new Script(`(function (require, __dirname) {${source.toString()}\n})`, {
  filename,
  cachedData: savedBytecode(),
});
if (process.env.ANTBAND_SAVE_BYTECODE) {
  process.on("exit", () => writeFileSync(bytecode, Buffer.concat([source, script.createCachedData()])));
}
script.runInThisContext()(require, __dirname);
