import { elastanceOf, inductanceOf } from "../antenna/circuit";
import type { Warning } from "../errors";
import { uncertaintyOf } from "../fit/estimate";
import { circuitReactance, type ImpedanceCurve, statedCurve } from "../fit/impedance-curve";
import { abs } from "../math/complex";
import { firstCrossing } from "../math/search";
import { type Doubted, doubted } from "./doubted";
import type { Result } from "./result";

const AGREEMENT = 0.01;
/** A solver's own error can make an element negative by this share of X. */
const SOLVER_ERROR = 1e-3;
/** So can the skin effect in a loop, by this share, as the reactance within the wire grows only as √f. */
const SKIN_EFFECT = 0.01;

/** The series circuit that touches a curve at its carrier. */
export const circuitCurveOf = ({ frequencyHz, tangent }: ImpedanceCurve): ImpedanceCurve =>
  statedCurve(frequencyHz, { re: tangent.resistanceOhm, im: tangent.reactanceOhm }, tangent.reactanceSlopeOhmPerHz);

export const NO_CIRCUIT: Warning = {
  code: "no-series-circuit",
  message:
    "Z does not move as a series circuit's does, as behind a match or a feed line, or near an anti-resonance, so " +
    "there is no L or C. Q, f/Q and the SWR bands stand",
};

/** How far towards an end of the sweep the circuit stays within 1% of it. */
function reachOfCircuit({ frequencyHz, tangent, impedanceAt }: ImpedanceCurve, endHz: number): number {
  const excess = (hertz: number) => {
    const z = impedanceAt(hertz);
    return (
      abs({ re: z.re - tangent.resistanceOhm, im: z.im - circuitReactance(tangent, frequencyHz, hertz) }) / abs(z) -
      AGREEMENT
    );
  };
  return (
    firstCrossing(excess, frequencyHz, endHz, Math.min(Math.abs(endHz - frequencyHz) / 8, frequencyHz / 200)) ?? endHz
  );
}

export function circuitOf(curve: ImpedanceCurve): Doubted<Result["circuit"]> {
  const { tangent, frequencyHz } = curve;
  const inductanceH = inductanceOf(tangent, frequencyHz);
  const elastance = elastanceOf(tangent, frequencyHz);
  const inductanceUncertaintyH = uncertaintyOf(curve, (t) => inductanceOf(t, frequencyHz));
  const elastanceUncertainty = uncertaintyOf(curve, (t) => elastanceOf(t, frequencyHz));
  const hasL = inductanceH > 2 * inductanceUncertaintyH;
  const hasC = elastance > 2 * elastanceUncertainty;
  // An element that the sweep cannot tell from none, such as a short whip's L, leaves a good circuit without it.
  const omega = 2 * Math.PI * frequencyHz;
  const slackOhm = (tangent.reactanceOhm > 0 ? SKIN_EFFECT : SOLVER_ERROR) * Math.abs(tangent.reactanceOhm);
  const leastOhm = Math.min(
    (inductanceH + 2 * inductanceUncertaintyH) * omega,
    (elastance + 2 * elastanceUncertainty) / omega,
  );
  if (leastOhm < -slackOhm || !(hasL || hasC)) return doubted(null, NO_CIRCUIT);
  const swept = Number.isFinite(curve.upperHz);
  const circuit = {
    inductanceH: hasL ? inductanceH : null,
    capacitanceF: hasC ? 1 / elastance : null,
    inductanceUncertaintyH: hasL ? inductanceUncertaintyH : null,
    capacitanceUncertaintyF: hasC ? elastanceUncertainty / elastance ** 2 : null,
    validLowerHz: swept ? reachOfCircuit(curve, Math.min(frequencyHz, curve.lowerHz)) : null,
    validUpperHz: swept ? reachOfCircuit(curve, Math.max(frequencyHz, curve.upperHz)) : null,
  };
  return doubted(
    circuit,
    // A loop has no capacitor to find.
    !hasL && {
      code: "unresolved-element",
      message: "the series inductance has too little reactance to show in this sweep, but Q and the bandwidths stand",
      onSweep: "sweep wider to find it",
    },
  );
}
