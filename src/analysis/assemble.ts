import { tuningFor } from "../antenna/circuit";
import { TunedAntenna } from "../antenna/tuned";
import { uncertaintyOf } from "../fit/estimate";
import type { Sweep } from "../sweep/sweep";
import type { Analysis, Task } from "./analysis";
import { bandwidthOf, qOf } from "./bandwidths";
import { baseCapacitanceOf } from "./base-capacitance";
import { doubted, doubtsOf } from "./doubted";
import { evidenceOf } from "./evidence";
import { feedOf } from "./feed";
import { bandwidthFromQ, seriesCircuitOf, showsMatch } from "./matched";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";
import { sidebandsOf } from "./sidebands";
import { dataRatesOf, signalOf } from "./signals";
import { addSolverError } from "./solver-error";
import { stationOf } from "./station";
import { tradeOf } from "./trade";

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
  const settings = task.settings;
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
  const tuned =
    curve && totalOhm !== null
      ? new TunedAntenna(curve, ratio * (station.outsideOhm + resistance.tuningLossOhm))
      : null;
  const q = qOf(tuned, circuit !== null);
  // One source of an array has no band without loss, and more resistance in it would change all the currents.
  const isAlone = !evidence.solved || evidence.sources === 1;
  const bandwidth = circuit
    ? bandwidthOf(tuned, circuit, isAlone ? radiationOhm && ratio * radiationOhm : null, settings)
    : bandwidthFromQ(frequencyHz, q, isAlone ? power.efficiency : null);
  const isBehindMatch = showsMatch({ circuit, resonator: provenance.resonator }, frequencyHz);
  const feed = feedOf(
    { frequencyHz, circuit, tuning, q, tuned, isBehindMatch, sources: evidence.sources },
    station,
    settings,
  );
  const { antenna, channel, loading, swrBands, match, coil, tuner } = feed.value;
  const signal = signalOf(channel, antenna !== null && isBehindMatch, settings);
  const sidebands = sidebandsOf(antenna, isBehindMatch, settings.sidebandsHz);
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
    swrBands,
    exportedBands: provenance.exportedBands,
    exported: provenance.exported,
    resonances: provenance.resonances,
    pattern,
    power,
    match,
    signal: signal.value,
    trade: isAlone ? tradeOf(loading, resistance, pattern.gainDbi, station.target, settings) : null,
    dataRates: dataRatesOf(channel, tuner ? null : bandwidth.withLossHz, settings, task.rateLimits),
    minEyeOpening: settings.minEyeOpening,
    fit: local && {
      points: local.points,
      lowerHz: local.window.best.curve.lowerHz,
      upperHz: local.window.best.curve.upperHz,
    },
    feedLine: provenance.feedLine,
    warnings: doubtsOf(series, built, feed, signal, sidebands),
    input: provenance.file,
    solver: sweep?.solver ?? null,
    mesh: sweep?.mesh ?? null,
    radiationSource: station.radiationSource,
    between: provenance.between,
    resonator: provenance.resonator,
    model: comparison,
    effectiveHeightM: station.effectiveHeightM,
    coil,
    groundWave: station.groundWave,
    upperBounds: station.upperBounds,
    tuner,
    sidebands: sidebands.value,
    design: null,
    shape: station.shape,
    loads: station.loads,
    base: {
      gapM: evidence.solved?.gapM ?? null,
      capacitanceF: baseCapacitanceOf(settings) || null,
      holdsLoss: station.outsideOhm < settings.lossOhm,
    },
  };
  if (evidence.solved && result.solver) addSolverError(result);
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
    currentScale: station.currentScale,
    modelled,
  };
}
