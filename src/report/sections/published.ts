import { groupBy } from "../../math/sequences";
import { formatFrequency, formatQuantity } from "../../units/format";
import { type Block, heading, paragraph, type Table, table } from "../document";
import { NOTHING, show } from "../fields";
import type { Outcome, PublishedRow } from "../outcome";
import { nameOf, signalName } from "../wording";
import { showDifference } from "./bands";

export const paragraphs = (text = ""): Block[] =>
  text
    .split(/\n+/)
    .filter((line) => line.trim())
    .map(paragraph);

/** A row for each published value, with a column for each antenna that computes it. */
export function publishedTable(rows: readonly PublishedRow[]): Table {
  const antennas = [...new Set(rows.map(({ antenna }) => antenna))];
  const inOrder = rows.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  const values = groupBy(inOrder, (row) => `${row.table} ${row.quantity} ${row.frequencyHz} ${row.published}`);
  const lines = [...values.values()].map((same) => {
    const { label, frequencyHz, published, unit } = same[0]!;
    const computed = antennas.flatMap((name) => {
      const row = same.find(({ antenna }) => antenna === name);
      return row?.computed == null
        ? [NOTHING, NOTHING]
        : [formatQuantity(row.computed, unit, 5), showDifference(row.differencePercent)];
    });
    return [label, formatFrequency(frequencyHz), formatQuantity(published, unit, 8), ...computed];
  });
  return table(["Quantity", "Carrier", "Printed", ...antennas.flatMap((name) => [name, "Difference"])], lines);
}

export function findingsOf({ findings = [], rows }: Outcome): Block[] {
  return findings.flatMap((finding) => {
    const cited = finding.quantities.flatMap((name) =>
      rows.filter(
        ({ quantity, frequencyHz }) => quantity === name && frequencyHz === (finding.frequencyHz ?? frequencyHz),
      ),
    );
    return [
      heading(2, finding.heading),
      ...(cited.length > 0 ? [publishedTable(cited)] : []),
      ...paragraphs(finding.text),
    ];
  });
}

export const publishedTables = ({ rows }: Outcome): Block[] =>
  [...groupBy(rows, (row) => row.table)].flatMap(([name, own]) => [heading(2, name), publishedTable(own)]);

/** What each named signal really does in its antenna. */
export function signalVerdicts({ entries }: Outcome): Block[] {
  const rows = entries.flatMap((entry) => {
    const { signal, trade, frequencyHz, minEyeOpening } = entry.result;
    if (!signal) return [];
    const share = (value: number | null) => (value === null ? NOTHING : formatQuantity(value, "%", 3));
    const cost = trade?.least?.transmitterW ? `, at ${show(trade.least.transmitterW, "W")}` : "";
    const verdict =
      trade?.verdict === "none-needed"
        ? "carried"
        : trade?.least
          ? `needs ${formatQuantity(trade.least.addedOhm, "Ω", 3)} more${cost}`
          : trade
            ? "out of reach"
            : NOTHING;
    return [
      [
        nameOf(entry),
        signalName(signal),
        formatFrequency(frequencyHz),
        formatQuantity(signal.occupiedBandwidthHz, "Hz", 3),
        share(signal.powerPassed),
        share(signal.eyeOpening),
        share(minEyeOpening),
        verdict,
      ],
    ];
  });
  const headers = ["Antenna", "Signal", "Carrier", "99% width", "Power passed", "Eye", "Eye wanted", "Verdict"];
  return rows.length > 1 ? [heading(2, "What the signals do"), table(headers, rows, 2)] : [];
}
