import { needsNoTuning, tunedSlopeOf, tuningFor } from "../antenna/circuit";
import { matchTo } from "../antenna/match";
import { powerBudget } from "../antenna/power";
import { TunedAntenna } from "../antenna/tuned";
import type { Warning } from "../errors";
import { uncertaintyOf } from "../fit/estimate";
import type { FullSettings } from "../settings";
import type { Radiation, Sweep } from "../sweep/sweep";
import { bandwidthOf, qOf, swrBandsOf } from "./bandwidths";
import { evidenceOf } from "./evidence";
import { patternOf } from "./gain";
import { resistancesOf } from "./losses";
import type { OperatingPoint } from "./operating-point";
import type { Result } from "./result";
import { circuitOf } from "./series-circuit";
import { dataRatesOf, signalOf } from "./signals";
import { tradeOf } from "./trade";

export interface Task {
  settings: FullSettings;
  /** Patterns from another file, which take the place of the sweep's own. */
  patterns?: readonly Radiation[];
  /** False leaves out the simulated rate limits, which a terminal summary does not show. */
  rateLimits: boolean;
}

/** A result with what it was made from, for plotting. */
export interface Analysis {
  result: Result;
  sweep: Sweep | null;
  point: OperatingPoint;
  antenna: TunedAntenna | null;
  radiation: readonly Radiation[];
  settings: FullSettings;
}

/** The parts of a result that belong to the input as a whole. */
export type Provenance = Pick<
  Result,
  "file" | "sweep" | "carrier" | "title" | "format" | "exportedBands" | "exported" | "resonances" | "feedLine"
>;

/** H = Rt/Z is a band-pass only where the tuned X moves faster than R. */
function isSeriesTuned({ model: { tangent }, frequencyHz }: TunedAntenna): boolean {
  return tunedSlopeOf(tangent, frequencyHz) > Math.abs(tangent.resistanceSlopeOhmPerHz);
}

/** Everything that follows from the impedance at one carrier. Adds to `warnings`, which the result keeps. */
export function assemble(
  point: OperatingPoint,
  sweep: Sweep | null,
  provenance: Provenance,
  task: Task,
  warnings: Warning[],
): Analysis {
  const { settings } = task;
  const { frequencyHz, z, model, local } = point;
  const evidence = evidenceOf(point, sweep, task.patterns);
  const radiation = evidence.patterns;
  const circuit = model && circuitOf(model, warnings);
  const { resistance, radiationSource } = resistancesOf(point, evidence, settings, warnings);
  const { totalOhm } = resistance;
  const antenna =
    model && totalOhm !== null ? new TunedAntenna(model, resistance.addedLossOhm + resistance.tuningLossOhm) : null;
  const channel = antenna && isSeriesTuned(antenna) ? antenna : null;
  const q = qOf(antenna, circuit !== null);
  const bandwidth = bandwidthOf(antenna, circuit, resistance.radiationOhm, settings);
  const pattern = patternOf(point, radiation, resistance, settings, warnings);
  const tuning = tuningFor(z.re, z.im, frequencyHz);
  const resonant = needsNoTuning(tuning);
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
      resistanceSlopeOhmPerHz: model?.tangent.resistanceSlopeOhmPerHz ?? null,
      reactanceSlopeOhmPerHz: model?.tangent.reactanceSlopeOhmPerHz ?? null,
      resistanceUncertaintyOhm: point.resistanceUncertaintyOhm,
      reactanceSlopeUncertaintyOhmPerHz: model && uncertaintyOf(model, (tangent) => tangent.reactanceSlopeOhmPerHz),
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
    power: powerBudget(resonant ? { re: z.re, im: 0 } : z, resistance, pattern.gainDbi, settings),
    match: totalOhm === null ? null : matchTo(settings.referenceOhm, totalOhm, frequencyHz),
    signal: signalOf(channel, settings, warnings),
    trade: tradeOf(channel, resistance, pattern.gainDbi, settings),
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
    radiationSource,
  };
  return { result, sweep, point, antenna, radiation, settings };
}
