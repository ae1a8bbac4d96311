import { quote, UsageError } from "../errors";
import { groupBy } from "../math/sequences";
import { combinationsOf } from "./combinations";

/** "h=40ft" as the name in small letters, and the expression. */
export function parseAssignment(text: string): [name: string, value: string] {
  const [, name, value] = /^\s*([\p{L}_][\p{L}\d_]*)\s*=\s*(\S.*?)\s*$/u.exec(text) ?? [];
  if (!name || !value) throw new UsageError(`cannot read ${quote(text)}: write it like height=15.5`);
  if (value.replace(/\(.*\)/, "").includes(",")) {
    throw new UsageError(`cannot read ${quote(text)}: use a decimal point, and repeat the name for each value`);
  }
  return [name.toLowerCase(), value];
}

/** Every combination of the values given for symbols. There is one, with no overrides, if none are given. */
export function overridesOf(assignments: readonly string[] = []) {
  const byName = groupBy(assignments.map(parseAssignment), ([name]) => name);
  return combinationsOf<string>(
    [...byName].map(([key, own]) => ({
      key,
      choices: own.map(([, value]) => value),
      labelOf: (value) => `${key} = ${value}`,
    })),
  );
}
