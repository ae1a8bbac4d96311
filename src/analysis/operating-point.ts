import { impedanceQ } from "../antenna/circuit";
import { InputError, type Warning } from "../errors";
import type { LocalFit, SweepFit } from "../fit";
import { uncertaintyOf } from "../fit/estimate";
import { fittedCurve, type ImpedanceCurve } from "../fit/impedance-curve";
import { rippleDoubt } from "../fit/ripple/doubt";
import type { Complex } from "../math/complex";
import type { MendedSweep } from "../sweep/mended";
import { impedanceAtSample, type Sweep } from "../sweep/sweep";
import { formatFrequency, formatMargin, formatQuantity, plural } from "../units/format";
import { suggestSweep } from "./advice";
import { type Doubt, type Doubted, doubted } from "./doubted";

/** What the input says at the carrier. */
export interface OperatingPoint {
  frequencyHz: number;
  z: Complex;
  resistanceUncertaintyOhm: number;
  /** Null where the input cannot tell the slope. */
  curve: ImpedanceCurve | null;
  local: LocalFit | null;
  /** Where a base capacitance was added: the antenna without it. */
  bare?: OperatingPoint;
}

const FEWEST_POINTS = 5;
/** Shares of the value beyond which an uncertainty earns a warning. */
const DOUBTFUL = { coarse: 0.01, noisy: 0.03, rounded: 0.02 };

const ohms = (value: number) => formatQuantity(value, "Ω", 2);

/** An R that is surely negative is refused, unless other sources drive the antenna too. */
function resistanceDoubt(sweep: MendedSweep, point: OperatingPoint, isCoarse = false): Doubt | undefined {
  const { frequencyHz, z, resistanceUncertaintyOhm: uncertainty } = point;
  const step = sweep.roundingOhm(z, frequencyHz).re;
  const wanders = Boolean(sweep.offsetUncertainty || point.local?.window.ripple);
  if (z.re < 0 && sweep.sources > 1) return undefined;
  // Ripple and steps have their own warnings, and can push a small R below zero.
  if (z.re < -step - (wanders ? uncertainty : 0)) {
    throw new InputError(
      `the resistance is negative at ${formatFrequency(frequencyHz)} (${formatQuantity(z.re, "Ω")}). Likely causes: an ` +
        "analyser that is not calibrated or too noisy for so small an R, too much feed line loss removed, an array " +
        "element fed by its neighbours, or a faulty model",
    );
  }
  if (step > 0.2 * z.re || (uncertainty > DOUBTFUL.rounded * z.re && step > uncertainty)) {
    const effect = uncertainty < z.re ? `leaves it uncertain by ${formatMargin(uncertainty / z.re)}` : "has eaten it";
    const instead = sweep.format === "Touchstone" ? " instead of S," : "";
    return {
      code: "low-precision",
      message: `the file's last digit is worth ${ohms(step)} of R, which ${effect}`,
      onSweep: `export R and X${instead} with more digits`,
    };
  }
  // Coarse steps have their own doubt, and averaging would not help.
  if (uncertainty > DOUBTFUL.noisy * z.re && !isCoarse) {
    const remedy = wanders ? "calibrate again" : "take more points or average them";
    return {
      code: "uncertain-resistance",
      message: `R is uncertain by ${formatMargin(uncertainty / Math.abs(z.re))}`,
      onSweep:
        sweep.origin === "simulated"
          ? "sweep it in finer steps"
          : `${remedy}, or measure with the tuning element in place, where an analyser sees R best`,
    };
  }
  return undefined;
}

/** Noise alone puts at most half of a small R's points below zero. */
export function calibrationDoubts({ resistanceOhm, origin }: Sweep): Warning[] {
  const count = resistanceOhm.length;
  if (origin === "simulated" || count < 20) return [];
  let negative = 0;
  for (let i = 0; i < count; i++) if (resistanceOhm[i]! < 0) negative++;
  if (negative < count / 2 + 1.5 * Math.sqrt(count)) return [];
  const message =
    `R is negative, and so |S11| above 1, at ${negative} of ${count} points, which no antenna gives. ` +
    "R and Q may be far outside their ±: calibrate at the end of the cable, and measure again";
  return [{ code: "uncalibrated", message }];
}

/** `share` is the slope's uncertainty. */
const isTooCoarse = ({ window: { settled, best } }: LocalFit, frequencyHz: number, share: number): boolean =>
  !settled && share > DOUBTFUL.coarse && best.curve.upperHz - best.curve.lowerHz > 0.02 * frequencyHz;

function slopeDoubt(fit: SweepFit, local: LocalFit, frequencyHz: number, share: number): Doubt | undefined {
  const count = fit.sweep.frequencyHz.length;
  const effect = `the slope is uncertain by ${formatMargin(share)}`;
  const { lowerHz, upperHz } = local.window.best.curve;
  if (count < FEWEST_POINTS) {
    const remedy = suggestSweep(frequencyHz, 0.02 * frequencyHz);
    return {
      code: "too-few-points",
      message: `with only ${plural(count, "point")} the fit is hardly checked, and ${effect}`,
      onSweep: remedy,
    };
  }
  if (isTooCoarse(local, frequencyHz, share)) {
    const remedy = suggestSweep(frequencyHz, (upperHz - lowerHz) / 6, 21);
    return { code: "coarse-sweep", message: `the steps are too coarse for the curve, so ${effect}`, onSweep: remedy };
  }
  if (share <= DOUBTFUL.noisy || local.window.ripple || fit.sweep.offsetUncertainty) return undefined;
  if (local.points < count || upperHz - lowerHz > 0.3 * frequencyHz) {
    const remedy = suggestSweep(frequencyHz, (upperHz - lowerHz) / 2, Math.max(101, 4 * local.points + 1));
    return { code: "noisy-sweep", message: `the points scatter about the curve, so ${effect}`, onSweep: remedy };
  }
  const halfSpanHz = Math.min(0.15 * frequencyHz, Math.max(0.02 * frequencyHz, 50 * share * (upperHz - lowerHz)));
  const remedy = suggestSweep(frequencyHz, halfSpanHz, Math.max(11, count));
  return {
    code: "narrow-sweep",
    message: `X changes too little against its noise and rounding, so ${effect}`,
    onSweep: remedy,
  };
}

/** A sweep of one point gives Z, and so tuning and power, but no slope. */
export function singlePoint(sweep: Sweep): Doubted<OperatingPoint> {
  const frequencyHz = sweep.frequencyHz[0]!;
  const z = impedanceAtSample(sweep, 0);
  const resistanceUncertaintyOhm = sweep.roundingOhm(z, frequencyHz).re / 2;
  const point = { frequencyHz, z, resistanceUncertaintyOhm, curve: null, local: null };
  return doubted(point, resistanceDoubt(sweep, point), {
    code: "too-few-points",
    message: `one frequency gives no slope, and so no circuit or bandwidth: ${suggestSweep(frequencyHz, 0.02 * frequencyHz)}`,
  });
}

export function fittedPoint(fit: SweepFit, frequencyHz: number): Doubted<OperatingPoint> {
  const local = fit.near(frequencyHz);
  const { tangent } = local;
  const share = uncertaintyOf(local, (t) => impedanceQ(t, frequencyHz, 1)) / impedanceQ(tangent, frequencyHz, 1);
  const point = {
    frequencyHz,
    z: { re: tangent.resistanceOhm, im: tangent.reactanceOhm },
    resistanceUncertaintyOhm: uncertaintyOf(local, (t) => t.resistanceOhm),
    curve: share < 1 ? fittedCurve(fit, local, frequencyHz) : null,
    local,
  };
  if (!Number.isFinite(point.z.re + point.z.im + point.resistanceUncertaintyOhm)) {
    throw new InputError(
      `no curve fits the points around ${formatFrequency(frequencyHz)}: check that they are one sweep`,
    );
  }
  return doubted(
    point,
    resistanceDoubt(fit.sweep, point, isTooCoarse(local, frequencyHz, share)),
    slopeDoubt(fit, local, frequencyHz, share || (point.curve ? 0 : Infinity)),
    !fit.sweep.solved && rippleDoubt(fit.sweep, local, frequencyHz),
  );
}
