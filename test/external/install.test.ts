import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fastGlob from "fast-glob";
import { expect, test } from "vitest";
import { tee } from "../support/models";
import { folderWith, TOWER_CSV, textIn } from "../support/product";

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** The work tree as a repository of its own, so that packing cannot rebuild dist/ under the other tests. */
function copyOfProject() {
  const folder = folderWith();
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(folder, file));
  run(folder, "git", "init", "-q");
  run(folder, "git", "add", "-A");
  run(folder, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm", "Copy");
  return folder;
}

function tarballOf(project) {
  run(project, "npm", "ci", "--ignore-scripts", "--prefer-offline", "--no-audit");
  run(project, "npm", "pack");
  return fastGlob.sync("*.tgz", { cwd: project, absolute: true })[0];
}

const USE = `antband.analyze("a.csv", { lossOhm: 2 }).then(({ results }) => console.log(results[0].bandwidth.withLossHz));
// @ts-expect-error The types know the settings.
export const wrong: antband.Settings = { loss: 2 };
`;

test.each([
  ["npm pack", tarballOf],
  ["a git URL", (project) => `git+${pathToFileURL(project)}`],
])(
  "installed from %s, the command runs and the library loads with its types",
  (_, sourceOf) => {
    const user = folderWith({
      "package.json": '{ "private": true }',
      "a.csv": TOWER_CSV,
      "b.csv": TOWER_CSV,
      "t.nec": tee().replace("0 0 15", "0 0 3*5"),
      "esm.mts": `import * as antband from "antband";\n${USE}`,
      "cjs.cts": `import antband = require("antband");\n${USE}`,
    });
    run(user, "npm", "install", "--prefer-offline", "--no-audit", sourceOf(copyOfProject()));
    const command = join(user, "node_modules/.bin/antband");
    expect(run(user, command, "paper", "--out", "paper")).toContain("229.47 Hz");
    expect(run(user, command, "analyze", "*.csv", "--loss", "2", "--jobs", "2")).toContain("227.8");
    expect(run(user, command, "simulate", "t.nec", "--solver", "builtin", "--line-length", "0ft")).toContain(
      "built-in",
    );
    run(user, command, "page", "--out", "antband.html");
    expect(textIn(user, "antband.html")).toMatch(/type="file"[\s\S]*==== echarts/);

    run(user, resolve("node_modules/.bin/tsc"), "--strict", "--module", "node16", "esm.mts", "cjs.cts");
    for (const script of ["esm.mjs", "cjs.cjs"]) {
      expect(Number(run(user, process.execPath, script))).toBeNear(2 * Math.PI * 65e3 ** 2 * 2.6 * 3.3e-9, 1e-6);
    }
    const shipped = fastGlob.sync("*", { cwd: join(user, "node_modules/antband"), onlyFiles: false, dot: true });
    expect(shipped.filter((name) => name !== "node_modules").sort()).toEqual([
      "LICENSE",
      "README.md",
      "data",
      "dist",
      "docs",
      "package.json",
    ]);
  },
  900_000,
);
