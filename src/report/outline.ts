import { plural } from "../units/format";
import { RANGE_PLOTS } from "./charts/chart";
import { type Block, type Figure, fold, heading, list, paragraph, paragraphs } from "./document";
import type { Figures } from "./figures";
import { failureText, MOST_DETAILED, type Outcome } from "./outcome";
import { assumptionsOf } from "./sections/assumptions";
import { LIKE_WITH_LIKE, THROUGH_UNIT } from "./sections/bands";
import { detailOf, headingOf } from "./sections/detail";
import { overviewTable, warningDigest } from "./sections/overview";
import { columnNotes, findingsOf, publishedTables } from "./sections/published";
import { rankingOf } from "./sections/ranking";
import { limitTable, searchOf } from "./sections/search";
import { signalVerdicts } from "./sections/signals";

/** With more results than this, each one's details are folded away, and the warnings are gathered above them. */
const MOST_UNFOLDED = 3;

const listing = (title: string, items: string[], warns = false): Block[] =>
  items.length > 0 ? [heading(2, title), { kind: "list", items, warns }] : [];

const isOfRange = ({ name }: Figure): boolean => RANGE_PLOTS.some((plot) => plot === name);

function searches({ entries }: Outcome, figures: Figures): Block[] {
  return entries.flatMap((entry): Block[] => {
    const plots = entry.search ? figures.forEntry(entry).filter(isOfRange) : [];
    return [...searchOf(entry), ...(plots.length > 0 ? [{ kind: "figures", figures: plots } as const] : [])];
  });
}

function details({ entries }: Outcome, figures: Figures): Block[] {
  const isFolded = entries.length > MOST_UNFOLDED;
  const each = entries.flatMap((entry) => {
    const plots = figures.forEntry(entry).filter((figure) => !isOfRange(figure));
    const blocks = [...(entry.search ? [] : limitTable(entry.result)), ...detailOf(entry, plots)];
    return isFolded && !entry.search ? fold(headingOf(entry), blocks, 2) : [heading(2, headingOf(entry)), ...blocks];
  });
  return isFolded ? [heading(2, "Each result"), ...each] : each;
}

function largeBatchNotes({ entries }: Outcome): Block[] {
  const note =
    "These are the first result's. results.csv has every value of every result, and --plots adds each one's details here.";
  return [heading(2, "Assumptions"), paragraph(note), list(assumptionsOf(entries[0]!.result))];
}

/** The sections of a report under its title, in order. */
export function sectionsOf(outcome: Outcome, figures: Figures): Block[] {
  const { entries, errors, skipped } = outcome;
  const detailed = entries.length <= MOST_DETAILED || entries.some(({ charts }) => charts);
  const failed =
    errors.length > 0 ? [paragraph(`${plural(errors.length, "input")} gave no result: see "Not analysed" below.`)] : [];
  const digest = entries.length > MOST_UNFOLDED ? warningDigest(entries.map(({ result }) => result)) : [];
  return [
    ...failed,
    ...columnNotes(outcome),
    ...findingsOf(outcome),
    ...publishedTables(outcome),
    ...rankingOf(outcome),
    ...searches(outcome, figures),
    ...(entries.length > 1
      ? [
          heading(2, "Circuit beside sweep"),
          overviewTable(entries),
          paragraph(LIKE_WITH_LIKE),
          ...(entries.some(({ result }) => result.tuner) ? [paragraph(THROUGH_UNIT)] : []),
        ]
      : []),
    ...listing("Warnings", digest, true),
    ...(detailed ? signalVerdicts(outcome) : []),
    ...figures.listed(),
    ...(detailed ? details(outcome, figures) : largeBatchNotes(outcome)),
    ...(outcome.notes ? [heading(2, "Notes"), ...paragraphs(outcome.notes)] : []),
    ...listing("Not analysed", errors.map(failureText)),
    ...listing("Skipped", skipped.map(failureText)),
  ];
}
