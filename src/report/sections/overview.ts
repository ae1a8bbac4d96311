import type { Result } from "../../analysis/result";
import { needsNoTuning } from "../../antenna/circuit";
import { groupBy } from "../../math/sequences";
import { formatFrequency, formatQuantity, plural } from "../../units/format";
import type { Unit } from "../../units/parse";
import { type Block, type Cell, heading, paragraph, type Table, table } from "../document";
import { show } from "../fields";
import type { Entry, Outcome } from "../outcome";
import { efficiencyIsBound, headlineBand, inputName, nameOf, signalName, tuningText } from "../wording";
import { showDifference } from "./bands";

const quantity = (value: number | null, unit: Unit, uncertainty?: number | null): Cell => ({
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
  const band = headlineBand(result);

  const reactanceOhm = needsNoTuning(tuning) ? 0 : impedance.reactanceOhm;
  return [
    result.signal && entry.name ? `${entry.name}, ${signalName(result.signal)}` : nameOf(entry),
    { text: formatFrequency(frequencyHz), value: frequencyHz },
    quantity(impedance.resistanceOhm, "Ω"),
    quantity(reactanceOhm, "Ω"),
    {
      text: tuningText(result).replace(/ (coil|capacitor)$/, ""),
      value: tuning.inductanceH ?? -(tuning.capacitanceF ?? 0),
    },
    String(band.swr),
    quantity(band.circuitWidthHz, "Hz", band.uncertaintyHz),
    quantity(band.widthHz, "Hz", band.uncertaintyHz),
    { text: showDifference(band.differencePercent), value: band.differencePercent },
    { text: (efficiencyIsBound(result) ? "≤ " : "") + show(power.efficiency, "%"), value: power.efficiency },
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

const MERITS = {
  efficiency: [
    "efficiency times gain, so that the first needs the least power",
    ({ power, pattern }: Result) => (power.efficiency ?? 0) * 10 ** (pattern.gainDbi / 10),
  ],
  bandwidth: ["bandwidth", (result: Result) => headlineBand(result).widthHz ?? 0],
} as const;

/** The designs of a study in order of merit at each carrier. */
export function rankingOf({ entries, rankBy = "efficiency" }: Outcome): Block[] {
  const [criterion, merit] = MERITS[rankBy];
  const carriers = groupBy(
    entries.filter(({ design }) => design),
    ({ result }) => result.frequencyHz,
  );
  const rows = [...carriers.values()].flatMap((designs) =>
    designs
      .toSorted((a, b) => merit(b.result) - merit(a.result))
      .map(({ result, name }, i): Cell[] => [
        String(i + 1),
        name!,
        quantity(result.frequencyHz, "Hz"),
        quantity(result.power.efficiency, "%"),
        {
          text: `${show(headlineBand(result).widthHz, "Hz")} at SWR ${formatQuantity(headlineBand(result).swr, "")}`,
          value: headlineBand(result).widthHz,
        },
        tuningText(result),
        quantity(result.power.transmitterW, "W"),
        quantity(result.power.baseVoltageV, "V"),
      ]),
  );
  if (rows.length === 0) return [];
  const solvers = [...new Set(entries.flatMap(({ design, result }) => (design && result.solver) || []))];
  const headers = ["Rank", "Design", "Carrier", "Efficiency", "Band", "Tuning", "Transmitter", "Base, RMS"];
  return [
    heading(2, "Designs"),
    paragraph(`Ranked by ${criterion}. Solver: ${solvers.join(", ")}.`),
    { ...table(headers, rows, 2), sortable: true },
  ];
}
