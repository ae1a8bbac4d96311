/**
 * Messages are written for the command, as "cause: remedy, remedy, or remedy". The page passes every one through here,
 * and a remedy that needs a flag or a command that the page lacks is left out.
 */
import type { Block } from "../report/document";
import { isField } from "./form-options";

/** What the page does by itself. */
const OWN_WORK = [
  [/use "antband simulate[^"]*"/g, "give the model to this page"],
  [/"antband (?:analyze|simulate)[^"]*"(?: with --solver builtin)?/g, "this page"],
] as const;

/** A clause starts after one of these. What only explains a remedy stays with it. */
const CLAUSE = /(?=[:;.] |, (?!which |as |such as )|(?<!,) or (?=use |give |try |run ))/;
const MARK = /^(?:[:;.] |,? or |, )/;

const isLacking = (clause: string): boolean =>
  /"antband \w|\b(?:use|install|with|needs|try|to) nec2c/.test(clause) ||
  (clause.match(/(?<=\s--)[a-z][a-z\d-]*/g) ?? []).some((flag) => !isField(flag));

export function forPage(message: string): string {
  const reworded = OWN_WORK.reduce((text, [command, own]) => text.replace(command, own), message);
  const stop = reworded.endsWith(".") ? "." : "";
  const [cause = "", ...clauses] = reworded.replace(/\.$/, "").split(CLAUSE);
  const kept: string[] = [];
  let opening: string | undefined;
  for (const clause of clauses) {
    const mark = MARK.exec(clause)![0];
    if (!isLacking(clause)) {
      kept.push(opening && !/[:;.]/.test(mark) ? clause.replace(MARK, opening) : clause);
      opening = undefined;
    } else if (/[:;.]/.test(mark)) opening = mark;
    // The list keeps its "or".
    else if (mark.includes("or") && /^, (?!or |and |so |but )/.test(kept.at(-1) ?? ""))
      kept.push(kept.pop()!.replace(MARK, ", or "));
  }
  return cause + kept.join("") + stop;
}

/** The same for the sentences of a report. */
export const blocksForPage = (blocks: readonly Block[]): Block[] =>
  blocks.map((block) => {
    if (block.kind === "paragraph") return { ...block, text: forPage(block.text) };
    if (block.kind === "list") return { ...block, items: block.items.map(forPage) };
    if (block.kind === "fold") return { ...block, blocks: blocksForPage(block.blocks) };
    return block.kind === "panels" ? { ...block, panels: block.panels.map(blocksForPage) } : block;
  });
