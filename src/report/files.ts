import { groupBy } from "../math/sequences";
import { plural } from "../units/format";
import { type Block, heading, list, paragraph, slug, uniqueNames } from "./document";
import { fieldsFor } from "./fields";
import { Figures } from "./figures";
import { failureText, MOST_DETAILED, type Outcome } from "./outcome";
import { csvLine, toCsv } from "./render/csv";
import { toHtml } from "./render/html";
import { toMarkdown } from "./render/markdown";
import { detailOf } from "./sections/detail";
import { overviewTable, rankingOf, warningDigest } from "./sections/overview";
import { findingsOf, paragraphs, publishedTable, publishedTables, signalVerdicts } from "./sections/published";
import { SPICE_HEADER, subcircuitOf } from "./spice";
import { assumptionsOf } from "./wording";

/** A file to write, by its path in the output folder. A long one comes in pieces, so that it is never whole in memory. */
export interface OutputFile {
  path: string;
  content: string | Uint8Array | Iterable<string>;
}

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

function reportOf(outcome: Outcome, title: string, figures: Figures): Block[] {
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

function* resultsCsv({ entries }: Outcome): Generator<string> {
  const fields = fieldsFor([...new Set(entries.flatMap(({ result }) => result.swrBands.map(({ swr }) => swr)))]);
  yield csvLine(fields.map(({ column }) => column));
  for (const { result } of entries) yield csvLine(fields.map((field) => field.of(result)));
}

function* tradeCsv({ entries }: Outcome): Generator<string> {
  yield "file,sweep,frequency_hz,modulation,added_ohm,bandwidth_hz,efficiency,highest_bps,transmitter_w,erp_w\n";
  for (const { result } of entries) {
    const { file, sweep, frequencyHz, signal, trade } = result;
    for (const { addedOhm, bandwidthHz, efficiency, highestBitRate, transmitterW, erpW } of trade?.steps ?? []) {
      yield csvLine([
        file,
        sweep,
        frequencyHz,
        signal?.modulation,
        addedOhm,
        bandwidthHz,
        efficiency,
        highestBitRate,
        transmitterW,
        erpW,
      ]);
    }
  }
}

function* spiceLibrary({ entries }: Outcome): Generator<string> {
  yield SPICE_HEADER;
  for (const [i, { result }] of entries.entries()) yield subcircuitOf(result, i + 1);
}

function publishedFiles({ rows }: Outcome): OutputFile[] {
  const unique = uniqueNames();
  const headers = ["table", "quantity", "antenna", "frequency_hz", "published", "computed", "difference_percent"];
  return [...groupBy(rows, ({ table }) => table)].flatMap(([name, own]) => {
    const stem = `tables/${unique(slug(name) || "table")}`;
    const values = own.map((row) => [
      row.table,
      row.quantity,
      row.antenna,
      row.frequencyHz,
      row.published,
      row.computed,
      row.differencePercent,
    ]);
    return [
      { path: `${stem}.csv`, content: toCsv(headers, values) },
      { path: `${stem}.md`, content: toMarkdown([heading(1, name), publishedTable(own)]) },
    ];
  });
}

/** Every file of a report. The plotting library is loaded only if there is something to plot. */
export async function filesOf(outcome: Outcome): Promise<OutputFile[]> {
  const plotted = outcome.entries.some(({ charts }) => charts?.length);
  const figures = new Figures(outcome, plotted ? (await import("./render/svg")).toSvg : () => "");
  const title = outcome.title ?? "Antenna report";
  const report = reportOf(outcome, title, figures);
  return [
    { path: "results.csv", content: resultsCsv(outcome) },
    { path: "trade.csv", content: tradeCsv(outcome) },
    { path: "circuits.cir", content: spiceLibrary(outcome) },
    { path: "report.md", content: toMarkdown(report) },
    { path: "report.html", content: toHtml(title, report) },
    ...publishedFiles(outcome),
    ...[...figures.drawn.values()].map(({ path, svg }) => ({ path, content: svg })),
  ];
}
