import type { Result } from "../analysis/result";

export interface Part {
  /** As SPICE names it. */
  name: string;
  label: string;
  value: number;
  unit: "Ω" | "H" | "F";
  /** False for the tuning element and the losses added to the sweep. */
  ofAntenna: boolean;
}

/** The tuned series circuit from feed to ground; empty where there is none. */
export function partsOf({ circuit, tuning, resistance, impedance, frequencyHz }: Result): Part[] {
  if (!circuit || resistance.totalOhm === null || impedance.resistanceOhm <= 0) return [];
  // Where one element is too small to show, the other carries all of X, so that the circuit still resonates.
  const omega = 2 * Math.PI * frequencyHz;
  const inductanceH = circuit.capacitanceF === null ? impedance.reactanceOhm / omega : circuit.inductanceH;
  const capacitanceF = circuit.inductanceH === null ? -1 / (omega * impedance.reactanceOhm) : circuit.capacitanceF;
  const parts: Part[] = [];
  const add = (name: string, label: string, value: number | null, unit: Part["unit"], ofAntenna = false) => {
    if (value) parts.push({ name, label, value, unit, ofAntenna });
  };
  add("Ltune", "Tuning coil", tuning.inductanceH, "H");
  add("Ctune", "Tuning capacitor", tuning.capacitanceF, "F");
  add("Rtune", "Tuning loss", resistance.tuningLossOhm, "Ω");
  add("Rloss", "Added loss", resistance.addedLossOhm, "Ω");
  add("Lant", "Antenna L", inductanceH, "H", true);
  add("Cant", "Antenna C", capacitanceF, "F", true);
  add("Rant", "Antenna R", impedance.resistanceOhm, "Ω", true);
  return parts;
}
