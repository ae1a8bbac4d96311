import { InputError } from "../errors";
import type { SweepFit } from "../fit";
import type { Resonance } from "../fit/resonances";
import { clamp } from "../math/sequences";
import type { Resonator } from "../measurement/resonator";
import type { Sweep } from "../sweep/sweep";
import { formatFrequency } from "../units/format";
import type { Result } from "./result";

export interface Carrier {
  frequencyHz: number;
  choice: Result["carrier"];
}

export const covers = ({ frequencyHz: f }: Sweep, frequencyHz: number): boolean =>
  frequencyHz >= f[0]! * (1 - 1e-9) && frequencyHz <= f.at(-1)! * (1 + 1e-9);

/** Where a carrier is looked for: in the whole sweep, or in the part of it that its model asked for. */
const rangeOf = ({ frequencyHz: f, askedHz }: Sweep) => askedHz ?? ([f[0]!, f.at(-1)!] as const);

export const centreOf = (sweep: Sweep): number => (rangeOf(sweep)[0] + rangeOf(sweep)[1]) / 2;

/** Those of the wanted carriers that the sweep covers. */
export function coveredCarriers(sweep: Sweep, wantedHz: readonly number[]): Carrier[] {
  const covered = wantedHz.filter((frequencyHz) => covers(sweep, frequencyHz));
  if (covered.length > 0) return covered.map((frequencyHz) => ({ frequencyHz, choice: "given" }));
  const ends = new Set([sweep.frequencyHz[0]!, sweep.frequencyHz.at(-1)!].map(formatFrequency));
  throw new InputError(
    `${wantedHz.map(formatFrequency).join(" and ")} ${wantedHz.length > 1 ? "are" : "is"} outside the sweep ` +
      `(${[...ends].join(" to ")}): change --freq, or export a sweep that covers it`,
  );
}

/** A model's only frequency, else the lowest series resonance, else the sweep's centre. */
export function defaultCarrier(fit: SweepFit, resonances: readonly Resonance[], centreHz: number): Carrier {
  const [lowestHz, highestHz] = rangeOf(fit.sweep);
  if (lowestHz === highestHz) return { frequencyHz: lowestHz, choice: "given" };
  const resonance = resonances.find(
    ({ kind, frequencyHz }) => kind === "series" && frequencyHz >= lowestHz && frequencyHz <= highestHz,
  );
  if (!resonance) return { frequencyHz: centreHz, choice: "sweep-centre" };
  // The window around the resonance has its own zero, a hair away. Landing on it leaves no X to tune out.
  let { frequencyHz } = resonance;
  for (let step = 0; step < 3; step++) {
    const { tangent, window } = fit.near(frequencyHz);
    if (!(tangent.reactanceSlopeOhmPerHz > 0)) break;
    const { lowerHz, upperHz } = window.best.curve;
    frequencyHz = clamp(frequencyHz - tangent.reactanceOhm / tangent.reactanceSlopeOhmPerHz, lowerHz, upperHz);
  }
  return { frequencyHz, choice: "series-resonance" };
}

/** A plain series antenna reflects like an open circuit far off resonance. This much is left for its stray capacitance. */
const PLAIN_RADIANS = Math.PI / 6;
/** A dip this close to the series resonance, in unloaded bandwidths, is that resonance. */
const SAME_RESONANCE = 0.1;

/** A matched antenna is used at its dip, which need not be where X is 0. */
export function carrierOrDip(usual: Carrier, resonator: Resonator | null): Carrier {
  if (!resonator) return usual;
  const { frequencyHz, unloadedQ, detuned } = resonator;
  const isPlain = Math.abs(Math.atan2(detuned.im, detuned.re)) < PLAIN_RADIANS;
  const isAtResonance = Math.abs(usual.frequencyHz / frequencyHz - 1) * unloadedQ < SAME_RESONANCE;
  return usual.choice === "series-resonance" && (isPlain || isAtResonance)
    ? usual
    : { frequencyHz, choice: "lowest-swr" };
}
