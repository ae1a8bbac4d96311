import type { Band } from "../antenna/bands";
import type { Match } from "../antenna/match";
import type { Power, Resistances } from "../antenna/power";
import type { TunerKind } from "../antenna/tuner-design";
import type { Warning } from "../errors";
import type { Resonance } from "../fit/resonances";
import type { DesignValues } from "../settings/dimensions";
import type { ModulationName } from "../signal/names";

/**
 * One sweep at one carrier, in SI units. What cannot be computed is null, with a warning.
 * Every uncertainty is the half-width of a 95% interval.
 */
export interface Result {
  file: string;
  /** Counts from 1 within the file. */
  sweep: number;
  frequencyHz: number;
  /** How the carrier was chosen. */
  carrier: "given" | "series-resonance" | "sweep-centre" | "lowest-swr";
  /** The antenna's name in a study, else the file's own title. */
  title: string;
  format: string;
  impedance: {
    resistanceOhm: number;
    reactanceOhm: number;
    resistanceSlopeOhmPerHz: number | null;
    reactanceSlopeOhmPerHz: number | null;
    resistanceUncertaintyOhm: number;
    reactanceSlopeUncertaintyOhmPerHz: number | null;
  };
  /** Null where no series RLC fits. An element too small to show in the sweep is null. */
  circuit: {
    inductanceH: number | null;
    capacitanceF: number | null;
    inductanceUncertaintyH: number | null;
    capacitanceUncertaintyF: number | null;
    /** Between these, the circuit's Z stays within 1% of the sweep's. Null for a stated impedance. */
    validLowerHz: number | null;
    validUpperHz: number | null;
  } | null;
  /** The series element that cancels X; the other is null, and both at resonance. A `tuner` takes its place. */
  tuning: { inductanceH: number | null; capacitanceF: number | null };
  resistance: Resistances;
  q: { circuit: number | null; impedance: number | null; uncertainty: number | null };
  /** f/Q, which is the band at SWR 2.618: of the circuit, or where there is none, of the impedance's Q. */
  bandwidth: {
    withLossHz: number | null;
    losslessHz: number | null;
    withLossUncertaintyHz: number | null;
    losslessUncertaintyHz: number | null;
    /** From Q = 1/ωRC with the antenna's C alone, as some papers have it. Too wide under a tuning capacitor. */
    antennaOnlyWithLossHz: number | null;
    antennaOnlyLosslessHz: number | null;
  };
  /** Of the sweep with its losses and tuning element, against Rt. */
  swrBands: SwrBand[];
  /** Of the sweep untouched, against `exported.referenceOhm`. The edges are null if the SWR never gets that low. */
  exportedBands: Band[];
  exported: { referenceOhm: number; lowestSwr: number | null; lowestSwrHz: number | null };
  resonances: Resonance[];
  pattern: {
    /** Without loss. */
    gainDbi: number;
    gainSource: "given" | "pattern" | "assumed";
    elevationBeamwidthDeg: number | null;
    /** The solver's average gain over its ideal value. */
    averageGainRatio: number | null;
  };
  power: Power;
  /** Null with a `tuner`. */
  match: Match | null;
  /** Null unless a signal is named. */
  signal: Signal | null;
  trade: Trade | null;
  dataRates: DataRate[];
  /** The eye opening that `dataRates` and `trade` hold to. */
  minEyeOpening: number;
  /** The samples that the values at the carrier come from. */
  fit: { points: number; lowerHz: number; upperHz: number } | null;
  /** Present if a feed line was removed. */
  feedLine: { lengthM: number; impedanceOhm: number; velocityFactor: number; lossDb: number } | null;
  warnings: Warning[];
  /** What the user gave: the model's file or the design's name, where `file` is the printout kept of it. */
  input: string;
  /** "builtin", "nec2c", or the program that a printout names; null for any other sweep. */
  solver: string | null;
  /** Of the built-in solver: the size of its mesh, and the share by which Z moved when that was last refined. */
  mesh: { unknowns: number; change: number | null } | null;
  /** Where the radiation resistance comes from. */
  radiationSource: "given" | "field" | "model" | "average-gain" | "power-budget" | "all-of-r" | null;
  /** What else was removed from between the analyser and the antenna, if anything. */
  between: { fixture: "series" | "shunt" | null; transformerRatio: number | null; strayF: number | null } | null;
  /** Of a sweep with a dip. A coupling of 1 is critical. */
  resonator: {
    frequencyHz: number;
    unloadedQ: number;
    unloadedQUncertainty: number;
    loadedQ: number;
    coupling: number;
  } | null;
  /** Null unless a model is set beside the sweep. */
  model: ModelComparison | null;
  /** Null for what is no monopole, or has no known radiation resistance. */
  effectiveHeightM: number | null;
  /** The tuning coil, or a tuning unit's first coil. Null unless a former, wire and pitch are given. */
  coil: WoundCoil | null;
  /** Null without a path. */
  groundWave: GroundWave | null;
  /** Which figures may be too high, as loss of an unknown size counts as radiation. The fields go with the EIRP. */
  upperBounds: { eirp: boolean; efficiency: boolean };
  /** Null unless one is asked for. Its loss is the `tuningLossOhm` of `resistance`, and so counts in Rt, Q and `power`. */
  tuner: Tuner | null;
  /** As the line sees them through the tuning unit; without one, of the tuned antenna against Rt. */
  sidebands: Sideband[];
  /** Of a ranked or searched design: its dimensions by their library names, and its symbols by their names as given. */
  design: DesignValues | null;
  /** Top loading and effective height are a monopole's. A sweep that shows nothing else is assumed to be of one. */
  shape: "monopole" | "assumed-monopole" | "other";
  /** Each lumped load of a model that the built-in solver took, in the file's order. The values need a power target. */
  loads: { place: string; currentA: number | null; voltageV: number | null; lossW: number | null }[];
  base: {
    /** The length that a solved model's source spans. */
    gapM: number | null;
    /** What was put across the terminals, and is part of `impedance`. */
    capacitanceF: number | null;
    /** The added loss is part of `impedance`, as it lies at the earths or behind that capacitance. */
    holdsLoss: boolean;
  };
}

/** The turns are not rounded, and the voltage is RMS. */
export interface WoundCoil {
  turns: number;
  lengthM: number;
  wireLengthM: number;
  voltsPerTurnV: number | null;
  highestQ: number;
}

/** The network between the line and the sweep's terminals. */
export interface Tuner {
  kind: TunerKind;
  /** Of a tee: the antenna's current against the line's. */
  phaseDeg: number | null;
  /** The share of the transmitter's power that leaves it for the antenna. */
  efficiency: number;
  /** From the antenna toward the line. One that the match does not need is left out. */
  parts: TunerPart[];
  /** As the line sees them. */
  swrBands: SwrBand[];
  /** How far the antenna's C may move either way before the carrier's SWR reaches the lowest limit. Null if it has no C. */
  drift: { swr: number; share: number; capacitanceF: number } | null;
}

/** A coil or a capacitor. Its ratings are for a steady carrier, and need a power target. */
export interface TunerPart {
  /** As in the schematic and in circuits.cir, such as L1 or C2. */
  name: string;
  place: "series" | "shunt";
  inductanceH: number | null;
  capacitanceF: number | null;
  /** A coil's loss, in series with it. */
  resistanceOhm: number;
  currentA: number | null;
  voltageV: number | null;
  peakVoltageV: number | null;
  lossW: number | null;
  coil: WoundCoil | null;
}

export interface Sideband {
  offsetHz: number;
  lowerSwr: number | null;
  upperSwr: number | null;
  /** The share of its depth that a tone of this frequency keeps in the antenna's current. It may pass 1. */
  depth: number | null;
}

/** A model at the carrier of a measurement, and how the two were compared. */
export interface ModelComparison {
  input: string;
  solver: string | null;
  resistanceOhm: number;
  reactanceOhm: number;
  inductanceH: number | null;
  capacitanceF: number | null;
  radiationOhm: number;
  /** The model's Q with radiation as its only loss, and the measurement's with no loss added. */
  radiationQ: number | null;
  measuredQ: number | null;
  /** The loss comes from the measured R itself, or from the ratio of the two Qs. */
  method: "resistance" | "q";
  /** R at the terminals over the whole resistance at the antenna, to which `resistance` and `power` refer. */
  impedanceRatio: number;
  /** What an untuned measurement has more than its model; negative if it has less. */
  extraCapacitanceF: number | null;
}

export interface GroundWave {
  path: string;
  /** What launches it: the EIRP along the ground, in the best direction. */
  eirpW: number | null;
  /** In the order given. */
  points: { distanceM: number; fieldDbuVPerM: number | null }[];
  minFieldDbuVPerM: number | null;
  /** Where the field first falls below that. */
  rangeM: number | null;
  /** Where it is next above it again, as after a coast. */
  returns: { fromM: number; toM: number } | null;
}

export interface SwrBand extends Band {
  uncertaintyHz: number | null;
  /** The circuit's band at the same SWR, and how much wider it is than the sweep's. */
  circuitWidthHz: number | null;
  differencePercent: number | null;
}

export interface Signal {
  modulation: ModulationName;
  bitRate: number;
  occupiedBandwidthHz: number;
  powerPassed: number | null;
  /** 1 is undistorted, 0 closed. */
  eyeOpening: number | null;
  /** From 10% to 90%, for on-off keying. */
  riseTimeS: number | null;
}

export interface DataRate {
  modulation: ModulationName;
  ruleOfThumbBitRate: number;
  /** Null through a tuning unit. */
  highestBitRate: number | null;
}

/** The antenna with more series resistance. */
export interface TradeStep {
  addedOhm: number;
  bandwidthHz: number;
  efficiency: number | null;
  /** Null through a tuning unit. */
  highestBitRate: number | null;
  transmitterW: number | null;
  erpW: number | null;
}

export interface Trade {
  verdict: "none-needed" | "add-resistance" | "none-will-do";
  /** The least added resistance that carries the signal; null if none will do. */
  least: TradeStep | null;
  steps: TradeStep[];
}

/** An input that gave no result. */
export interface Failure {
  file: string;
  line: number | null;
  message: string;
}
