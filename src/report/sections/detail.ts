import type { Result } from "../../analysis/result";
import { groupBy } from "../../math/sequences";
import { formatFrequency, formatQuantity } from "../../units/format";
import { type Block, type Figure, heading, list, paragraph, table } from "../document";
import { fieldsFor, show, showField } from "../fields";
import type { Entry } from "../outcome";
import { answerOf, assumptionsOf, inputName, nameOf, signalName } from "../wording";
import { comparisonOf, exportedOf, resonanceTable } from "./bands";
import { secondOpinionOf } from "./second-opinion";

function headingOf(entry: Entry): string {
  const { frequencyHz, signal } = entry.result;
  return `${nameOf(entry)} at ${formatFrequency(frequencyHz)}${signal ? `, ${signalName(signal)}` : ""}`;
}

const titled = (title: string, blocks: Block[]): Block[] => (blocks.length > 0 ? [heading(3, title), ...blocks] : []);

function fieldTables(result: Result): Block[] {
  const listed = fieldsFor([]).filter((field) => field.section && (field.of(result) ?? null) !== null);
  return [...groupBy(listed, ({ section }) => section!)].flatMap(([section, fields]) =>
    titled(section, [
      table(
        ["Quantity", "Value"],
        fields.map((field) => [field.label, showField(field, result)]),
      ),
    ]),
  );
}

function rateTable({ dataRates, minEyeOpening }: Result): Block[] {
  const rows = dataRates.map((rate) => [
    rate.modulation.toUpperCase(),
    show(rate.ruleOfThumbBitRate, "bit/s"),
    show(rate.highestBitRate, "bit/s"),
  ]);
  return rows.length > 0
    ? [table(["Modulation", "Rule of thumb", `Highest with the eye ${show(minEyeOpening, "%")} open`], rows)]
    : [];
}

export function tradeTable({ trade }: Result): Block[] {
  const rows = (trade?.steps ?? []).map((step) => [
    formatQuantity(step.addedOhm, "Ω", 3),
    formatQuantity(step.bandwidthHz, "Hz", 3),
    step.efficiency === null ? show(null, "%") : formatQuantity(step.efficiency, "%", 3),
    show(step.highestBitRate, "bit/s"),
    show(step.transmitterW, "W"),
    show(step.erpW, "W"),
  ]);
  return rows.length > 0
    ? [table(["Added resistance", "f/Q", "Efficiency", "Highest rate", "Transmitter", "ERP"], rows, 0)]
    : [];
}

/** Everything about one result. */
export function detailOf(entry: Entry, figures: Figure[]): Block[] {
  const { result } = entry;
  const warnings = result.warnings.map(({ code, message }) => `${code}: ${message}`);
  const title = result.title && result.title !== entry.name ? `: ${result.title}` : "";
  return [
    heading(2, headingOf(entry)),
    { kind: "paragraph", text: answerOf(result), lead: true },
    ...titled("Warnings", warnings.length > 0 ? [list(warnings)] : []),
    ...titled("Circuit beside sweep", comparisonOf(result)),
    ...titled("Second opinion", secondOpinionOf(entry)),
    ...(figures.length > 0 ? [{ kind: "figures", figures } as const] : []),
    ...fieldTables(result),
    ...titled("Data rates", rateTable(result)),
    ...titled("Loss against data rate", tradeTable(result)),
    ...titled("The sweep itself", [...exportedOf(result), ...resonanceTable(result)]),
    ...titled("Assumptions", [
      paragraph(`Input: ${inputName(result)} (${result.format}${title}).`),
      list(assumptionsOf(result)),
    ]),
  ];
}
