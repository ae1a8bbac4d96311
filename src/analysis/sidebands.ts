import type { FedAntenna } from "../antenna/tuner";
import { InputError } from "../errors";
import { abs, add, conjugate } from "../math/complex";
import { known } from "../math/known";
import { swrOf } from "../math/reflection";
import { formatFrequency } from "../units/format";
import { suggestSweep } from "./advice";
import { type Doubted, doubted } from "./doubted";
import type { Sideband } from "./result";
import { noResponse } from "./signals";

/** A tone of F keeps |H(F) + H*(−F)|/2 of its depth, as the part of its two sidebands that stays in phase with the carrier. */
const depthAt = (antenna: FedAntenna, offsetHz: number): number =>
  abs(add(antenna.responseAt(offsetHz), conjugate(antenna.responseAt(-offsetHz)))) / 2;

/** Behind a match the current at the terminals is not the antenna's, so there is an SWR but no depth. */
export function sidebandsOf(
  antenna: FedAntenna | null,
  isBehindMatch: boolean,
  offsetsHz: readonly number[] = [],
): Doubted<Sideband[]> {
  if (offsetsHz.length === 0) return doubted([]);
  if (!antenna) {
    const unknown = offsetsHz.map((offsetHz) => ({ offsetHz, lowerSwr: null, upperSwr: null, depth: null }));
    return doubted(unknown, noResponse("the sidebands are not known", false));
  }
  const { frequencyHz, curve, referenceOhm } = antenna;
  const widestHz = Math.max(...offsetsHz);
  if (widestHz >= frequencyHz) {
    throw new InputError(
      `a sideband ${formatFrequency(widestHz)} from a carrier of ${formatFrequency(frequencyHz)} has no lower side: give the offset, as in --sideband 1020Hz`,
    );
  }
  const swrAt = (hertz: number) =>
    curve.supports(hertz) ? known(swrOf(antenna.impedanceAt(hertz), referenceOhm)) : null;
  const sidebands = offsetsHz.map((offsetHz) => {
    const [lowerSwr, upperSwr] = [swrAt(frequencyHz - offsetHz), swrAt(frequencyHz + offsetHz)];
    return {
      offsetHz,
      lowerSwr,
      upperSwr,
      depth: lowerSwr && upperSwr && !isBehindMatch ? depthAt(antenna, offsetHz) : null,
    };
  });
  const isOutside =
    frequencyHz - widestHz < curve.lowerHz * (1 - 1e-9) || frequencyHz + widestHz > curve.upperHz * (1 + 1e-9);
  const fate = sidebands.every(({ lowerSwr, upperSwr }) => lowerSwr && upperSwr)
    ? "and comes from the circuit"
    : "too far to tell";
  return doubted(
    sidebands,
    isOutside && {
      code: "sideband-outside-sweep",
      message: `a sideband lies outside the sweep, ${fate}`,
      onSweep: suggestSweep(frequencyHz, widestHz),
    },
    isBehindMatch && noResponse("a tone's depth is not known", true),
  );
}
