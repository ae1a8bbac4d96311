/** Sources and loads on a mesh, and the currents that follow. Values are RMS. */
import { type Complex, divide, ONE, ZERO } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";
import { groupBy } from "../math/sequences";
import { type ComplexVector, complexVector, factorSymmetric, packedIndex } from "../math/symmetric";
import { impedanceIn, isDistributed } from "../model/loads";
import { type Model, type Place, segmentLength } from "../model/model";
import { solveCircuit } from "../network";
import { matrixOf } from "./matrix";
import type { Mesh, Piece } from "./mesh";
import { circuitOf, type Gap } from "./ports";
import { NEAR_END } from "./stretch";

/** A current as a weighted sum of unknowns. By reciprocity, a voltage there drives each unknown by the same weight. */
type Probe = { unknown: number; weight: number }[];

export interface Currents {
  frequencyHz: number;
  unknowns: ComplexVector;
  /** At each feed, with all of them driven. */
  impedances: Complex[];
  inputW: number;
  lostW: number;
}

/** The current a share of the way along a piece. */
export const probeAt = ({ terms }: Piece, share: number, factor = 1): Probe =>
  terms.map(({ unknown, end, sign }) => ({ unknown, weight: factor * sign * (end === 1 ? share : 1 - share) }));

export function read(probe: Probe, { re, im }: ComplexVector): Complex {
  return probe.reduce(
    (sum, { unknown, weight }) => ({ re: sum.re + weight * re[unknown]!, im: sum.im + weight * im[unknown]! }),
    { re: 0, im: 0 },
  );
}

/** A source or component is spread evenly over its whole segment, and takes the mean current there, however fine the mesh. */
function probesOf({ loads, wires }: Model, gaps: readonly Gap[], { pieces }: Mesh) {
  const bySegment = groupBy(pieces, ({ wire, segment }) => `${wire} ${segment}`);
  const piecesOf = ({ wire, segment }: Place) => bySegment.get(`${wire} ${segment}`) ?? [];
  const shareOf = (piece: Piece) => piece.stretch.lengthM / segmentLength(wires[piece.wire]!);
  const meanOver = (place: Place, factor = 1) =>
    piecesOf(place).flatMap((piece) => probeAt(piece, 0.5, factor * shareOf(piece)));
  const alongWire = (place: Place) =>
    piecesOf(place).flatMap((piece) =>
      [NEAR_END, 1 - NEAR_END].map((share) => probeAt(piece, share, Math.sqrt(shareOf(piece) / 2))),
    );
  return {
    ports: gaps.map((taps) => taps.flatMap((tap) => meanOver(tap, tap.sign / taps.length))),
    loaded: loads.flatMap(({ part, spans }) =>
      spans.map(({ wire, first, last }) => {
        const places = Array.from({ length: last - first + 1 }, (_, i) => ({ wire, segment: first + i }));
        return {
          part,
          wire: wires[wire]!,
          probes: isDistributed(part) ? places.flatMap(alongWire) : places.map((place) => meanOver(place)),
        };
      }),
    ),
  };
}

/** Puts an impedance into the path of a probe's current. */
function addLoad(matrix: ComplexVector, probe: Probe, { re, im }: Complex): void {
  for (const m of probe) {
    for (const n of probe.filter(({ unknown }) => unknown <= m.unknown)) {
      matrix.re[packedIndex(m.unknown, n.unknown)]! += re * m.weight * n.weight;
      matrix.im[packedIndex(m.unknown, n.unknown)]! += im * m.weight * n.weight;
    }
  }
}

/** The function that solves a model on one mesh, at any frequency. */
export function currentsOn(model: Model, mesh: Mesh): (frequencyHz: number) => Currents {
  const matrixAt = matrixOf(mesh);
  const { gaps, ...circuit } = circuitOf(model);
  const { ports, loaded } = probesOf(model, gaps, mesh);
  return (frequencyHz) => {
    const matrix = matrixAt((2 * Math.PI * frequencyHz) / LIGHT_M_PER_S);
    const loads = loaded.map(({ part, wire, probes }) => ({ probes, z: impedanceIn(wire, part, frequencyHz) }));
    for (const { probes, z } of loads) for (const probe of probes) addLoad(matrix, probe, z);
    const solve = factorSymmetric(matrix, mesh.unknowns);
    const drivenBy = (voltages: readonly Complex[]) => {
      const right = complexVector(mesh.unknowns);
      for (const [i, { re, im }] of voltages.entries()) {
        for (const { unknown, weight } of ports[i]!) {
          right.re[unknown]! += weight * re;
          right.im[unknown]! += weight * im;
        }
      }
      return solve(right);
    };
    const responses = ports.map((_, j) => drivenBy(ports.map((_, i) => (i === j ? ONE : ZERO))));
    const admittances = ports.map((port) => responses.map((response) => read(port, response)));
    const state = solveCircuit({ ...circuit, admittances }, frequencyHz);
    const unknowns = drivenBy(state.voltages.slice(0, ports.length));
    const squared = (probe: Probe) => Object.values(read(probe, unknowns)).reduce((sum, part) => sum + part * part, 0);
    const feeds = circuit.sources.map(({ node }, i) => ({
      voltage: state.voltages[node]!,
      current: state.sourceCurrents[i]!,
    }));
    const powerOf = (all: typeof feeds) =>
      all.reduce((sum, { voltage, current }) => sum + voltage.re * current.re + voltage.im * current.im, 0);
    return {
      frequencyHz,
      unknowns,
      impedances: feeds.map(({ voltage, current }) => divide(voltage, current)),
      inputW: powerOf(feeds),
      lostW: loads.reduce(
        (sum, { probes, z }) => sum + z.re * probes.reduce((total, probe) => total + squared(probe), 0),
        powerOf(state.ports.flat()),
      ),
    };
  };
}
