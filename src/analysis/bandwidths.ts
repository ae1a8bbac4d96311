import { bandFactor, findBand, noBand } from "../antenna/bands";
import { circuitQ, impedanceQ } from "../antenna/circuit";
import type { TunedAntenna } from "../antenna/tuned";
import type { Warning } from "../errors";
import { type Tangent, uncertaintyOf } from "../fit/estimate";
import { known } from "../math/known";
import type { FullSettings } from "../settings";
import { formatQuantity } from "../units/format";
import { suggestSweep } from "./advice";
import type { Result, SwrBand } from "./result";

const DISAGREEMENT_PERCENT = 5;

export function qOf(antenna: TunedAntenna | null, hasCircuit: boolean): Result["q"] {
  if (!antenna) return { circuit: null, impedance: null, uncertainty: null };
  const { model, frequencyHz, addedOhm, totalOhm } = antenna;
  const q = (tangent: Tangent) => impedanceQ(tangent, frequencyHz, tangent.resistanceOhm + addedOhm);
  return {
    circuit: hasCircuit ? circuitQ(model.tangent, frequencyHz, totalOhm) : null,
    impedance: q(model.tangent),
    uncertainty: uncertaintyOf(model, q),
  };
}

export function bandwidthOf(
  antenna: TunedAntenna | null,
  circuit: Result["circuit"],
  radiationOhm: number | null,
  settings: FullSettings,
): Result["bandwidth"] {
  const widthWith = (resistance: (tangent: Tangent) => number) => {
    if (!antenna || !circuit) return { hertz: null, uncertainty: null, antennaOnly: null };
    const { model, frequencyHz } = antenna;
    const width = (tangent: Tangent) => frequencyHz / circuitQ(tangent, frequencyHz, resistance(tangent));
    const antennaOnly = 2 * Math.PI * frequencyHz ** 2 * resistance(model.tangent) * (circuit.capacitanceF ?? NaN);
    return {
      hertz: known(width(model.tangent)),
      uncertainty: known(uncertaintyOf(model, width)),
      antennaOnly: known(antennaOnly),
    };
  };
  const lossy = widthWith((tangent) => tangent.resistanceOhm + antenna!.addedOhm);
  // A stated Rr is exact; one that comes from R shares its error.
  const lossless = widthWith(
    (tangent) =>
      (radiationOhm ?? NaN) *
      (settings.radiationResistanceOhm ? 1 : tangent.resistanceOhm / antenna!.model.tangent.resistanceOhm),
  );
  return {
    withLossHz: lossy.hertz,
    losslessHz: lossless.hertz,
    withLossUncertaintyHz: lossy.uncertainty,
    losslessUncertaintyHz: lossless.uncertainty,
    antennaOnlyWithLossHz: lossy.antennaOnly,
    antennaOnlyLosslessHz: lossless.antennaOnly,
  };
}

const limitsOf = (bands: readonly SwrBand[]) => `SWR ${bands.map(({ swr }) => swr).join(", ")}`;

function warnOfBands(antenna: TunedAntenna, bands: readonly SwrBand[], q: Result["q"], warnings: Warning[]): void {
  const { frequencyHz } = antenna;
  const open = bands.filter(({ widthHz }) => widthHz === null);
  const outside = bands.filter(({ extrapolated, widthHz }) => extrapolated && widthHz !== null);
  const apart = bands.filter(({ differencePercent }) => Math.abs(differencePercent ?? 0) > DISAGREEMENT_PERCENT);
  if (open.length > 0) {
    const message = `at ${limitsOf(open)} the band has no edge within two octaves of the carrier, so it has no width`;
    warnings.push({ code: "no-band-edge", message });
  }
  if (outside.length > 0) {
    const reachHz = Math.max(...outside.flatMap((band) => [frequencyHz - band.lowerHz!, band.upperHz! - frequencyHz]));
    const remedy = suggestSweep(frequencyHz, 1.2 * reachHz);
    const message = `at ${limitsOf(outside)} a band edge lies outside the sweep and comes from the circuit: ${remedy}`;
    warnings.push({ code: "extrapolated-band", message });
  }
  if (apart.length > 0) {
    const worst = Math.max(...apart.map(({ differencePercent }) => Math.abs(differencePercent!))) / 100;
    const cause =
      q.impedance! / q.circuit! - 1 > worst / 2
        ? "R changes with frequency nearly as fast as X, and the circuit holds R fixed"
        : "the band is so wide that R and X leave the circuit's curves within it";
    warnings.push({
      code: "circuit-mismatch",
      message: `at ${limitsOf(apart)} the circuit's band is up to ${formatQuantity(worst, "%", 2)} off the sweep's, because ${cause}: go by the sweep's`,
    });
  }
}

/** The sweep's own bands, each beside the circuit's band at the same SWR. */
export function swrBandsOf(
  antenna: TunedAntenna | null,
  q: Result["q"],
  limits: readonly number[],
  warnings: Warning[],
): SwrBand[] {
  const bands = limits.map((swr): SwrBand => {
    const band = antenna
      ? findBand(
          antenna.model,
          (hertz) => antenna.impedanceAt(hertz),
          antenna.totalOhm,
          swr,
          bandFactor(swr) * antenna.bandwidthHz,
        )
      : noBand(swr);
    const widthHz = band.widthHz ?? NaN;
    const circuitWidthHz = (bandFactor(swr) * (antenna?.frequencyHz ?? NaN)) / (q.circuit ?? NaN);
    return Object.assign(band, {
      uncertaintyHz: known((widthHz * (q.uncertainty ?? NaN)) / (q.impedance ?? NaN)),
      circuitWidthHz: known(circuitWidthHz),
      differencePercent: known(100 * (circuitWidthHz / widthHz - 1)),
    });
  });
  if (antenna) warnOfBands(antenna, bands, q, warnings);
  return bands;
}
