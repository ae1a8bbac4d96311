/** Sources and loads on a mesh, and the currents that follow. Values are RMS. */
import { type Complex, divide, multiply, subtract } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";
import { groupBy } from "../math/sequences";
import { type ComplexVector, complexVector, factorSymmetric, packedIndex } from "../math/symmetric";
import { impedanceOf, isDistributed } from "../model/loads";
import { type Feed, type Model, type Place, segmentLength } from "../model/model";
import { matrixOf } from "./matrix";
import type { Mesh, Piece } from "./mesh";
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

/** The voltage across each feed: its own, or the one that drives its current, from Y·V = I over the current feeds. */
function voltagesOf(feeds: readonly Feed[], admittance: (i: number, j: number) => Complex): Complex[] {
  const open = [...feeds.keys()].filter((i) => feeds[i]!.kind === "current");
  const matrix = complexVector(packedIndex(open.length, 0));
  const right = complexVector(open.length);
  const set = (vector: ComplexVector, index: number, { re, im }: Complex) => {
    vector.re[index] = re;
    vector.im[index] = im;
  };
  for (const [row, i] of open.entries()) {
    for (const [column, j] of open.entries()) set(matrix, packedIndex(row, column), admittance(i, j));
    const rest = (sum: Complex, { kind, drive }: Feed, j: number) =>
      kind === "current" ? sum : subtract(sum, multiply(admittance(i, j), drive));
    set(right, row, feeds.reduce(rest, feeds[i]!.drive));
  }
  const solved = factorSymmetric(matrix, open.length)(right);
  return feeds.map(({ kind, drive }, i) =>
    kind === "current" ? { re: solved.re[open.indexOf(i)]!, im: solved.im[open.indexOf(i)]! } : drive,
  );
}

/** A source or component is spread evenly over its whole segment, and takes the mean current there, however fine the mesh. */
function probesOf({ feeds, loads, wires }: Model, { pieces }: Mesh) {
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
    ports: feeds.map(({ taps }) => taps.flatMap((tap) => meanOver(tap, tap.sign / taps.length))),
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
  const { ports, loaded } = probesOf(model, mesh);
  return (frequencyHz) => {
    const matrix = matrixAt((2 * Math.PI * frequencyHz) / LIGHT_M_PER_S);
    const loads = loaded.map(({ part, wire, probes }) => ({ probes, z: impedanceOf(part, wire, frequencyHz) }));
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
    const alone = (j: number) => drivenBy(ports.map((_, i) => ({ re: Number(i === j), im: 0 })));
    // A lone feed's phase is free, and a real voltage keeps a tiny R apart from a huge X.
    const responses = ports.length > 1 ? ports.map((_, j) => alone(j)) : [];
    const voltages =
      ports.length > 1 ? voltagesOf(model.feeds, (i, j) => read(ports[i]!, responses[j]!)) : [{ re: 1, im: 0 }];
    const unknowns = drivenBy(voltages);
    const squared = (probe: Probe) => Object.values(read(probe, unknowns)).reduce((sum, part) => sum + part * part, 0);
    const impedances = ports.map((port, i) => divide(voltages[i]!, read(port, unknowns)));
    return {
      frequencyHz,
      unknowns,
      impedances,
      inputW: ports.reduce((sum, port, i) => sum + impedances[i]!.re * squared(port), 0),
      lostW: loads.reduce(
        (sum, { probes, z }) => sum + z.re * probes.reduce((total, probe) => total + squared(probe), 0),
        0,
      ),
    };
  };
}
