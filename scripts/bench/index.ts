/**
 * Times whole processes, in turns so that a busy machine slows all alike, and prints the table of docs/performance.md.
 * Needs GNU time. The argument, if any, is a Python script to compare with, which is given: folder, carrier, loss.
 */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "../../src/math/sequences";
import { writeBatch, writeLargePrintout } from "./inputs";

const BASELINE = process.argv[2] ?? "../shared/bench/skrf-baseline.py";
const folder = mkdtempSync(join(tmpdir(), "antband-bench-"));
const at = (name: string) => join(folder, name);

function runOnce(command: readonly string[]) {
  const started = performance.now();
  // A bare environment, since settings such as NODE_OPTIONS would slow the bare node too and flatter the ratio.
  const { status, stderr, error } = spawnSync("time", ["-f", "%M", "-o", at("memory"), ...command], {
    env: { PATH: process.env.PATH, HOME: process.env.HOME },
    stdio: ["ignore", "ignore", "pipe"],
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${error ?? stderr}`);
  return { seconds: (performance.now() - started) / 1e3, megabytes: Number(readFileSync(at("memory"), "utf8")) / 1e3 };
}

/** Prints the median of each command, and its ratio to the first's. */
function compare(rounds: number, commands: Record<string, string[]>): void {
  const all = Object.entries(commands);
  const runs = Array.from({ length: rounds + 1 }, () => all.map(([, command]) => runOnce(command))).slice(1);
  const seconds = all.map((_, i) => median(runs.map((round) => round[i]!.seconds)));
  for (const [i, [name]] of all.entries()) {
    const megabytes = Math.max(...runs.map((round) => round[i]!.megabytes));
    const ratio = seconds[i]! / seconds[0]!;
    const relative = ratio < 1 ? `${(1 / ratio).toFixed(1)} times as fast` : `${ratio.toFixed(1)} times as long`;
    console.log(`| ${name} | ${seconds[i]!.toFixed(3)} s | ${megabytes.toFixed(0)} MB | ${i > 0 ? relative : ""} |`);
  }
}

const summary = (input: string) => [process.execPath, "dist/cli.js", "analyze", input, "--freq=137kHz", "--loss=10"];
const report = (input: string) => [...summary(input), "--out", at("out")];

try {
  console.log(`${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.versions.node}\n`);
  console.log("| Work | Time | Peak memory | Against the first of its group |\n|---|--:|--:|---|");
  const batch = writeBatch(at("batch"), "s1p", 2000, 401);
  if (existsSync(BASELINE)) {
    compare(7, {
      "scikit-rf script, 2,000 Touchstone files": ["/usr/bin/python3", BASELINE, batch, "137000", "10"],
      "antband, the same files": report(batch),
      "The same with `--v8-pool-size=1`": report(batch).toSpliced(1, 0, "--v8-pool-size=1"),
    });
  } else console.error(`${BASELINE} is not there, so scikit-rf is left out`);
  compare(41, {
    "`node -e 0`": [process.execPath, "-e", "0"],
    "One file, summary only": summary(join(batch, "sweep-0.s1p")),
  });
  compare(3, {
    "2,000 Touchstone files": report(batch),
    "20,000 Touchstone files": report(writeBatch(at("large"), "s1p", 20_000, 401)),
    "2,000 LastZ files": report(writeBatch(at("lastz"), "txt", 2000, 401)),
    "2,000 NEC printouts of 41 points": report(writeBatch(at("nec"), "out", 2000, 41)),
  });
  compare(3, { "1,000,000 points, Touchstone": report(writeBatch(at("long"), "s1p", 1, 1e6)) });
  compare(3, { "1,000,000 points, LastZ": report(writeBatch(at("long-lastz"), "txt", 1, 1e6)) });
  const printout = writeLargePrintout(at("large.out"));
  compare(3, { [`A NEC printout of ${Math.round(statSync(printout).size / 1e6)} MB`]: summary(printout) });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
