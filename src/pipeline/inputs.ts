import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import type { Failure } from "../analysis/result";
import { InputError } from "../errors";
import { failureOf } from "./failure";

export interface Input {
  /** As the user would write it. */
  name: string;
  path: string;
  /** The folder or open-ended glob that found it, in which case an unrelated file is skipped and no error. */
  foundBy?: string;
}

/** With such a name, a file was meant to be a sweep whatever it holds. */
const SWEEP_NAME = /(\.[syz]\d+p|\.asd|\.nou|lastz[^/]*\.txt)$/i;

/** With such a name, a file may be part of an earlier report, and so is no error if it is no sweep. */
const REPORT_NAME = /(^|\/)(results|trade|tables\/[^/]+)\.csv$/;

/** A Windows path as this system needs it, unless a file really has that name. */
export const portable = (name: string, base: string): string =>
  sep === "/" && existsSync(resolve(base, name)) ? name : name.replaceAll("\\", "/");

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The leading folders that exist are taken literally, so that "scans (copy) [2]/*.s1p" works. */
function splitGlob(pattern: string, base: string): [folder: string, glob: string] {
  const parts = pattern.split("/");
  let literal = 0;
  while (literal < parts.length - 1 && isFolder(resolve(base, `${parts.slice(0, literal + 1).join("/")}/`))) literal++;
  return [
    parts
      .slice(0, literal)
      .map((part) => `${part}/`)
      .join(""),
    parts.slice(literal).join("/"),
  ];
}

/** In the order that people number them, whatever the locale: 2 before 10. */
function inNaturalOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: `${name.replace(/\d+/g, (digits) => digits.padStart(20, "0"))} ${name}`,
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
}

/** Every file but the hidden ones, and links of any kind, which are not followed. */
function filesUnder(root: string, folder = ""): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith(".")) return [];
    if (entry.isDirectory()) return filesUnder(root, `${folder}${entry.name}/`);
    return entry.isFile() || entry.isSymbolicLink() ? folder + entry.name : [];
  });
}

async function filesMatching(root: string, glob: string): Promise<string[]> {
  const { default: fastGlob } = await import("fast-glob");
  const find = (pattern: string) =>
    fastGlob.sync(pattern, {
      cwd: root,
      objectMode: true,
      onlyFiles: false,
      followSymbolicLinks: false,
      caseSensitiveMatch: false,
      unique: false,
    });
  // Brackets in a name such as "scan (2)" are taken as typed first, and as a glob's only if that finds nothing.
  const literal = glob.replace(/[()[\]]/g, "\\$&");
  let entries = find(literal);
  if (entries.length === 0 && literal !== glob) entries = find(glob);
  return entries
    .filter(({ dirent, path }) => dirent.isFile() || (dirent.isSymbolicLink() && !isFolder(resolve(root, path))))
    .map(({ path }) => path);
}

function outside(outFolder: string | undefined, root: string, files: string[]): string[] {
  const real = realpathSync(root) + sep;
  const out = outFolder && existsSync(outFolder) ? realpathSync(outFolder) + sep : "";
  if (!out.startsWith(real) || out === real) return files;
  const excluded = out.slice(real.length).replaceAll(sep, "/");
  return files.filter((file) => !file.startsWith(excluded));
}

async function expand(given: string, base: string, outFolder: string | undefined): Promise<Input[]> {
  const name = portable(given, base);
  const path = resolve(base, name);
  const folder = isFolder(path);
  if (!folder && (existsSync(path) || !/[*?[{]/.test(name))) return [{ name, path }];
  const [prefix, glob] = folder ? [`${name}/`, "**"] : splitGlob(name, base);
  const root = resolve(base, prefix);
  const found = inNaturalOrder(outside(outFolder, root, folder ? filesUnder(root) : await filesMatching(root, glob)));
  if (found.length === 0)
    throw new InputError(
      folder ? "the folder holds no files: check the name" : "no file matches: check the name or pattern",
    );
  const shown = posix.normalize(prefix).replace(/^\.\/?$/, "");
  const within = root.endsWith(sep) ? root : root + sep;
  const openEnded = glob.endsWith("*");
  return found.map((file) => ({
    name: shown + file,
    path: within + file.replaceAll("/", sep),
    foundBy: (openEnded && !SWEEP_NAME.test(file)) || REPORT_NAME.test(file) ? given : undefined,
  }));
}

/** The files that names, folders and globs stand for, each once and in order. Nothing is taken from an output folder inside. */
export async function findInputs(patterns: readonly string[], base: string, outFolder: string | undefined) {
  const inputs = new Map<string, Input>();
  const errors: Failure[] = [];
  const searches = new Map<string, string[]>();
  for (const pattern of patterns) {
    try {
      const found = await expand(pattern, base, outFolder);
      if (found.every(({ foundBy }) => foundBy))
        searches.set(
          pattern,
          found.map(({ path }) => path),
        );
      for (const input of found) if (!inputs.has(input.path) || !input.foundBy) inputs.set(input.path, input);
    } catch (error) {
      errors.push(failureOf(pattern, error));
    }
  }
  return { inputs: [...inputs.values()], errors, searches };
}
