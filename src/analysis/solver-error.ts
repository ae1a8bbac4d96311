import type { Result, SwrBand } from "./result";

/** Shares of each value: the built-in solver's at best, its own where it could not refine, and what is usual for nec2c. */
const ERRORS = { settled: 0.003, unchecked: 0.05, nec2c: 0.05 };

/** Widens each ± of a solved antenna, which so far is the fit's, by the solver's error: twice its last change on refining. */
export function addSolverError(result: Result): void {
  const { mesh, impedance, circuit, q, bandwidth } = result;
  const share = !mesh
    ? ERRORS.nec2c
    : mesh.change === null
      ? ERRORS.unchecked
      : Math.max(ERRORS.settled, 2 * mesh.change);
  const widened = (margin: number | null, value: number | null) =>
    margin === null ? null : Math.hypot(margin, share * (value ?? 0));
  impedance.resistanceUncertaintyOhm = widened(impedance.resistanceUncertaintyOhm, impedance.resistanceOhm)!;
  impedance.reactanceSlopeUncertaintyOhmPerHz = widened(
    impedance.reactanceSlopeUncertaintyOhmPerHz,
    impedance.reactanceSlopeOhmPerHz,
  );
  if (circuit) {
    circuit.inductanceUncertaintyH = widened(circuit.inductanceUncertaintyH, circuit.inductanceH);
    circuit.capacitanceUncertaintyF = widened(circuit.capacitanceUncertaintyF, circuit.capacitanceF);
  }
  q.uncertainty = widened(q.uncertainty, q.impedance);
  bandwidth.withLossUncertaintyHz = widened(bandwidth.withLossUncertaintyHz, bandwidth.withLossHz);
  bandwidth.losslessUncertaintyHz = widened(bandwidth.losslessUncertaintyHz, bandwidth.losslessHz);
  for (const band of new Set<SwrBand>([...result.swrBands, ...(result.tuner?.swrBands ?? [])]))
    band.uncertaintyHz = widened(band.uncertaintyHz, band.widthHz);
}
