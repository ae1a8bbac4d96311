/** Seeded stations with a tuning unit, and their circuit worked out with nothing from src/. */
import { complex } from "mathjs";
import { grid, sample, seeded, seriesRlc } from "./antennas";
import { csv } from "./writers";

export function designsFrom(seed: number, count: number) {
  const { between, pick } = seeded(seed);
  return Array.from({ length: count }, (_, i) => {
    const carrierHz = pick([137e3, 300e3, 475e3, 1e6]);
    const omega = 2 * Math.PI * carrierHz;
    const ohms = Math.exp(between(Math.log(2), Math.log(200)));
    const capacitiveOhm = ohms * between(12, 60);
    const withCapacitance = (factor) => seriesRlc(ohms, inductanceH, factor / (omega * capacitiveOhm));
    const inductanceH = (capacitiveOhm * between(0.1, 1.3)) / omega;
    const tuner = ["shunt-coil", "shunt-capacitor", "tee"][i % 3];
    const settings = {
      frequenciesHz: [carrierHz],
      tuner,
      phaseDeg: tuner === "tee" ? Math.round(pick([-1, 1]) * between(30, 150)) : undefined,
      coilQ: pick([undefined, 200, 600]),
      lossOhm: pick([0, 3]),
      referenceOhm: pick([50, 75]),
      transmitterW: 1000,
      swrLimits: [1.5],
      sidebandsHz: [carrierHz / 200],
    };
    const antenna = withCapacitance(1);
    const content = csv(sample(antenna, grid(0.9 * carrierHz, 1.1 * carrierHz, 81)));
    return { name: `${tuner} ${i}`, carrierHz, antenna, withCapacitance, content, settings };
  });
}

export type Design = ReturnType<typeof designsFrom>[number];

/** The circuit with 1 V at the line: the impedances are summed from the antenna, and the voltage divided from the line. */
export function driven(parts, antenna, hertz, { frequenciesHz: [carrierHz], coilQ = Infinity, lossOhm = 0 }) {
  const own = parts.map(({ inductanceH, capacitanceF }) =>
    inductanceH
      ? complex((2 * Math.PI * carrierHz * inductanceH) / coilQ, 2 * Math.PI * hertz * inductanceH)
      : complex(0, -1 / (2 * Math.PI * hertz * capacitanceF)),
  );
  const seen = [complex(...antenna(hertz)).add(lossOhm)];
  for (const [i, z] of own.entries())
    seen.push(parts[i].place === "series" ? seen[i].add(z) : seen[i].mul(z).div(seen[i].add(z)));
  let volts = complex(1, 0);
  const stresses = [];
  for (let i = parts.length - 1; i >= 0; i--) {
    const across = parts[i].place === "series" ? volts.mul(own[i]).div(seen[i + 1]) : volts;
    stresses[i] = { volts: across.abs(), amperes: across.div(own[i]).abs() };
    if (parts[i].place === "series") volts = volts.sub(across);
  }
  return { input: seen.at(-1), parts: stresses, antennaA: volts.div(seen[0]) };
}

export function swrAt({ input }, lineOhm) {
  const reflection = input.sub(lineOhm).div(input.add(lineOhm)).abs();
  return (1 + reflection) / (1 - reflection);
}
