import type { Result, Tuner } from "../../analysis/result";
import { firstFew, formatQuantity } from "../../units/format";
import { fieldNamed, NOTHING, show, showField } from "../fields";
import { atMost, coilText, impedanceText, solverText, tunerName, tuningText } from "../wording";
import { fieldsText, rangeText } from "./coverage";

const driftText = ({ swr, share, capacitanceF }: NonNullable<Tuner["drift"]>): string =>
  `the antenna's C may move by ${formatQuantity(share, "%", 2)} (${formatQuantity(capacitanceF, "F", 2)}) before the SWR passes ${swr}`;

/** The labelled lines that sum up one result, in a terminal and in the report. */
export function linesOf(result: Result): string[][] {
  const { circuit, power, pattern, signal, dataRates, resonances, resonator, coil, groundWave, bandwidth, tuner } =
    result;
  const value = (column: string) => showField(fieldNamed(column), result);
  const thumb = dataRates.filter(({ modulation }) => modulation === "bpsk" || modulation === "msk");
  const doubt = atMost(result);
  const lines: [string, unknown, () => string][] = [
    ["Impedance", true, () => `${impedanceText(result)}, dX/df ${value("reactance_slope_ohm_per_hz")}`],
    ["Circuit", true, () => (circuit ? `L ${value("inductance_h")}, C ${value("capacitance_f")}` : NOTHING)],
    ["Tuning", !tuner, () => tuningText(result)],
    ["Tuning unit", tuner, () => `${tunerName(tuner!)} to ${value("z0_ohm")}`],
    ["Drift", tuner?.drift, () => driftText(tuner!.drift!)],
    ["Coil", !tuner && coil, () => `${coilText(coil!)}; Q at most ${formatQuantity(coil!.highestQ, "", 3)}`],
    ["Q", true, () => `${value("q_impedance")}, with Rt ${value("total_resistance_ohm")}`],
    [
      "Dip",
      resonator && result.solver === null,
      () =>
        `${formatQuantity(resonator!.frequencyHz, "Hz", 6)}, unloaded Q ${value("unloaded_q")}, loaded Q ${value("loaded_q")}, coupling ${formatQuantity(resonator!.coupling, "", 3)}`,
    ],
    [
      "f/Q (SWR 2.618)",
      !tuner && bandwidth.withLossHz,
      () =>
        `${value("bandwidth_with_loss_hz")} with loss${bandwidth.losslessHz ? `, ${value("bandwidth_lossless_hz")} without` : ""}`,
    ],
    ["Efficiency", true, () => (result.upperBounds.efficiency ? "at most " : "") + value("efficiency")],
    [
      "Gain",
      power.transmitterW ?? pattern.elevationBeamwidthDeg,
      () =>
        `${value("gain_dbi")} (${pattern.gainSource})${pattern.elevationBeamwidthDeg ? `, beamwidth ${value("elevation_beamwidth_deg")}` : ""}`,
    ],
    [
      "Transmitter",
      power.transmitterW ?? power.eirpW,
      () => `${value("transmitter_w")} for ${doubt}${value("erp_w")} ERP, ${value("eirp_w")} EIRP`,
    ],
    [
      "At the base",
      power.baseCurrentA,
      () => `${value("base_current_a")}, ${value("base_voltage_v")} RMS, ${value("base_peak_voltage_v")} peak`,
    ],
    ["Top loading", power.topVoltageV, () => `${value("top_voltage_v")} RMS`],
    ["Effective height", result.effectiveHeightM, () => value("effective_height_m")],
    [
      "Ground wave",
      groundWave,
      () => `${doubt}${[fieldsText(groundWave!), rangeText(groundWave!)].filter(Boolean).join("; ")}`,
    ],
    ["", groundWave, () => "(sky wave, terrain and noise are left out)"],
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
      () => firstFew(resonances, 4, (at) => `${formatQuantity(at.frequencyHz, "Hz", 5)} ${at.kind}`),
    ],
    ["Solver", result.solver, () => solverText(result)],
  ];
  return lines.filter(([, shown]) => shown).map(([label, , text]) => [label, text()]);
}
