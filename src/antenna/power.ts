import { abs, type Complex } from "../math/complex";
import { known } from "../math/known";

/** The gain of a half-wave dipole, which ERP is measured against. */
const DIPOLE_GAIN = 1.64;

/** Where the current meets resistance. The parts add up to the total, Rt. */
export interface Resistances {
  radiationOhm: number | null;
  /** The part of the sweep's own R that does not radiate. */
  antennaLossOhm: number | null;
  /** From --loss: in series, or what the earths take. */
  addedLossOhm: number;
  /** Of the tuning element, or of the whole tuning unit. */
  tuningLossOhm: number;
  totalOhm: number | null;
}

/** Currents and voltages are RMS unless named peak. All but the shares need a power target. Of an array, the powers are the whole's. */
export interface Power {
  efficiency: number | null;
  transmitterW: number | null;
  erpW: number | null;
  eirpW: number | null;
  fieldAt1kmVPerM: number | null;
  radiatedW: number | null;
  antennaLossW: number | null;
  addedLossW: number | null;
  tuningLossW: number | null;
  baseCurrentA: number | null;
  baseVoltageV: number | null;
  basePeakVoltageV: number | null;
  /** Across the tuning element, or a tuning unit's first part. */
  tuningVoltageV: number | null;
  tuningPeakVoltageV: number | null;
  /** The highest on any wire, from the solved charges; or I/ωC, on the top loading of a monopole. */
  topVoltageV: number | null;
  /** Where the solved charges put that, in words. */
  topVoltagePlace: string | null;
  /** This source's share of the transmitter's power. It is negative for one that takes power from the others. */
  share: number;
}

export interface Target {
  erpW?: number;
  eirpW?: number;
  transmitterW?: number;
  currentA?: number;
}

/**
 * EIRP = P·η·G = I²·Rr·G, and ERP = EIRP/1.64 (Kim, 2018, equations 3 to 5). The field is √(30·EIRP)/d, with no ground
 * loss.
 */
export function powerBudget(
  z: Complex,
  resistances: Resistances,
  gainDbi: number,
  target: Target,
): Omit<Power, "topVoltageV" | "topVoltagePlace" | "share"> {
  const radiationOhm = resistances.radiationOhm ?? NaN;
  const totalOhm = resistances.totalOhm ?? NaN;
  const eirpOhm = radiationOhm * 10 ** (gainDbi / 10);
  const wantedEirpW = target.eirpW ?? (target.erpW && target.erpW * DIPOLE_GAIN);
  const squared = wantedEirpW
    ? wantedEirpW / eirpOhm
    : target.currentA
      ? target.currentA ** 2
      : (target.transmitterW ?? NaN) / totalOhm;
  const transmitterW = target.transmitterW ?? squared * totalOhm;
  const eirpW = wantedEirpW ?? squared * eirpOhm;
  const currentA = Math.sqrt(squared);
  const baseV = currentA * abs(z);
  const tuningV = currentA * Math.hypot(z.im, resistances.tuningLossOhm);
  return {
    efficiency: known(radiationOhm / totalOhm),
    transmitterW: known(transmitterW),
    erpW: target.erpW ?? known(eirpW / DIPOLE_GAIN),
    eirpW: known(eirpW),
    fieldAt1kmVPerM: known(Math.sqrt(30 * eirpW) / 1000),
    radiatedW: known(squared * radiationOhm),
    antennaLossW: known(squared * (resistances.antennaLossOhm ?? NaN)),
    addedLossW: known(squared * resistances.addedLossOhm),
    tuningLossW: known(squared * resistances.tuningLossOhm),
    baseCurrentA: known(currentA),
    baseVoltageV: known(baseV),
    basePeakVoltageV: known(baseV * Math.SQRT2),
    tuningVoltageV: known(tuningV),
    tuningPeakVoltageV: known(tuningV * Math.SQRT2),
  };
}
