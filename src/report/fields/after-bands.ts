import { type Field, fields } from "./field";

// biome-ignore format: one field a row
export const AFTER_BANDS: Field[] = [
  ...fields(undefined, [
    ["input", "Input", "", (r) => r.input],
    ["solver", "Solver", "", (r) => r.solver],
    ["solver_change", "Change in Z on refining", "%", (r) => r.mesh?.change],
    ["radiation_source", "Source of the radiation resistance", "", (r) => r.radiationSource],
    ["fixture", "Fixture removed", "", (r) => r.between?.fixture],
    ["transformer_ratio", "Transformer removed", "", (r) => r.between?.transformerRatio],
    ["stray_f", "Stray capacitance removed", "F", (r) => r.between?.strayF],
    ["model", "Model", "", (r) => r.model?.input],
    ["model_capacitance_f", "The model's capacitance", "F", (r) => r.model?.capacitanceF],
    ["model_radiation_q", "The model's Q from radiation alone", "", (r) => r.model?.radiationQ],
    ["model_impedance_ratio", "R at the terminals over that at the antenna", "", (r) => r.model?.impedanceRatio],
  ]),
  ...fields("Q and bandwidth", [
    ["dip_hz", "Dip", "Hz", (r) => r.resonator?.frequencyHz],
    ["unloaded_q", "Unloaded Q at the dip", "", (r) => r.resonator?.unloadedQ, ["unloaded_q_uncertainty", (r) => r.resonator?.unloadedQUncertainty]],
    ["loaded_q", "Loaded Q at the dip", "", (r) => r.resonator?.loadedQ],
    ["coupling", "Coupling (1 is critical)", "", (r) => r.resonator?.coupling],
  ]),
  ...fields("Efficiency and power", [
    ["top_voltage_v", "Top loading, RMS", "V", (r) => r.power.topVoltageV],
    ["effective_height_m", "Effective height", "m", (r) => r.effectiveHeightM],
  ]),
  ...fields("Coil", [
    ["coil_turns", "Turns", "", (r) => r.coil?.turns],
    ["coil_length_m", "Length of the winding", "m", (r) => r.coil?.lengthM],
    ["coil_wire_length_m", "Wire, without leads", "m", (r) => r.coil?.wireLengthM],
    ["coil_volts_per_turn_v", "Between turns, RMS", "V", (r) => r.coil?.voltsPerTurnV],
    ["coil_highest_q", "Highest Q that the skin effect allows", "", (r) => r.coil?.highestQ],
  ]),
  ...fields(undefined, [
    ["path", "Path", "", (r) => r.groundWave?.path],
    ["min_field_dbuv_per_m", "Least field", "dBµV/m", (r) => r.groundWave?.minFieldDbuVPerM],
    ["range_m", "Ground-wave range", "m", (r) => r.groundWave?.rangeM],
    ["field_returns_from_m", "The field returns at", "m", (r) => r.groundWave?.returns?.fromM],
    ["field_returns_to_m", "The field falls short again at", "m", (r) => r.groundWave?.returns?.toM],
  ]),
];
