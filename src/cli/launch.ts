#!/usr/bin/env node
/** The installed command. It runs the large bundles with the bytecode that the build saved, which spares a third of their start. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const PLOTTER = "./vendor/echarts.js";

/**
 * V8 checks only the length of the source, so the file starts with a copy of the bundle that it was made from.
 * Comparing that is exact, and quicker than loading a hash function.
 */
function savedBytecode(path: string, source: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(path);
    return source.equals(saved.subarray(0, source.length)) ? saved.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs a bundle, and returns its exports. */
function run(name: string): unknown {
  const filename = join(__dirname, name);
  const source = readFileSync(filename);
  const bytecode = filename.replace(/\.js$/, `-${process.version}-${process.platform}-${process.arch}.bytecode`);
  const script = new Script(`(function (require, __dirname, module) {${source.toString()}\n})`, {
    filename,
    cachedData: savedBytecode(bytecode, source),
  });
  if (process.env.ANTBAND_SAVE_BYTECODE) {
    process.on("exit", () => writeFileSync(bytecode, Buffer.concat([source, script.createCachedData()])));
  }
  const own = { exports: {} };
  const load = Object.assign((id: string) => (id === PLOTTER ? run(id) : require(id)), { resolve: require.resolve });
  script.runInThisContext()(load, __dirname, own);
  return own.exports;
}

run("command.js");
