import type { Result } from "../analysis/result";
import { formatQuantity, plural } from "../units/format";
import { type Block, heading, paragraph, table } from "./document";
import { fieldNamed, NOTHING, show, showField } from "./fields";
import type { Entry, Outcome } from "./outcome";
import { toText } from "./render/text";
import { comparisonOf, exportedOf } from "./sections/bands";
import { tradeTable } from "./sections/detail";
import { overviewTable, rankingOf } from "./sections/overview";
import { findingsOf, paragraphs, publishedTables, signalVerdicts } from "./sections/published";
import {
  atMost,
  carrierName,
  efficiencyIsBound,
  impedanceText,
  nameOf,
  solverText,
  tradeVerdict,
  tuningText,
  voltageCaution,
} from "./wording";

const MOST_IN_FULL = 4;
/** When the rest is in a report, a terminal shows no more rows than this. */
const MOST_ROWS = 40;

function linesOf(result: Result): string[][] {
  const { circuit, power, pattern, signal, dataRates, resonances } = result;
  const value = (column: string) => showField(fieldNamed(column), result);
  const thumb = dataRates.filter(({ modulation }) => modulation === "bpsk" || modulation === "msk");
  const doubt = atMost(result);
  const lines: [string, unknown, () => string][] = [
    ["Impedance", true, () => `${impedanceText(result)}, dX/df ${value("reactance_slope_ohm_per_hz")}`],
    ["Circuit", true, () => (circuit ? `L ${value("inductance_h")}, C ${value("capacitance_f")}` : NOTHING)],
    ["Tuning", true, () => tuningText(result)],
    ["Q", true, () => `${value("q_impedance")}, with Rt ${value("total_resistance_ohm")}`],
    [
      "f/Q (SWR 2.618)",
      circuit,
      () => `${value("bandwidth_with_loss_hz")} with loss, ${value("bandwidth_lossless_hz")} without`,
    ],
    ["Efficiency", true, () => (efficiencyIsBound(result) ? "at most " : "") + value("efficiency")],
    [
      "Gain",
      power.transmitterW ?? pattern.elevationBeamwidthDeg,
      () =>
        `${value("gain_dbi")} (${pattern.gainSource})${pattern.elevationBeamwidthDeg ? `, beamwidth ${value("elevation_beamwidth_deg")}` : ""}`,
    ],
    [
      "Transmitter",
      power.transmitterW,
      () => `${value("transmitter_w")} for ${doubt}${value("erp_w")} ERP, ${value("eirp_w")} EIRP`,
    ],
    [
      "At the base",
      power.baseCurrentA,
      () => `${value("base_current_a")}, ${value("base_voltage_v")} RMS, ${value("base_peak_voltage_v")} peak`,
    ],
    [
      "Signal",
      signal,
      () =>
        `${value("occupied_bandwidth_hz")} wide (99%)${signal!.riseTimeS ? `, rise time ${value("rise_time_s")}` : ""}`,
    ],
    [
      "Rule of thumb",
      !signal && thumb.length,
      () =>
        thumb.map((rate) => `${rate.modulation.toUpperCase()} ${show(rate.ruleOfThumbBitRate, "bit/s")}`).join(", "),
    ],
    [
      "Resonances",
      resonances.length,
      () =>
        resonances
          .slice(0, 4)
          .map((at) => `${formatQuantity(at.frequencyHz, "Hz", 5)} ${at.kind}`)
          .join(", ") + (resonances.length > 4 ? ", …" : ""),
    ],
    ["Solver", result.solver, () => solverText(result)],
  ];
  return lines.filter(([, shown]) => shown).map(([label, , text]) => [label, text()]);
}

function inFull(entry: Entry): Block[] {
  const { result } = entry;
  return [
    heading(2, `${nameOf(entry)} at ${carrierName(result)}`),
    table(["", ""], linesOf(result), 2),
    ...paragraphs(voltageCaution(result) ?? ""),
    ...comparisonOf(result),
    ...(result.exportedBands.some(({ widthHz }) => widthHz) ? exportedOf(result) : []),
    ...paragraphs(tradeVerdict(result)),
    ...(result.trade?.verdict === "none-needed" ? [] : tradeTable(result)),
  ];
}

function resultBlocks(outcome: Outcome, hasReport: boolean): Block[] {
  const { entries } = outcome;
  const ranking = rankingOf(outcome);
  if (ranking.length > 0 && entries.every(({ design }) => design)) return ranking;
  if (entries.length <= MOST_IN_FULL) return entries.flatMap(inFull);
  const shown = hasReport ? entries.slice(0, MOST_ROWS) : entries;
  const rest = entries.length - shown.length;
  return [
    ...ranking,
    heading(2, "Results"),
    overviewTable(shown),
    ...(rest > 0 ? [paragraph(`The report has ${plural(rest, "more result")}.`)] : []),
  ];
}

/** What the terminal shows. */
export function summaryOf(outcome: Outcome, hasReport: boolean): string {
  const published = [...findingsOf(outcome), ...publishedTables(outcome)];
  return toText([
    ...(outcome.title ? [heading(1, outcome.title)] : []),
    ...published,
    ...resultBlocks(outcome, hasReport),
    ...(published.length > 0 ? signalVerdicts(outcome) : []),
  ]);
}
