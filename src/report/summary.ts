import { plural } from "../units/format";
import { type Block, heading, paragraph, paragraphs, table } from "./document";
import type { Entry, Outcome } from "./outcome";
import { toText } from "./render/text";
import { comparisonOf, exportedOf } from "./sections/bands";
import { loadTable } from "./sections/loads";
import { modelBesideMeasurement } from "./sections/model";
import { overviewTable } from "./sections/overview";
import { columnNotes, findingsOf, publishedTables } from "./sections/published";
import { rankingOf } from "./sections/ranking";
import { limitTable, searchOf } from "./sections/search";
import { signalVerdicts, tradeTable, tradeVerdict } from "./sections/signals";
import { linesOf } from "./sections/summary-lines";
import { sidebandTable, tunerTable } from "./sections/tuner";
import { carrierName, nameOf, remarksOn } from "./wording";

const MOST_IN_FULL = 4;
/** When the rest is in a report, a terminal shows no more rows than this. */
const MOST_ROWS = 40;

function inFull(entry: Entry): Block[] {
  const { result } = entry;
  return [
    heading(2, `${nameOf(entry)} at ${carrierName(result)}`),
    table(["", ""], linesOf(result), 2),
    ...remarksOn(result).map((text) => paragraph(text)),
    ...loadTable(result),
    ...(entry.design ? [] : limitTable(result)),
    ...modelBesideMeasurement(result),
    ...tunerTable(result),
    ...comparisonOf(result),
    ...sidebandTable(result),
    ...(result.exportedBands.some(({ widthHz }) => widthHz) ? exportedOf(result) : []),
    ...paragraphs(tradeVerdict(result)),
    ...(result.trade?.verdict === "none-needed" ? [] : tradeTable(result)),
  ];
}

function resultBlocks(outcome: Outcome, hasReport: boolean): Block[] {
  const { entries } = outcome;
  const ranking = rankingOf(outcome);
  const searches = entries.filter(({ search }) => search);
  const found = searches.flatMap(searchOf);
  const best = entries.filter((entry) => searches.some(({ name }) => name === entry.name));
  if (entries.every(({ design }) => design)) return [...ranking, ...found, ...best.flatMap(inFull)];
  if (entries.length <= MOST_IN_FULL) return [...found, ...entries.flatMap(inFull)];
  const shown = hasReport ? entries.slice(0, MOST_ROWS) : entries;
  const rest = entries.length - shown.length;
  return [
    ...ranking,
    ...found,
    heading(2, "Results"),
    overviewTable(shown),
    ...(rest > 0 ? [paragraph(`The report has ${plural(rest, "more result")}.`)] : []),
  ];
}

/** What the terminal shows. */
export function summaryOf(outcome: Outcome, hasReport: boolean): string {
  const published = [...columnNotes(outcome), ...findingsOf(outcome), ...publishedTables(outcome)];
  return toText([
    ...(outcome.title ? [heading(1, outcome.title)] : []),
    ...published,
    ...resultBlocks(outcome, hasReport),
    ...(published.length > 0 ? signalVerdicts(outcome) : []),
  ]);
}

/** Only a study's first findings, for one whose report has been written. */
export function briefOf(outcome: Outcome, findings: number, report: string): string {
  return toText([
    ...findingsOf({ ...outcome, findings: outcome.findings?.slice(0, findings) }),
    paragraph(`What each column is, the other tables, the plots and the warnings are in ${report}.`),
  ]);
}
