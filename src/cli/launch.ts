#!/usr/bin/env node
/** The installed command. It runs the bundle with the bytecode that the build saved, which spares a third of its start. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "command.js");
const bytecode = join(__dirname, `command-${process.version}-${process.arch}.bytecode`);
const script = new Script(`(function (require, __dirname) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  cachedData: existsSync(bytecode) ? readFileSync(bytecode) : undefined,
});
if (process.env.ANTBAND_SAVE_BYTECODE) process.on("exit", () => writeFileSync(bytecode, script.createCachedData()));
script.runInThisContext()(require, __dirname);
