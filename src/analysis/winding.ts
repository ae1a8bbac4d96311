import { coilFor, type Winding } from "../antenna/coil";
import type { Warning } from "../errors";
import { LIGHT_M_PER_S } from "../math/constants";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import { type Doubted, doubted } from "./doubted";
import type { WoundCoil } from "./result";

/** A coil with one end grounded resonates near a quarter wavelength of wire. At this share it seems a sixth larger. */
const LONG_WIRE = 0.1;

export const NO_COIL_IN_UNIT: Warning = {
  code: "no-coil",
  message: "this tuning unit is all capacitors, so no coil is wound",
};

export const windingOf = ({
  coilFormerM: formerM,
  coilWireM: wireM,
  coilPitchM: pitchM,
}: FullSettings): Winding | null => (formerM && wireM && pitchM ? { formerM, wireM, pitchM } : null);

/** A coil on the user's former, if one is described. Only a tuning unit's coils have names. */
export function coilOf(
  inductanceH: number | null,
  voltageV: number | null,
  frequencyHz: number,
  settings: FullSettings,
  name?: string,
): Doubted<WoundCoil | null> {
  const winding = windingOf(settings);
  if (!winding) return doubted(null);
  const coil = inductanceH && coilFor(winding, inductanceH, frequencyHz);
  if (!coil) {
    const message = inductanceH
      ? `${name ?? "the tuning coil"} is less than one turn on this former: use a smaller --coil-former`
      : "the antenna needs no coil at this carrier, so none is wound. If the sweep holds a coil already, sweep it without";
    return doubted(null, { code: "no-coil", message });
  }
  const { turns, lengthM, wireLengthM, highestQ } = coil;
  const { coilQ = 0 } = settings;
  const wavelengths = (wireLengthM * frequencyHz) / LIGHT_M_PER_S;
  return doubted(
    { turns, lengthM, wireLengthM, voltsPerTurnV: voltageV && voltageV / turns, highestQ },
    coilQ > highestQ && {
      code: "coil-q-too-high",
      message:
        `--coil-q is ${coilQ}, but in solid copper the skin effect alone keeps ${name ?? "this coil"}'s Q below ${formatQuantity(highestQ, "", 3)}, ` +
        "so the transmitter comes out too small: lower --coil-q, or use thicker wire",
    },
    wavelengths > LONG_WIRE && {
      code: "coil-self-resonance",
      message:
        `${name ?? "the coil"}'s wire is ${formatQuantity(wavelengths, "", 2)} of a wavelength, so it nears its self-resonance, and will ` +
        "show more inductance and loss than this: wind it with taps, or add top loading so that it needs less",
    },
  );
}
