/** A stand-in for nec2c that runs on any system: a script for Node, behind a shell script or a batch file. */
const IS_WINDOWS = process.platform === "win32";

export const STAND_IN = IS_WINDOWS ? "solver.cmd" : "solver.sh";

/** The stand-in's files. Its script has `fs`, the path of its `printout`, and `beside(name)` for a file of its own folder. */
export const standInFiles = (script) => ({
  [STAND_IN]: IS_WINDOWS
    ? `@"${process.execPath}" "%~dp0solver.cjs" %*\r\n`
    : `#!/bin/sh\n"${process.execPath}" "$(dirname "$0")/solver.cjs" "$@"\n`,
  "solver.cjs": `const fs = require("node:fs");
const printout = process.argv.at(-1);
const beside = (name) => require("node:path").join(__dirname, name);
${script}
`,
});

export const CRASHES = 'console.error("nec2c: segmentation fault, exiting"); process.exit(1);';
