import { plural } from "../units/format";
import { type Block, heading, list, paragraph } from "./document";
import type { Figures } from "./figures";
import { failureText, MOST_DETAILED, type Outcome } from "./outcome";
import { detailOf } from "./sections/detail";
import { overviewTable, rankingOf, warningDigest } from "./sections/overview";
import { findingsOf, paragraphs, publishedTables, signalVerdicts } from "./sections/published";
import { assumptionsOf } from "./wording";

const LIKE_WITH_LIKE =
  "Both bands are of the antenna tuned and with its loss, at the same SWR. The circuit's f/Q is the band at SWR 2.618; " +
  "the SWR 2 band is 0.707 of that, and the matched half-power band twice it.";

const listing = (title: string, items: string[]): Block[] => (items.length > 0 ? [heading(2, title), list(items)] : []);

function largeBatchNotes({ entries }: Outcome): Block[] {
  const results = entries.map(({ result }) => result);
  return [
    ...listing("Warnings", warningDigest(results)),
    heading(2, "Assumptions"),
    paragraph(
      "These are the first result's. results.csv has every value of every result, and --plots adds each one's details here.",
    ),
    list(assumptionsOf(results[0]!)),
  ];
}

/** The sections of report.md and report.html, in order. */
export function reportOf(outcome: Outcome, title: string, figures: Figures): Block[] {
  const { entries, errors, skipped } = outcome;
  const detailed = entries.length <= MOST_DETAILED || entries.some(({ charts }) => charts);
  const failed =
    errors.length > 0 ? [paragraph(`${plural(errors.length, "input")} gave no result: see "Not analysed" below.`)] : [];
  return [
    heading(1, title),
    ...failed,
    ...findingsOf(outcome),
    ...publishedTables(outcome),
    ...rankingOf(outcome),
    ...(entries.length > 1
      ? [heading(2, "Circuit beside sweep"), overviewTable(entries), paragraph(LIKE_WITH_LIKE)]
      : []),
    ...(detailed ? signalVerdicts(outcome) : []),
    ...figures.listed(),
    ...(outcome.notes ? [heading(2, "Notes"), ...paragraphs(outcome.notes)] : []),
    ...(detailed ? entries.flatMap((entry) => detailOf(entry, figures.forEntry(entry))) : largeBatchNotes(outcome)),
    ...(entries.length === 1 ? [paragraph(LIKE_WITH_LIKE)] : []),
    ...listing("Not analysed", errors.map(failureText)),
    ...listing("Skipped", skipped.map(failureText)),
  ];
}
