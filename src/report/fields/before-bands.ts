import type { Result } from "../../analysis/result";
import { MODULATION_NAMES } from "../../signal/names";
import { type Field, fields, type Row } from "./field";

const resonancesOf = (kind: string) => (result: Result) =>
  result.resonances.flatMap((resonance) => (resonance.kind === kind ? [resonance.frequencyHz] : [])).join(" ");

// biome-ignore format: one field a row
export const BEFORE_BANDS: Field[] = [
  ...fields(undefined, [
    ["file", "File", "", (r) => r.file],
    ["sweep", "Sweep", "", (r) => r.sweep],
    ["title", "Title", "", (r) => r.title],
    ["frequency_hz", "Carrier", "Hz", (r) => r.frequencyHz],
    ["carrier", "Choice of carrier", "", (r) => r.carrier],
  ]),
  ...fields("Impedance and circuit", [
    ["resistance_ohm", "Resistance R", "Ω", (r) => r.impedance.resistanceOhm, ["resistance_uncertainty_ohm", (r) => r.impedance.resistanceUncertaintyOhm]],
    ["reactance_ohm", "Reactance X", "Ω", (r) => r.impedance.reactanceOhm],
    ["reactance_slope_ohm_per_hz", "Slope dX/df", "Ω/Hz", (r) => r.impedance.reactanceSlopeOhmPerHz, ["reactance_slope_uncertainty_ohm_per_hz", (r) => r.impedance.reactanceSlopeUncertaintyOhmPerHz]],
    ["resistance_slope_ohm_per_hz", "Slope dR/df", "Ω/Hz", (r) => r.impedance.resistanceSlopeOhmPerHz],
    ["inductance_h", "Inductance L", "H", (r) => r.circuit?.inductanceH, ["inductance_uncertainty_h", (r) => r.circuit?.inductanceUncertaintyH]],
    ["capacitance_f", "Capacitance C", "F", (r) => r.circuit?.capacitanceF, ["capacitance_uncertainty_f", (r) => r.circuit?.capacitanceUncertaintyF]],
    ["circuit_valid_lower_hz", "Circuit within 1% of the sweep, from", "Hz", (r) => r.circuit?.validLowerHz],
    ["circuit_valid_upper_hz", "Circuit within 1% of the sweep, to", "Hz", (r) => r.circuit?.validUpperHz],
    ["tuning_inductance_h", "Tuning coil", "H", (r) => r.tuning.inductanceH],
    ["tuning_capacitance_f", "Tuning capacitor", "F", (r) => r.tuning.capacitanceF],
  ]),
  ...fields("Q and bandwidth", [
    ["q_circuit", "Q of the circuit", "", (r) => r.q.circuit],
    ["q_impedance", "Q from the impedance", "", (r) => r.q.impedance, ["q_uncertainty", (r) => r.q.uncertainty]],
    ["bandwidth_with_loss_hz", "Circuit f/Q (SWR 2.618), with loss", "Hz", (r) => r.bandwidth.withLossHz, ["bandwidth_with_loss_uncertainty_hz", (r) => r.bandwidth.withLossUncertaintyHz]],
    ["bandwidth_lossless_hz", "Circuit f/Q (SWR 2.618), no loss", "Hz", (r) => r.bandwidth.losslessHz, ["bandwidth_lossless_uncertainty_hz", (r) => r.bandwidth.losslessUncertaintyHz]],
  ]),
  ...fields(undefined, [
    ["antenna_only_bandwidth_with_loss_hz", "f/Q from the antenna's C alone, with loss", "Hz", (r) => r.bandwidth.antennaOnlyWithLossHz],
    ["antenna_only_bandwidth_lossless_hz", "f/Q from the antenna's C alone, no loss", "Hz", (r) => r.bandwidth.antennaOnlyLosslessHz],
  ]),
  ...fields("Efficiency and power", [
    ["radiation_resistance_ohm", "Radiation resistance", "Ω", (r) => r.resistance.radiationOhm],
    ["antenna_loss_ohm", "Loss within R", "Ω", (r) => r.resistance.antennaLossOhm],
    ["added_loss_ohm", "Added loss", "Ω", (r) => r.resistance.addedLossOhm],
    ["tuning_loss_ohm", "Loss in the tuning element", "Ω", (r) => r.resistance.tuningLossOhm],
    ["total_resistance_ohm", "Total resistance Rt", "Ω", (r) => r.resistance.totalOhm],
    ["efficiency", "Efficiency", "%", (r) => r.power.efficiency],
    ["gain_dbi", "Gain without loss", "dBi", (r) => r.pattern.gainDbi],
    ["elevation_beamwidth_deg", "Elevation beamwidth", "°", (r) => r.pattern.elevationBeamwidthDeg],
    ["average_gain_ratio", "Average gain, of ideal", "%", (r) => r.pattern.averageGainRatio],
    ["transmitter_w", "Transmitter power", "W", (r) => r.power.transmitterW],
    ["erp_w", "ERP", "W", (r) => r.power.erpW],
    ["eirp_w", "EIRP", "W", (r) => r.power.eirpW],
    ["field_at_1km_v_per_m", "Field at 1 km", "V/m", (r) => r.power.fieldAt1kmVPerM],
    ["radiated_w", "Power radiated", "W", (r) => r.power.radiatedW],
    ["antenna_loss_w", "Power lost within R", "W", (r) => r.power.antennaLossW],
    ["added_loss_w", "Power in the added loss", "W", (r) => r.power.addedLossW],
    ["tuning_loss_w", "Power in the tuning element", "W", (r) => r.power.tuningLossW],
    ["base_current_a", "Base current, RMS", "A", (r) => r.power.baseCurrentA],
    ["base_voltage_v", "Antenna terminals (base insulator), RMS", "V", (r) => r.power.baseVoltageV],
    ["base_peak_voltage_v", "Antenna terminals (base insulator), peak", "V", (r) => r.power.basePeakVoltageV],
    ["tuning_voltage_v", "Tuning element, RMS", "V", (r) => r.power.tuningVoltageV],
    ["tuning_peak_voltage_v", "Tuning element, peak", "V", (r) => r.power.tuningPeakVoltageV],
  ]),
  ...fields("Match", [
    ["z0_ohm", "Line impedance", "Ω", (r) => r.exported.referenceOhm],
    ["match_impedance_ratio", "Transformer impedance ratio, line to antenna", "", (r) => r.match?.impedanceRatio],
    ["match_turns_ratio", "Transformer turns ratio", "", (r) => r.match?.turnsRatio],
    ["match_series_inductance_h", "L network: further series coil", "H", (r) => r.match?.seriesInductanceH],
    ["match_shunt_capacitance_f", "L network: shunt capacitor", "F", (r) => r.match?.shuntCapacitanceF],
    ["match_shunt_side", "L network: side that the capacitor is on", "", (r) => r.match?.shuntSide],
  ]),
  ...fields("Signal", [
    ["modulation", "Modulation", "", (r) => r.signal?.modulation],
    ["bit_rate_bps", "Bit rate", "bit/s", (r) => r.signal?.bitRate],
    ["occupied_bandwidth_hz", "Occupied bandwidth (99%)", "Hz", (r) => r.signal?.occupiedBandwidthHz],
    ["power_passed", "Power passed", "%", (r) => r.signal?.powerPassed],
    ["eye_opening", "Eye opening", "%", (r) => r.signal?.eyeOpening],
    ["rise_time_s", "Rise time, 10% to 90%", "s", (r) => r.signal?.riseTimeS],
  ]),
  ...fields(undefined, [
    ["min_eye_opening", "Least eye opening", "%", (r) => r.minEyeOpening],
    ["trade_verdict", "Trade", "", (r) => r.trade?.verdict],
    ["trade_added_ohm", "Least added resistance", "Ω", (r) => r.trade?.least?.addedOhm],
    ["trade_transmitter_w", "Transmitter power with that resistance", "W", (r) => r.trade?.least?.transmitterW],
    ...MODULATION_NAMES.flatMap((name, i): Row[] => [
      [`${name}_rule_of_thumb_bps`, `${name.toUpperCase()} by the rule of thumb`, "bit/s", (r) => r.dataRates[i]?.ruleOfThumbBitRate],
      [`${name}_highest_bps`, `${name.toUpperCase()}, highest rate with an open eye`, "bit/s", (r) => r.dataRates[i]?.highestBitRate],
    ]),
    ["line_length_m", "Feed line removed: length", "m", (r) => r.feedLine?.lengthM],
    ["line_z0_ohm", "Feed line removed: impedance", "Ω", (r) => r.feedLine?.impedanceOhm],
    ["line_velocity_factor", "Feed line removed: velocity factor", "%", (r) => r.feedLine?.velocityFactor],
    ["line_loss_db", "Feed line removed: loss", "dB", (r) => r.feedLine?.lossDb],
    ["gain_source", "Source of the gain", "", (r) => r.pattern.gainSource],
    ["series_resonances_hz", "Series resonances", "", resonancesOf("series")],
    ["parallel_resonances_hz", "Parallel resonances", "", resonancesOf("parallel")],
    ["exported_lowest_swr", "Lowest SWR as exported", "", (r) => r.exported.lowestSwr],
    ["exported_lowest_swr_hz", "Frequency of the lowest SWR", "Hz", (r) => r.exported.lowestSwrHz],
    ["warnings", "Warnings", "", (r) => r.warnings.map(({ code }) => code).join(" ")],
  ]),
];
