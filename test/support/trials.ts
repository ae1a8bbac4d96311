/** The sweeps that the fit is judged on, by the tests and by `npm run accuracy`. */
import { type Antenna, grid, longWire, loop, monopole, parallelRlc, type Row, sample, seeded } from "./antennas";
import { csv, digits, touchstone } from "./writers";

export interface Trial {
  name: string;
  antenna: Antenna;
  carrierHz: number;
  lossOhm: number;
  content: string;
}

const mast = monopole(300, 400e3);

function trial(name: string, antenna: Antenna, carrierHz: number, hertz: number[], write?: (rows: Row[]) => string) {
  const rows = sample(antenna, hertz);
  return { name, antenna, carrierHz, lossOhm: 10, content: write ? write(rows) : csv(rows, digits(7)) };
}

function analyser(seed: number, level: number): (rows: Row[]) => string {
  const { normal } = seeded(seed);
  return (rows) => touchstone(rows, { noise: () => level * normal(), spell: (value) => value.toFixed(9) });
}

const uneven = [120, 121, 121, 126, 135, 136.5, 136.5, 149, 150, 160].map((khz) => 1e3 * khz);

/** Each hard kind of sweep, with the error that its Q may have. */
export const HARD_SWEEPS: [Trial, number][] = [
  [trial("Five points over ±30%", mast, 137e3, grid(95.9e3, 178.1e3, 5)), 1e-4],
  [trial("10 Hz steps, four digits", mast, 137e3, grid(136e3, 138e3, 201), (rows) => csv(rows, digits(4))), 2e-3],
  // Each R has 2.6 Ω of noise, so even the mean of all leaves the 13 Ω uncertain by 1%. This is three times that.
  [trial("401 points, noise of 0.001 in S", mast, 137e3, grid(120e3, 154e3, 401), analyser(1, 1e-3)), 0.03],
  [trial("Wide, with five resonances", longWire(400, 1e6), 3.05e6, grid(0.2e6, 5.8e6, 141)), 1e-3],
  [trial("Carrier at the edge", mast, 137e3, grid(137e3, 167e3, 7)), 1e-4],
  [trial("Uneven and repeated frequencies", mast, 137e3, uneven), 1e-4],
  [trial("Loop, seven points", loop(600, 2e6), 475e3, grid(380e3, 570e3, 7)), 1e-4],
  [trial("Anti-resonance", parallelRlc(4000, 1e6, 20), 1.004e6, grid(0.9e6, 1.1e6, 11)), 1e-4],
];

/** An antenna and a sweep of it, drawn at random, with noise, rounding or both. */
export function randomTrial(seed: number): Trial {
  const { between, pick } = seeded(seed);
  const carrierHz = Math.round(10 ** between(1.8, 3.3)) * 1e3;
  const bare = pick([monopole, loop])(between(100, 500), carrierHz / between(0.15, 0.8));
  const groundOhm = between(3, 30);
  const antenna: Antenna = (f) => [bare(f)[0] + groundOhm, bare(f)[1]];
  const [span, shift] = [between(0.03, 0.25), between(-0.7, 0.7)];
  const hertz = grid(
    carrierHz * (1 - span * (1 + shift)),
    carrierHz * (1 + span * (1 - shift)),
    pick([21, 51, 101, 401]),
  );
  const noisy = analyser(seed + 1e6, 10 ** between(-5, -3));
  const [name, write] = pick<[string, (rows: Row[]) => string]>([
    ["noise", noisy],
    ["rounding", (rows) => csv(rows, digits(4))],
    ["noise and rounding", (rows) => noisy(rows).replace(/(?<= )-?\d\.\d{9}/g, (text) => Number(text).toFixed(4))],
  ]);
  return { ...trial(name, antenna, carrierHz, hertz, write), lossOhm: 0 };
}
