/** A capacitance at the base, as of an insulator and a lead-in. It lies across the antenna and its earth together. */
import { InputError } from "../errors";
import { type Complex, divide, multiply, ONE } from "../math/complex";
import { chainOf, currentRatioOf, farOf, nearOf, type Stage } from "../network/ladder";
import { capacitor } from "../network/parts";
import type { FullSettings } from "../settings";
import { carrySteps, impedanceAtSample, type Sweep } from "../sweep/sweep";

/** Beside `--model` the capacitance is the model's, and the measurement has its own already. */
export const baseCapacitanceOf = ({ baseCapacitanceF, modelFile }: FullSettings): number =>
  modelFile === undefined ? (baseCapacitanceF ?? 0) : 0;

/** `--loss`, unless the model was solved with that at its earths. */
export const seriesLossOf = (sweep: Pick<Sweep, "solved"> | null, { lossOhm }: FullSettings): number =>
  sweep?.solved?.holdsEarthLoss ? 0 : lossOhm;

/** From the terminals to the antenna. */
export const baseStages = (capacitanceF: number, lossOhm: number): Stage[] => [
  { kind: "shunt", part: capacitor(capacitanceF) },
  { kind: "series", part: { kind: "fixed", impedance: { re: lossOhm, im: 0 } } },
];

/** The sweep as the coil sees it, with the capacitance and the loss that lies behind that. */
export function withBaseCapacitance(sweep: Sweep, settings: FullSettings): Sweep {
  if (sweep.origin === "measured") {
    throw new InputError(
      "a measurement holds its base capacitance already: leave out --base-capacitance, or add the model that lacks it, as in --model antenna.ez",
    );
  }
  const stages = baseStages(baseCapacitanceOf(settings), seriesLossOf(sweep, settings));
  const seen = Array.from(sweep.frequencyHz, (hertz, i) => nearOf(chainOf(stages, hertz), impedanceAtSample(sweep, i)));
  const roundingOhm = (near: Complex, frequencyHz: number): Complex => {
    const chain = chainOf(stages, frequencyHz);
    const far = farOf(chain, near);
    const [step, ratio] = [sweep.roundingOhm(far, frequencyHz), currentRatioOf(chain, far)];
    return carrySteps(divide(ONE, multiply(ratio, ratio)), step.re, step.im);
  };
  return {
    ...sweep,
    resistanceOhm: Float64Array.from(seen, ({ re }) => re),
    reactanceOhm: Float64Array.from(seen, ({ im }) => im),
    roundingOhm,
  };
}
