import { tuningFor } from "../antenna/circuit";
import { matchTo } from "../antenna/match";
import { TunedAntenna } from "../antenna/tuned";
import { uncertaintyOf } from "../fit/estimate";
import type { Sweep } from "../sweep/sweep";
import type { Analysis, Task } from "./analysis";
import { bandwidthOf, qOf, swrBandsOf } from "./bandwidths";
import { withFieldTarget } from "./coverage";
import { doubted, doubtsOf } from "./doubted";
import { evidenceOf } from "./evidence";
import { bandwidthFromQ, resonatorLike, seriesCircuitOf } from "./matched";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";
import { dataRatesOf, signalOf } from "./signals";
import { stationOf } from "./station";
import { tradeOf } from "./trade";
import { coilOf } from "./winding";

export type { Analysis, Task };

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

/** Everything that follows from the impedance at one carrier. */
export function assemble(point: OperatingPoint, sweep: Sweep | null, provenance: Provenance, task: Task): Analysis {
  const { frequencyHz, z, curve, local } = point;
  const settings = withFieldTarget(task.settings, frequencyHz);
  const evidence = evidenceOf(point, sweep, task.patterns);
  const series = curve ? seriesCircuitOf(curve) : doubted(null);
  const circuit = series.value;
  const tuning = tuningFor(z.re, z.im, frequencyHz);
  const modelled = task.modelAt?.(frequencyHz);
  const built = stationOf(point, { circuit, tuning, resonator: provenance.resonator }, evidence, modelled, settings);
  const station = built.value;
  const { resistance, pattern, power, comparison } = station;
  const { totalOhm, radiationOhm } = resistance;
  // The bands are of the terminals, where the antenna's resistances may appear as others.
  const ratio = comparison?.impedanceRatio ?? 1;
  const antenna =
    curve && totalOhm !== null
      ? new TunedAntenna(curve, ratio * (resistance.addedLossOhm + resistance.tuningLossOhm))
      : null;
  const q = qOf(antenna, circuit !== null);
  const bandwidth = circuit
    ? bandwidthOf(antenna, circuit, radiationOhm && ratio * radiationOhm, settings)
    : bandwidthFromQ(frequencyHz, q, power.efficiency);
  const channel = antenna && (circuit && ratio === 1 ? antenna : resonatorLike(antenna, totalOhm!));
  const bands = swrBandsOf(antenna, q, settings.swrLimits);
  const signal = signalOf(channel, settings);
  const coil = coilOf({ frequencyHz, tuning, power }, settings);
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
    swrBands: bands.value,
    exportedBands: provenance.exportedBands,
    exported: provenance.exported,
    resonances: provenance.resonances,
    pattern,
    power,
    match: totalOhm === null ? null : matchTo(settings.referenceOhm, ratio * totalOhm, frequencyHz),
    signal: signal.value,
    // Resistance that is added must go into the antenna, whose own is unknown behind a match.
    trade: tradeOf(circuit || comparison ? channel : null, resistance, pattern.gainDbi, settings),
    dataRates: dataRatesOf(channel, bandwidth.withLossHz, settings, task.rateLimits),
    minEyeOpening: settings.minEyeOpening,
    fit: local && {
      points: local.points,
      lowerHz: local.window.best.curve.lowerHz,
      upperHz: local.window.best.curve.upperHz,
    },
    feedLine: provenance.feedLine,
    warnings: doubtsOf(series, built, bands, signal, coil),
    input: provenance.file,
    solver: sweep?.solver ?? null,
    mesh: sweep?.mesh ?? null,
    radiationSource: station.radiationSource,
    between: provenance.between,
    resonator: provenance.resonator,
    model: comparison,
    effectiveHeightM: station.effectiveHeightM,
    coil: coil.value,
    groundWave: station.groundWave,
    upperBounds: station.upperBounds,
    unlikeRadii: evidence.unlikeRadii,
  };
  return {
    result,
    sweep,
    point,
    antenna,
    channel,
    radiation: modelled?.radiation ?? evidence.patterns,
    settings,
    evidence,
    hasFaultyBudget: station.hasFaultyBudget,
    modelled,
  };
}
