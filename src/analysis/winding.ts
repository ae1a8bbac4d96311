import { coilFor } from "../antenna/coil";
import type { Warning } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import type { Result } from "./result";

/** A coil with one end grounded resonates near a quarter wavelength of wire. At this share it seems a sixth larger. */
const LONG_WIRE = 0.1;

/** The tuning coil on the user's former, if one is described. */
export function coilOf(
  { frequencyHz, tuning, power }: Pick<Result, "frequencyHz" | "tuning" | "power">,
  { coilFormerM: formerM, coilWireM: wireM, coilPitchM: pitchM, coilQ }: FullSettings,
): Doubted<Result["coil"]> {
  if (formerM === undefined || wireM === undefined || pitchM === undefined) return doubted(null);
  const coil = tuning.inductanceH && coilFor({ formerM, wireM, pitchM }, tuning.inductanceH, frequencyHz);
  if (!coil) {
    const message = tuning.inductanceH
      ? "the tuning coil is less than one turn on this former: use a smaller --coil-former"
      : "the antenna needs no coil at this carrier, so none is wound. If the sweep holds a coil already, sweep it without";
    return doubted(null, { code: "no-coil", message });
  }
  const doubts: Warning[] = [];
  if (coilQ !== undefined && coilQ > coil.highestQ) {
    const message =
      `--coil-q is ${coilQ}, but in solid copper the skin effect alone keeps this coil's Q below ${formatQuantity(coil.highestQ, "", 3)}, ` +
      "so the transmitter comes out too small: lower --coil-q, or use thicker wire";
    doubts.push({ code: "coil-q-too-high", message });
  }
  const wavelengths = (coil.wireLengthM * frequencyHz) / LIGHT_M_PER_S;
  if (wavelengths > LONG_WIRE) {
    const message =
      `the coil's wire is ${formatQuantity(wavelengths, "", 2)} of a wavelength, so it nears its self-resonance, and will ` +
      "show more inductance and loss than this: wind it with taps, or add top loading so that it needs less";
    doubts.push({ code: "coil-self-resonance", message });
  }
  const { turns, lengthM, wireLengthM, highestQ } = coil;
  const voltsPerTurnV = power.tuningVoltageV && power.tuningVoltageV / turns;
  return doubted({ turns, lengthM, wireLengthM, voltsPerTurnV, highestQ }, ...doubts);
}
