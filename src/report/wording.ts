import type { Result, Signal, SwrBand } from "../analysis/result";
import { needsNoTuning } from "../antenna/circuit";
import { minBy } from "../math/sequences";
import { SHORT_DIPOLE_DBI } from "../sweep/pattern";
import { formatDifference, formatFrequency, formatQuantity } from "../units/format";
import { show } from "./fields";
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

export function tuningText({ tuning: { inductanceH, capacitanceF } }: Result): string {
  if (inductanceH !== null) return `${formatQuantity(inductanceH, "H")} coil`;
  return capacitanceF === null ? "none" : `${formatQuantity(capacitanceF, "F")} capacitor`;
}

/** The band nearest to SWR 2.618, which is the one that f/Q gives. */
export const headlineBand = ({ swrBands }: Result): SwrBand => minBy(swrBands, ({ swr }) => Math.abs(swr - 2.618))!;

export function tradeVerdict({ trade, signal, minEyeOpening, power }: Result): string {
  if (!trade || !signal) return "";
  const eye =
    signal.eyeOpening === 0 ? "closes the eye" : `leaves the eye ${formatQuantity(signal.eyeOpening!, "%", 3)} open`;
  const fate = `${signalName(signal)} ${eye}, and ${formatQuantity(signal.powerPassed!, "%", 3)} of its power passes.`;
  const target = `an eye of ${formatQuantity(minEyeOpening, "%")}`;
  if (trade.verdict === "none-needed") return `${fate} No added resistance is needed for ${target}.`;
  if (!trade.least) return `${fate} No added resistance will give ${target}: the signal is too fast for this carrier.`;
  const { addedOhm, transmitterW, erpW, efficiency } = trade.least;
  const change = (name: string, from: number | null, to: number | null, unit: "W" | "%") =>
    from === to ? [] : [`${name} from ${show(from, unit)} to ${show(to, unit)}`];
  const [cost = "nothing that is known"] = [
    ...change("the transmitter", power.transmitterW, transmitterW, "W"),
    ...change("the ERP", power.erpW, erpW, "W"),
    ...change("the efficiency", power.efficiency, efficiency, "%"),
  ];
  return `${fate} It takes ${formatQuantity(addedOhm, "Ω", 3)} more for ${target}, which moves ${cost}.`;
}

/** The result in a few sentences. */
export function answerOf(result: Result): string {
  const { power } = result;
  const band = headlineBand(result);
  const tuning = tuningText(result);
  const sentences = [
    `At ${carrierName(result)} the antenna is ${impedanceText(result)}, and ${tuning === "none" ? "needs no tuning" : `tunes with a ${tuning}`}.`,
  ];
  if (band.widthHz === null) sentences.push("This input cannot tell its bandwidth: see the warnings.");
  else {
    const width = `With loss, its SWR ${band.swr} band is ${show(band.widthHz, "Hz", band.uncertaintyHz)} wide`;
    const compared = band.differencePercent !== null && result.format !== "stated";
    sentences.push(
      compared
        ? `${width}; the circuit gives ${show(band.circuitWidthHz, "Hz", band.uncertaintyHz)} (${formatDifference(band.differencePercent!)}).`
        : `${width}.`,
    );
  }
  if (power.efficiency !== null) {
    const doubt = atMost(result);
    const sizing =
      power.transmitterW === null
        ? ""
        : `, and ${show(power.transmitterW, "W")} gives ${doubt}${show(power.erpW, "W")} ERP (${show(power.eirpW, "W")} EIRP)`;
    sentences.push(
      `Its efficiency is ${efficiencyIsBound(result) ? "at most " : ""}${formatQuantity(power.efficiency, "%", 3)}${sizing}.`,
    );
  }
  return [...sentences, tradeVerdict(result)].join(" ").trim();
}

function radiationAssumption({ resistance: { radiationOhm, antennaLossOhm } }: Result): string {
  if (radiationOhm === null) return "The radiation resistance is unknown.";
  return antennaLossOhm === 0
    ? "All of R counts as radiation."
    : `Of R, ${show(radiationOhm, "Ω")} counts as radiation.`;
}

function gainAssumption({ pattern: { gainDbi, gainSource } }: Result): string {
  const like = gainDbi === SHORT_DIPOLE_DBI ? "a short dipole in free space" : "a short monopole over perfect ground";
  const sources = {
    given: "as given",
    pattern: "the pattern's peak with its loss taken out",
    assumed: `assumed, as for ${like} (set --gain for any other antenna)`,
  };
  return `The gain is ${show(gainDbi, "dBi")}, ${sources[gainSource]}.`;
}

/** A sweep that is nearly tuned already may hide a coil, above which stands about Q times the voltage across Rt. */
export function voltageCaution({ power: { baseCurrentA, baseVoltageV }, q, resistance }: Result): string | null {
  const innerV = (baseCurrentA ?? 0) * (q.impedance ?? 0) * (resistance.totalOhm ?? 0);
  if (innerV <= 3 * (baseVoltageV ?? 0)) return null;
  return `The base voltage is at the sweep's terminals. If the sweep includes a loading coil, about ${formatQuantity(innerV, "V", 2)} RMS stands above it.`;
}

/** Goes before a figure that takes an R that may hold loss for radiation. */
export const atMost = ({ warnings }: Result): string =>
  warnings.some(({ code }) => code === "measured-resistance" || code === "unknown-loss") ? "at most " : "";

/** Over real ground a pattern keeps the ERP right, but only its average tells the efficiency. */
export const efficiencyIsBound = (result: Result): boolean =>
  atMost(result) !== "" ||
  (result.warnings.some(({ code }) => code === "real-ground") &&
    ["power-budget", "all-of-r"].includes(result.radiationSource!));

export function solverText({ solver, mesh }: Result): string {
  if (!mesh) return solver ?? "";
  const settling =
    mesh.change === null ? "not refined" : `Z moves ${formatQuantity(Math.max(mesh.change, 1e-4), "%", 1)} on refining`;
  return `built-in, ${mesh.unknowns} unknowns; ${settling}`;
}

export function assumptionsOf(result: Result): string[] {
  const { resistance, fit, feedLine: line } = result;
  const element = resistance.tuningLossOhm > 0 ? `loses ${show(resistance.tuningLossOhm, "Ω")}` : "is lossless";
  return [
    fit &&
      `Values at the carrier come from a fit to ${fit.points} points, ${formatFrequency(fit.lowerHz)} to ${formatFrequency(fit.upperHz)}. Each ± is a 95% interval from scatter and rounding; it leaves out errors of the model or the calibration.`,
    result.solver && `The solver was ${solverText(result)}.`,
    result.format === "stated" && "The impedance and slope are stated, and the series circuit stands in for a sweep.",
    line &&
      `A feed line was removed: ${show(line.lengthM, "m")} of ${show(line.impedanceOhm, "Ω")}, velocity factor ${line.velocityFactor}, loss ${show(line.lossDb, "dB")}. The transmitter's power leaves out that loss.`,
    `A loss of ${show(resistance.addedLossOhm, "Ω")} is added in series. The tuning element is in series too, and ${element}.`,
    "The SWR bands are against the total resistance Rt, as after an ideal transformer.",
    radiationAssumption(result),
    gainAssumption(result),
    voltageCaution(result),
  ].filter((text) => typeof text === "string");
}
