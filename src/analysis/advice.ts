import { type Band, bandFactor } from "../antenna/bands";
import type { FedAntenna } from "../antenna/tuner";
import type { Sweep } from "../sweep/sweep";
import { displayUnit, formatQuantity } from "../units/format";
import type { Doubt } from "./doubted";
import type { Result, SwrBand } from "./result";

const DISAGREEMENT_PERCENT = 5;

/** A range of round numbers that reaches at least `halfSpanHz` each side of a carrier, as far as that stays positive. */
export function roundRange(frequencyHz: number, halfSpanHz: number): [number, number] {
  const step = 10 ** Math.floor(Math.log10(Math.min(halfSpanHz, frequencyHz / 5)));
  const lower = Math.floor(Math.max(frequencyHz - halfSpanHz, frequencyHz / 4) / step) * step;
  return [lower, Math.ceil((frequencyHz + halfSpanHz) / step) * step];
}

/** "sweep 64 to 66 kHz in at least 11 steps" */
export function suggestSweep(frequencyHz: number, halfSpanHz: number, steps = 11): string {
  const { factor, symbol } = displayUnit(frequencyHz, "Hz");
  const [from, to] = roundRange(frequencyHz, halfSpanHz).map((hertz) => Number((hertz / factor).toPrecision(10)));
  return `sweep ${from} to ${to} ${symbol} in at least ${steps} steps`;
}

const limitsOf = (bands: readonly Band[]) => `SWR ${bands.map(({ swr }) => swr).join(", ")}`;

const runsOffSweep = ({ widthHz, extrapolated }: Band): boolean => widthHz === null && extrapolated;

const edgeBeyondSweep = (
  name: string,
  bands: readonly Band[],
  sweptHz: readonly number[],
  centreHz: number,
  halfSpanHz: number,
): Doubt => ({
  code: "no-band-edge",
  message: `at ${limitsOf(bands)} ${name} runs past the end of the sweep (${sweptHz.map((hertz) => formatQuantity(hertz, "Hz")).join(" to ")}), so it has no width`,
  onSweep: suggestSweep(centreHz, halfSpanHz, 101),
});

/** That a band as exported lacks an edge, unless the tuned band does too, or the sweep is one that antband chose for that alone. */
export function exportedBandDoubts(
  { exportedBands, swrBands, tuner }: Result,
  { frequencyHz: f, solved }: Sweep,
): Doubt[] {
  const lost = exportedBands.filter(runsOffSweep);
  if (lost.length === 0 || solved || (tuner?.swrBands ?? swrBands).some(runsOffSweep)) return [];
  const [lowerHz, upperHz] = [f[0]!, f.at(-1)!];
  const centreHz = (lowerHz + upperHz) / 2;
  return [
    edgeBeyondSweep(
      "the band as exported",
      lost,
      [lowerHz, upperHz],
      centreHz,
      Math.max(upperHz - lowerHz, 0.1 * centreHz),
    ),
  ];
}

export function bandDoubts(antenna: FedAntenna, bands: readonly SwrBand[], q: Result["q"]): Doubt[] {
  const doubts: Doubt[] = [];
  const { frequencyHz } = antenna;
  const open = bands.filter(({ widthHz, extrapolated }) => widthHz === null && !extrapolated);
  const lost = bands.filter(runsOffSweep);
  const outside = bands.filter(({ extrapolated, widthHz }) => extrapolated && widthHz !== null);
  const apart = bands.filter(({ differencePercent }) => Math.abs(differencePercent ?? 0) > DISAGREEMENT_PERCENT);
  if (open.length > 0) {
    const message = `at ${limitsOf(open)} the band has no edge within two octaves of the carrier, so it has no width`;
    doubts.push({ code: "no-band-edge", message });
  }
  if (lost.length > 0) {
    const { lowerHz, upperHz } = antenna.curve;
    const expectedHz = 0.75 * bandFactor(Math.max(...lost.map(({ swr }) => swr))) * antenna.bandwidthHz;
    const halfSpanHz = Math.max(expectedHz, 2 * (frequencyHz - lowerHz), 2 * (upperHz - frequencyHz));
    doubts.push(
      edgeBeyondSweep("the band", lost, [lowerHz, upperHz], frequencyHz, Math.min(halfSpanHz, 3 * frequencyHz)),
    );
  }
  if (outside.length > 0) {
    const reachHz = Math.max(...outside.flatMap((band) => [frequencyHz - band.lowerHz!, band.upperHz! - frequencyHz]));
    const remedy = suggestSweep(frequencyHz, 1.2 * reachHz);
    const message = `at ${limitsOf(outside)} a band edge lies outside the sweep and comes from the circuit`;
    doubts.push({ code: "extrapolated-band", message, onSweep: remedy });
  }
  if (apart.length > 0) {
    const worst = Math.max(...apart.map(({ differencePercent }) => Math.abs(differencePercent!))) / 100;
    const cause =
      q.impedance! / q.circuit! - 1 > worst / 2
        ? "R changes with frequency nearly as fast as X, and the circuit holds R fixed"
        : "the band is so wide that R and X leave the circuit's curves within it";
    doubts.push({
      code: "circuit-mismatch",
      message: `at ${limitsOf(apart)} the circuit's band is up to ${formatQuantity(worst, "%", 2)} off the sweep's, because ${cause}: go by the sweep's`,
    });
  }
  return doubts;
}
