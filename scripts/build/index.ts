/** Makes dist/: the command, the library and the worker as one file each, which start faster than many; the page; and the types. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "esbuild";
import { DEFAULTS } from "../../src/settings";
import { modulationOf } from "../../src/signal/modulations";
import { MODULATION_NAMES } from "../../src/signal/names";
import { ratesPerBandwidth, searchKey } from "../../src/signal/rates";
import { buildPage } from "./page";
import { cutDown, noticesOf, VENDORS, vendorSource } from "./vendors";

const PRINTOUT = "data/nec/kim-2018-65khz.out";
const MONOPOLES =
  "--height 9 --height 12 --mast-radius 1cm --top-wires 4 --angle 60 --drop 3 --wire-radius 1mm --freq 475kHz --power 1W";
/** Each run with this adds to the bytecode of the last. */
const SAVING = { ANTBAND_SAVE_BYTECODE: "1" };

const node = (args: string[], env = {}) =>
  execFileSync(process.execPath, args, { env: { ...process.env, ...env }, stdio: "pipe" });

/** Bytecode exists only for the functions that have run, so the command is given each common kind of input. */
function saveBytecode(): void {
  const folder = mkdtempSync(join(tmpdir(), "antband-build-"));
  try {
    for (const to of ["csv", "s1p"])
      writeFileSync(join(folder, `a.${to}`), node(["dist/cli.js", "convert", PRINTOUT, "--to", to]));
    const flags = ["--freq", "65kHz", "--erp", "1kW", "--out", join(folder, "out")];
    node(["dist/cli.js", "analyze", PRINTOUT, folder, ...flags], SAVING);
    node(["dist/cli.js", "simulate", ...MONOPOLES.split(" ")], SAVING);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What `signal/rates.ts` would otherwise search for in every run with the default settings. */
function searchedRates(): string {
  const { gmskBt, minEyeOpening } = DEFAULTS;
  const modulations = MODULATION_NAMES.map((name) => modulationOf(name, gmskBt));
  return JSON.stringify(
    Object.fromEntries(
      modulations.map((one) => [searchKey(one, minEyeOpening), ratesPerBandwidth(one)(minEyeOpening)]),
    ),
  );
}

async function main(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  const forNode = { bundle: true, platform: "node", target: "node20", supported: { "dynamic-import": false } } as const;
  const [vendors, page, own] = await Promise.all([
    build({
      ...forNode,
      entryPoints: VENDORS.map(vendorSource),
      outdir: "dist/vendor",
      minify: true,
      metafile: true,
      legalComments: "none",
      banner: { js: "// See ../THIRD-PARTY-NOTICES.txt" },
      define: { "process.env.NODE_ENV": '"production"' },
    }),
    buildPage(),
    build({
      ...forNode,
      entryPoints: {
        cli: "src/cli/launch.ts",
        command: "src/cli/index.ts",
        index: "src/index.ts",
        worker: "src/node/worker.ts",
      },
      outdir: "dist",
      packages: "external",
      // Every run needs the flag parser, so it goes into the bundle and its bytecode.
      alias: { commander: require.resolve("commander") },
      metafile: true,
      minify: true,
      lineLimit: 200,
      define: { SEARCHED_AT_BUILD: searchedRates() },
      plugins: [cutDown("beside")],
    }),
  ]);
  writeFileSync("dist/page.html", page.html);
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesOf(vendors.metafile, own.metafile, ...page.bundles));
  saveBytecode();
  execFileSync(process.execPath, [require.resolve("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}

void main();
