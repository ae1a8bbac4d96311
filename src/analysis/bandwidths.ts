import { bandFactor, findBand, noBand } from "../antenna/bands";
import { circuitQ, impedanceQ } from "../antenna/circuit";
import type { TunedAntenna } from "../antenna/tuned";
import { type FedAntenna, MatchedAntenna } from "../antenna/tuner";
import { bandUncertainty } from "../fit/band-uncertainty";
import { type Tangent, uncertaintyOf } from "../fit/estimate";
import { known } from "../math/known";
import { mapped } from "../math/sequences";
import type { FullSettings } from "../settings";
import { bandDoubts } from "./advice";
import { type Doubted, doubted } from "./doubted";
import type { Result, SwrBand } from "./result";
import { circuitCurveOf } from "./series-circuit";

export function qOf(antenna: TunedAntenna | null, hasCircuit: boolean): Result["q"] {
  if (!antenna) return { circuit: null, impedance: null, uncertainty: null };
  const { curve, frequencyHz, addedOhm, totalOhm } = antenna;
  const q = (tangent: Tangent) => impedanceQ(tangent, frequencyHz, tangent.resistanceOhm + addedOhm);
  return {
    circuit: hasCircuit ? circuitQ(curve.tangent, frequencyHz, totalOhm) : null,
    impedance: q(curve.tangent),
    uncertainty: uncertaintyOf(curve, q),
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
    const { curve, frequencyHz } = antenna;
    const width = (tangent: Tangent) => frequencyHz / circuitQ(tangent, frequencyHz, resistance(tangent));
    const antennaOnly = 2 * Math.PI * frequencyHz ** 2 * resistance(curve.tangent) * (circuit.capacitanceF ?? NaN);
    return {
      hertz: known(width(curve.tangent)),
      uncertainty: known(uncertaintyOf(curve, width)),
      antennaOnly: known(antennaOnly),
    };
  };
  const lossy = widthWith((tangent) => tangent.resistanceOhm + antenna!.addedOhm);
  // A stated Rr is exact; one that comes from R shares its error.
  const lossless = widthWith(
    (tangent) =>
      (radiationOhm ?? NaN) *
      (settings.radiationResistanceOhm ? 1 : tangent.resistanceOhm / antenna!.curve.tangent.resistanceOhm),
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

const bandOf = (antenna: FedAntenna, swr: number) =>
  findBand(
    antenna.curve,
    (hertz) => antenna.impedanceAt(hertz),
    antenna.referenceOhm,
    swr,
    bandFactor(swr) * antenna.bandwidthHz,
  );

/** The sweep's own bands, each beside the circuit's band at the same SWR. */
export function swrBandsOf(
  antenna: TunedAntenna | null,
  q: Result["q"],
  limits: readonly number[],
): Doubted<SwrBand[]> {
  const atCarrier = antenna?.curve.errorsAt(antenna.frequencyHz).shared ?? [];
  const bands = mapped(limits, (swr): SwrBand => {
    const band = antenna ? bandOf(antenna, swr) : noBand(swr);
    const { lowerHz, upperHz } = band;
    const widthHz = band.widthHz ?? NaN;
    const circuitWidthHz = (bandFactor(swr) * (antenna?.frequencyHz ?? NaN)) / (q.circuit ?? NaN);
    return Object.assign(band, {
      uncertaintyHz:
        antenna && lowerHz && upperHz ? known(bandUncertainty(antenna, lowerHz, upperHz, atCarrier)) : null,
      circuitWidthHz: known(circuitWidthHz),
      differencePercent: known(100 * (circuitWidthHz / widthHz - 1)),
    });
  });
  return doubted(bands, ...(antenna ? bandDoubts(antenna, bands, q) : []));
}

/** The same as the line sees them through a tuning unit. Each is as uncertain, for its width, as the antenna's `own`. */
export function lineBandsOf(antenna: MatchedAntenna, own: readonly SwrBand[], q: Result["q"]): Doubted<SwrBand[]> {
  const circuit = q.circuit === null ? null : new MatchedAntenna(circuitCurveOf(antenna.curve), antenna.unit);
  const bands = mapped(own, ({ swr, uncertaintyHz, widthHz: ownHz }): SwrBand => {
    const band = bandOf(antenna, swr);
    const widthHz = band.widthHz ?? NaN;
    const circuitWidthHz = circuit && bandOf(circuit, swr).widthHz;
    return Object.assign(band, {
      uncertaintyHz: known((widthHz * (uncertaintyHz ?? NaN)) / (ownHz ?? NaN)),
      circuitWidthHz,
      differencePercent: known(100 * ((circuitWidthHz ?? NaN) / widthHz - 1)),
    });
  });
  return doubted(bands, ...bandDoubts(antenna, bands, q));
}
