import type { Result, Signal, SwrBand, Tuner } from "../analysis/result";
import { needsNoTuning } from "../antenna/circuit";
import { minBy } from "../math/sequences";
import { formatFrequency, formatQuantity } from "../units/format";
import type { Entry } from "./outcome";

const CARRIERS = {
  given: "",
  "series-resonance": " (the lowest series resonance)",
  "sweep-centre": " (the sweep's centre)",
  "lowest-swr": " (the lowest SWR)",
};

export const signalName = ({ modulation, bitRate }: Signal): string =>
  `${modulation.toUpperCase()} at ${formatQuantity(bitRate, "bit/s")}`;

export const inputName = ({ input, sweep }: Result): string => (sweep > 1 ? `${input}, sweep ${sweep}` : input);

export const nameOf = ({ result, name }: Entry): string =>
  name === undefined ? inputName(result) : result.sweep > 1 ? `${name}, sweep ${result.sweep}` : name;

export const carrierName = ({ frequencyHz, carrier }: Result): string =>
  formatFrequency(frequencyHz) + CARRIERS[carrier];

export function impedanceText({ impedance: { resistanceOhm, reactanceOhm }, tuning }: Result): string {
  const tuned = needsNoTuning(tuning);
  const reactance = tuned ? "+ j0" : `${reactanceOhm < 0 ? "-" : "+"} j${formatQuantity(Math.abs(reactanceOhm), "")}`;
  return `${formatQuantity(resistanceOhm, "")} ${reactance} Ω`;
}

export const partText = ({ inductanceH, capacitanceF }: Result["tuning"]): string =>
  inductanceH === null ? formatQuantity(capacitanceF!, "F") : formatQuantity(inductanceH, "H");

/** The part next to the antenna: the tuning element, or that which takes it in. */
export const firstPartOf = ({ tuner, tuning }: Result): Result["tuning"] => tuner?.parts[0] ?? tuning;

export function tuningText(result: Result): string {
  const { carrier, impedance, tuner } = result;
  const part = firstPartOf(result);
  // What is left of X at the dip of a good match is not worth a part.
  const isSlight =
    !tuner && carrier === "lowest-swr" && Math.abs(impedance.reactanceOhm) < 0.02 * impedance.resistanceOhm;
  return isSlight || needsNoTuning(part)
    ? "none"
    : `${partText(part)} ${part.inductanceH === null ? "capacitor" : "coil"}`;
}

export const tunerName = ({ kind, phaseDeg }: Tuner): string =>
  kind === "tee" ? `tee of ${phaseDeg}°` : `${kind} match`;

/** The bands that the transmitter sees. */
export const bandsOf = ({ tuner, swrBands }: Result): SwrBand[] => tuner?.swrBands ?? swrBands;

/** The band nearest to SWR 2.618, which is the one that f/Q gives. */
export const headlineBand = (result: Result): SwrBand => minBy(bandsOf(result), ({ swr }) => Math.abs(swr - 2.618))!;

/** A sweep that is nearly tuned already may hide a coil, above which stands about Q times the voltage across Rt. */
export function voltageCaution({
  power: { baseCurrentA, baseVoltageV, topVoltageV },
  q,
  resistance,
  circuit,
  model: comparison,
}: Result): string | null {
  if (baseVoltageV === null) return null;
  if (!circuit && !comparison && q.impedance !== null) {
    return "The current and voltage are those at the sweep's terminals. Behind a match, the antenna's own are far higher: --model gives them.";
  }
  const innerV = topVoltageV ?? (baseCurrentA ?? 0) * (q.impedance ?? 0) * (resistance.totalOhm ?? 0);
  if (innerV <= 3 * baseVoltageV) return null;
  const [place, owner] = comparison && !circuit ? ["model's source", "model"] : ["sweep's terminals", "sweep"];
  return `The base voltage is at the ${place}. If the ${owner} includes a loading coil, about ${formatQuantity(innerV, "V", 2)} RMS stands above it.`;
}

/** Goes before a figure that takes an R that may hold loss for radiation. */
export const atMost = ({ upperBounds }: Result): string => (upperBounds.eirp ? "at most " : "");

export function solverText({ solver, mesh }: Result): string {
  if (!mesh) return solver ?? "";
  const settling =
    mesh.change === null ? "not refined" : `Z moves ${formatQuantity(Math.max(mesh.change, 1e-4), "%", 1)} on refining`;
  return `built-in, ${mesh.unknowns} unknowns; ${settling}`;
}

export const coilText = ({ turns, lengthM, wireLengthM }: NonNullable<Result["coil"]>): string =>
  `${turns.toFixed(1)} turns over ${formatQuantity(lengthM, "m", 3)}, of ${formatQuantity(wireLengthM, "m", 3)} of wire`;
