/** Made-up antennas in closed form. They use nothing from src/, so they can judge it. */
export type Antenna = (frequencyHz: number) => [resistanceOhm: number, reactanceOhm: number];
export type Row = [frequencyHz: number, resistanceOhm: number, reactanceOhm: number];

const omega = (frequencyHz: number) => 2 * Math.PI * frequencyHz;

export const seriesRlc =
  (ohms: number, henries: number, farads: number): Antenna =>
  (f) => [ohms, omega(f) * henries - 1 / (omega(f) * farads)];

/** The circuit of the paper's antenna at 65 kHz, in round values. */
export const tower = seriesRlc(0.6, 85e-6, 3.3e-9);

/** An open line below its half-wave resonance, with an R that grows as f². */
export const monopole =
  (lineOhm: number, quarterWaveHz: number): Antenna =>
  (f) => [25 * (f / quarterWaveHz) ** 2, -lineOhm / Math.tan((Math.PI * f) / (2 * quarterWaveHz))];

/** A shorted line, with an R that grows as f⁴ over a conductor's √f. */
export const loop =
  (lineOhm: number, quarterWaveHz: number): Antenna =>
  (f) => {
    const u = f / quarterWaveHz;
    return [40 * u ** 4 + 0.3 * Math.sqrt(u), lineOhm * Math.tan((Math.PI * u) / 2)];
  };

export const parallelRlc =
  (ohms: number, resonanceHz: number, q: number): Antenna =>
  (f) => {
    const detuning = q * (f / resonanceHz - resonanceHz / f);
    return [ohms / (1 + detuning ** 2), (-ohms * detuning) / (1 + detuning ** 2)];
  };

/** Z0·coth(γl) of a lossy open line: series resonances at odd multiples of the quarter wave, parallel ones at even. */
export const longWire =
  (lineOhm: number, quarterWaveHz: number): Antenna =>
  (f) => {
    const [nepers, radians] = [0.16 * Math.sqrt(f / quarterWaveHz), (Math.PI * f) / quarterWaveHz];
    const below = Math.cosh(nepers) - Math.cos(radians);
    return [(lineOhm * Math.sinh(nepers)) / below, (-lineOhm * Math.sin(radians)) / below];
  };

export const grid = (fromHz: number, toHz: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => fromHz + ((toHz - fromHz) * i) / (count - 1));

export const sample = (antenna: Antenna, frequenciesHz: number[]): Row[] =>
  frequenciesHz.map((f) => [f, ...antenna(f)]);

/** The true values at a carrier, by a central difference far finer than any sweep. */
export function truthOf(antenna: Antenna, f: number, lossOhm = 0) {
  const step = 1e-6 * f;
  const [[r, x], below, above] = [antenna(f), antenna(f - step), antenna(f + step)];
  const [rSlope, xSlope] = [(above[0] - below[0]) / (2 * step), (above[1] - below[1]) / (2 * step)];
  return { r, x, xSlope, q: (f * Math.hypot(rSlope, xSlope + Math.abs(x) / f)) / (2 * (r + lossOhm)) };
}

/** Park and Miller's generator, with normal deviates by Box and Muller. */
export function seeded(seed: number) {
  let state = 1 + ((seed * 2654435761) % 2147483646);
  const unit = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return {
    between: (low: number, high: number) => low + (high - low) * unit(),
    pick: <T>(choices: readonly T[]): T => choices[Math.floor(unit() * choices.length)]!,
    normal: () => Math.sqrt(-2 * Math.log(unit())) * Math.cos(2 * Math.PI * unit()),
  };
}

/** An antenna with a ground's loss, and in series the coil that tunes it at a carrier. */
export function tunedAt(antenna: Antenna, carrierHz: number, lossOhm = 0): Antenna {
  const coilOhm = -antenna(carrierHz)[1];
  return (f) => [antenna(f)[0] + lossOhm, antenna(f)[1] + (coilOhm * f) / carrierHz];
}

/** An antenna with a lossless susceptance across it. */
export const shunted =
  (antenna: Antenna, siemens: (frequencyHz: number) => number): Antenna =>
  (f) => {
    const [r, x] = antenna(f);
    const conductance = r / (r * r + x * x);
    const susceptance = siemens(f) - x / (r * r + x * x);
    const norm = conductance ** 2 + susceptance ** 2;
    return [conductance / norm, -susceptance / norm];
  };

/** An antenna seen through a lossless line, with this delay one way. */
export const behindLine =
  (antenna: Antenna, delayS: number, lineOhm = 50): Antenna =>
  (f) => {
    const [r, x] = antenna(f);
    const t = Math.tan(omega(f) * delayS);
    const below = (lineOhm - x * t) ** 2 + (r * t) ** 2;
    return [
      (lineOhm ** 2 * r * (1 + t * t)) / below,
      (lineOhm * ((x + lineOhm * t) * (lineOhm - x * t) - r * r * t)) / below,
    ];
  };

/**
 * A tuned loop seen through a coupling loop of reactance Xc: Z = jXc + (ωM)²/Zloop. Against 50 Ω its coupling is
 * 50·(ωM)²/(R·(50² + Xc²)).
 */
export const coupledLoop =
  (resonanceHz: number, q: number, coupling: number, couplerOhm = 50): Antenna =>
  (f) => {
    const u = f / resonanceHz;
    const [r, x] = parallelRlc((u * u * coupling * (2500 + couplerOhm ** 2)) / 50, resonanceHz, q)(f);
    return [r, x + couplerOhm * u];
  };
