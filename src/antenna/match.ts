/** Two ways to match the tuned antenna's Rt to a line. */
export interface Match {
  /** Line over antenna, for a transformer. */
  impedanceRatio: number;
  turnsRatio: number;
  /** A low-pass L network, in addition to the tuning element. */
  seriesInductanceH: number;
  shuntCapacitanceF: number;
  /** The capacitor stands across the higher resistance. */
  shuntSide: "line" | "antenna";
}

/** With Q = √(high/low − 1), the series reactance is Q·low and the shunt reactance high/Q. */
export function matchTo(lineOhm: number, antennaOhm: number, frequencyHz: number): Match {
  const low = Math.min(lineOhm, antennaOhm);
  const high = Math.max(lineOhm, antennaOhm);
  const q = Math.sqrt(high / low - 1);
  const omega = 2 * Math.PI * frequencyHz;
  return {
    impedanceRatio: lineOhm / antennaOhm,
    turnsRatio: Math.sqrt(lineOhm / antennaOhm),
    seriesInductanceH: (q * low) / omega,
    shuntCapacitanceF: q / (omega * high),
    shuntSide: lineOhm >= antennaOhm ? "line" : "antenna",
  };
}
