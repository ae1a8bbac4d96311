/** What the antenna itself must stand: the highest voltage on it, and the current, voltage and heat of each load. */
import { known } from "../math/known";
import type { Inside } from "../sweep/solved";
import type { Result } from "./result";

type Highest = Pick<Result["power"], "topVoltageV" | "topVoltagePlace">;

/** From the solved charges, with `inputW` going into the model. */
export function highestOn(inside: Inside, inputW: number): Highest {
  const highest = Number.isFinite(inputW) ? inside.highestVoltage() : null;
  return { topVoltageV: highest && highest.voltageV * Math.sqrt(inputW), topVoltagePlace: highest?.place ?? null };
}

/** I/ωC, on the top loading of a monopole. */
export const highestOnMonopole = (currentA: number, capacitanceF: number | null, frequencyHz: number): Highest => ({
  topVoltageV: known(currentA / (2 * Math.PI * frequencyHz * (capacitanceF ?? NaN))),
  topVoltagePlace: null,
});

export const loadsOf = (inside: Inside | undefined, inputW: number): Result["loads"] =>
  (inside?.loads ?? []).map(({ name, currentA, voltageV, lossW }) => ({
    place: name,
    currentA: known(currentA * Math.sqrt(inputW)),
    voltageV: known(voltageV * Math.sqrt(inputW)),
    lossW: known(lossW * inputW),
  }));
