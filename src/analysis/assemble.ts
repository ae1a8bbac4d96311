import { tuningFor } from "../antenna/circuit";
import { matchTo } from "../antenna/match";
import { TunedAntenna } from "../antenna/tuned";
import type { Warning } from "../errors";
import { uncertaintyOf } from "../fit/estimate";
import type { FullSettings } from "../settings";
import type { Radiation, Sweep } from "../sweep/sweep";
import { bandwidthOf, qOf, swrBandsOf } from "./bandwidths";
import { withFieldTarget } from "./coverage";
import { evidenceOf } from "./evidence";
import { bandwidthFromQ, resonatorLike, seriesCircuitOf } from "./matched";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";
import { dataRatesOf, signalOf } from "./signals";
import { stationOf } from "./station";
import { tradeOf } from "./trade";
import { coilOf } from "./winding";

export interface Task {
  settings: FullSettings;
  /** Patterns from another file, which take the place of the sweep's own. */
  patterns?: readonly Radiation[];
  /** Analyses a model of the same antenna at a carrier. A task that has one cannot be sent to a worker. */
  modelAt?(carrierHz: number): Analysis;
  /** False leaves out the simulated rate limits, which a terminal summary does not show. */
  rateLimits: boolean;
}

/** A result with what it was made from, for plotting. */
export interface Analysis {
  result: Result;
  sweep: Sweep | null;
  point: OperatingPoint;
  antenna: TunedAntenna | null;
  /** What a signal passes through. */
  channel: TunedAntenna | null;
  radiation: readonly Radiation[];
  settings: FullSettings;
  /** Of the model that a measurement is set beside. */
  modelled?: Analysis;
}

/** The parts of a result that belong to the input as a whole. */
export type Provenance = Pick<
  Result,
  | "file"
  | "sweep"
  | "carrier"
  | "title"
  | "format"
  | "exportedBands"
  | "exported"
  | "resonances"
  | "feedLine"
  | "between"
  | "resonator"
>;

/** Everything that follows from the impedance at one carrier. Adds to `warnings`, which the result keeps. */
export function assemble(
  point: OperatingPoint,
  sweep: Sweep | null,
  provenance: Provenance,
  task: Task,
  warnings: Warning[],
): Analysis {
  const { frequencyHz, z, curve, local } = point;
  const settings = withFieldTarget(task.settings, frequencyHz);
  const evidence = evidenceOf(point, sweep, task.patterns);
  const circuit = curve && seriesCircuitOf(curve, warnings);
  const tuning = tuningFor(z.re, z.im, frequencyHz);
  const modelled = task.modelAt?.(frequencyHz);
  const station = stationOf(
    point,
    { circuit, tuning, resonator: provenance.resonator },
    evidence,
    modelled?.result,
    settings,
    warnings,
  );
  const { resistance, pattern, power } = station;
  const { totalOhm, radiationOhm } = resistance;
  // The bands are of the terminals, where the antenna's resistances may appear as others.
  const ratio = station.model?.impedanceRatio ?? 1;
  const antenna =
    curve && totalOhm !== null
      ? new TunedAntenna(curve, ratio * (resistance.addedLossOhm + resistance.tuningLossOhm))
      : null;
  const q = qOf(antenna, circuit !== null);
  const bandwidth = circuit
    ? bandwidthOf(antenna, circuit, radiationOhm && ratio * radiationOhm, settings)
    : bandwidthFromQ(frequencyHz, q, power.efficiency);
  const channel = antenna && (circuit && ratio === 1 ? antenna : resonatorLike(antenna, totalOhm!));
  const result: Result = {
    file: provenance.file,
    sweep: provenance.sweep,
    frequencyHz,
    carrier: provenance.carrier,
    title: provenance.title,
    format: provenance.format,
    impedance: {
      resistanceOhm: z.re,
      reactanceOhm: z.im,
      resistanceSlopeOhmPerHz: curve?.tangent.resistanceSlopeOhmPerHz ?? null,
      reactanceSlopeOhmPerHz: curve?.tangent.reactanceSlopeOhmPerHz ?? null,
      resistanceUncertaintyOhm: point.resistanceUncertaintyOhm,
      reactanceSlopeUncertaintyOhmPerHz: curve && uncertaintyOf(curve, (tangent) => tangent.reactanceSlopeOhmPerHz),
    },
    circuit,
    tuning,
    resistance,
    q,
    bandwidth,
    swrBands: swrBandsOf(antenna, q, settings.swrLimits, warnings),
    exportedBands: provenance.exportedBands,
    exported: provenance.exported,
    resonances: provenance.resonances,
    pattern,
    power,
    match: totalOhm === null ? null : matchTo(settings.referenceOhm, ratio * totalOhm, frequencyHz),
    signal: signalOf(channel, settings, warnings),
    // Resistance that is added must go into the antenna, whose own is unknown behind a match.
    trade: tradeOf(circuit || station.model ? channel : null, resistance, pattern.gainDbi, settings),
    dataRates: dataRatesOf(channel, bandwidth.withLossHz, settings, task.rateLimits),
    minEyeOpening: settings.minEyeOpening,
    fit: local && {
      points: local.points,
      lowerHz: local.window.best.curve.lowerHz,
      upperHz: local.window.best.curve.upperHz,
    },
    feedLine: provenance.feedLine,
    warnings,
    input: provenance.file,
    solver: sweep?.solver ?? null,
    mesh: sweep?.mesh ?? null,
    radiationSource: station.radiationSource,
    between: provenance.between,
    resonator: provenance.resonator,
    model: station.model,
    effectiveHeightM: station.effectiveHeightM,
    coil: coilOf({ frequencyHz, tuning, power }, settings, warnings),
    groundWave: station.groundWave,
  };
  return {
    result,
    sweep,
    point,
    antenna,
    channel,
    radiation: modelled?.radiation ?? evidence.patterns,
    settings,
    modelled,
  };
}
