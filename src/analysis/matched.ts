/** An antenna that is seen through a match, or at an anti-resonance: it has a Q, but is no series circuit. */

import { circuitQ, impedanceQ } from "../antenna/circuit";
import { TunedAntenna } from "../antenna/tuned";
import type { Warning } from "../errors";
import { type ImpedanceCurve, statedCurve } from "../fit/impedance-curve";
import { known } from "../math/known";
import { type Doubted, doubted } from "./doubted";
import type { Result } from "./result";
import { circuitOf, NO_CIRCUIT } from "./series-circuit";

/** The two Qs part by this factor where R moves three quarters as fast as X. */
const WIDELY = 1.25;

/** The series circuit, unless it would give quite another Q than the impedance does. */
export function seriesCircuitOf(curve: ImpedanceCurve): Doubted<Result["circuit"]> {
  const { tangent, frequencyHz } = curve;
  if (impedanceQ(tangent, frequencyHz, 1) <= WIDELY * circuitQ(tangent, frequencyHz, 1)) return circuitOf(curve);
  return doubted(null, NO_CIRCUIT);
}

/** A dip's Q0 stands for the antenna's up to this share of the carrier away. */
const NEAR_DIP = 0.03;

/** A dip at the carrier where no series circuit fits is the mark of a match between the analyser and the antenna. */
export const showsMatch = (
  { circuit, resonator }: Pick<Result, "circuit" | "resonator">,
  frequencyHz: number,
): boolean => !circuit && resonator !== null && Math.abs(resonator.frequencyHz / frequencyHz - 1) < NEAR_DIP;

export const MATCHED_RESISTANCE: Warning = {
  code: "matched-resistance",
  message:
    "the R at these terminals need not be the antenna's own, so a radiation resistance or an antenna current gives no " +
    "efficiency here: give --model, which goes by Q whatever the match, or measure at the antenna with the match off",
};

/** f/Q from the impedance's Q, for want of a circuit. */
export function bandwidthFromQ(
  frequencyHz: number,
  { impedance, uncertainty }: Result["q"],
  efficiency: number | null,
): Result["bandwidth"] {
  const widthHz = frequencyHz / (impedance ?? NaN);
  const uncertaintyHz = (widthHz * (uncertainty ?? NaN)) / (impedance ?? NaN);
  return {
    withLossHz: known(widthHz),
    losslessHz: known(widthHz * (efficiency ?? NaN)),
    withLossUncertaintyHz: known(uncertaintyHz),
    losslessUncertaintyHz: known(uncertaintyHz * (efficiency ?? NaN)),
    antennaOnlyWithLossHz: null,
    antennaOnlyLosslessHz: null,
  };
}

/** The series circuit of the same Q. Behind any match, the antenna's current follows a signal as this one's does. */
export function resonatorLike({ frequencyHz, bandwidthHz }: TunedAntenna, totalOhm: number): TunedAntenna {
  return new TunedAntenna(statedCurve(frequencyHz, { re: totalOhm, im: 0 }, (2 * totalOhm) / bandwidthHz), 0);
}
