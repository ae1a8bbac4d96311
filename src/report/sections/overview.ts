import type { Result } from "../../analysis/result";
import { needsNoTuning } from "../../antenna/circuit";
import { groupBy } from "../../math/sequences";
import { formatFrequency, plural } from "../../units/format";
import type { Unit } from "../../units/parse";
import { type Cell, type Table, table } from "../document";
import { show } from "../fields";
import type { Entry } from "../outcome";
import { firstPartOf, headlineBand, inputName, nameOf, signalName, tuningText } from "../wording";
import { showDifference, sweptBand } from "./bands";

export const quantity = (value: number | null, unit: Unit, uncertainty?: number | null): Cell => ({
  text: show(value, unit, uncertainty),
  value,
});

const OVERVIEW_HEADERS = [
  "Input",
  "Carrier",
  "R",
  "X",
  "Tuning",
  "SWR",
  "Circuit band",
  "Sweep band",
  "Difference",
  "Efficiency",
  "Transmitter",
  "Warnings",
];

function overviewRow(entry: Entry): Cell[] {
  const { result } = entry;
  const { frequencyHz, impedance, power, tuning, warnings } = result;
  const band = sweptBand(result, headlineBand(result));
  const part = firstPartOf(result);
  const reactanceOhm = needsNoTuning(tuning) ? 0 : impedance.reactanceOhm;
  return [
    result.signal && entry.name ? `${entry.name}, ${signalName(result.signal)}` : nameOf(entry),
    { text: formatFrequency(frequencyHz), value: frequencyHz },
    quantity(impedance.resistanceOhm, "Ω"),
    quantity(reactanceOhm, "Ω"),
    {
      text: tuningText(result).replace(/ (coil|capacitor)$/, ""),
      value: part.inductanceH ?? -(part.capacitanceF ?? 0),
    },
    String(band.swr),
    quantity(band.circuitWidthHz, "Hz", band.uncertaintyHz),
    quantity(band.widthHz, "Hz", band.uncertaintyHz),
    { text: showDifference(band.differencePercent), value: band.differencePercent },
    { text: (result.upperBounds.efficiency ? "≤ " : "") + show(power.efficiency, "%"), value: power.efficiency },
    quantity(power.transmitterW, "W"),
    String(warnings.length),
  ];
}

export const overviewTable = (entries: readonly Entry[]): Table => ({
  ...table(OVERVIEW_HEADERS, entries.map(overviewRow)),
  sortable: true,
});

/** One line for each kind of warning, with the first as an example. */
export function warningDigest(results: readonly Result[]): string[] {
  const all = results.flatMap((result) => result.warnings.map((warning) => ({ result, warning })));
  return [...groupBy(all, ({ warning }) => warning.code)].map(
    ([code, cases]) =>
      `${code}, in ${plural(cases.length, "result")}, as in ${inputName(cases[0]!.result)}: ${cases[0]!.warning.message}`,
  );
}
