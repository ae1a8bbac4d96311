import { abs, scaled, subtract } from "../math/complex";
import { LIGHT_M_PER_S, wavenumberOf } from "../math/constants";
import { memo } from "../math/memo";
import { type Model, segmentLength } from "../model/model";
import { read, riseAt } from "./basis";
import { type Currents, currentsOn } from "./currents";
import { type GroundTable, groundTablesOf } from "./ground/table";
import { checkUnknowns, MOST_UNKNOWNS } from "./limits";
import { canHalve, type End, type Mesh, meshOf, type Piece } from "./mesh";

/** Z has settled when halving the pieces moves it by less than this share. */
const SETTLED = 0.003;
/** A mesh is checked against one finer mesh whatever that costs. It is refined up to this size, or by this many unknowns. */
const MOST_REFINED = { size: 1200, added: 400 };
/** A mesh up to this size is halved throughout. In a larger one, only the pieces that hold this share of the roughness are. */
const SMALL_MESH = 150;
const ROUGHEST_SHARE = 0.95;
/** No more than this many are halved at once. The change is then scaled up to stand for the rest. */
const MOST_HALVED = 200;
/** The charge rises only slowly toward a free end, so its fall to nothing there counts as a jump of this share of it. */
const END_JUMP = 0.2;
const PIECES_PER_WAVELENGTH = 10;
const KEPT_TABLES = 16;

export interface Solution {
  mesh: Mesh;
  at(frequencyHz: number): Currents;
  soilAt: ((k: number) => GroundTable) | undefined;
  /** The share by which Z moved in the last refinement; null if there could be none. */
  change: number | null;
}

/** f·|dZ/df|/2 at each feed. */
const swingsOf = (at: Solution["at"], carrierHz: number, nearbyHz: number): number[] =>
  at(carrierHz).impedances.map(
    (z, i) => abs(subtract(at(nearbyHz).impedances[i]!, z)) / Math.abs(nearbyHz / carrierHz - 1) / 2,
  );

/** R is judged against itself. X is judged against its swing too, as at resonance it is the small difference of large parts. */
function changeOf(coarse: Currents, fine: Currents, swingsOhm: readonly number[]): number {
  const changes = coarse.impedances.map((z, i) => {
    const moved = subtract(fine.impedances[i]!, z);
    return Math.max(Math.abs(moved.re / z.re), Math.abs(moved.im) / Math.max(abs(z), swingsOhm[i]!));
  });
  return Math.max(...changes);
}

/** The error lies where the charge jumps from a piece to the next, or to none: as (jump · length)² / length. */
function piecesToHalve({ mesh, at }: Solution, carrierHz: number): { pieces: Piece[]; share: number } {
  const halvable = mesh.pieces.filter(canHalve);
  if (mesh.unknowns <= SMALL_MESH) return { pieces: halvable, share: 1 };
  const { unknowns } = at(carrierHz);
  const chargeAt = ({ piece, end }: End) =>
    scaled(read(riseAt(piece, end, wavenumberOf(carrierHz)), unknowns), 1 / piece.stretch.lengthM);
  const roughness = new Map(mesh.pieces.map((piece) => [piece, 0]));
  for (const ends of mesh.nodes) {
    const charges = ends.map(chargeAt);
    for (const [i, { piece }] of ends.entries()) {
      const next = ends.length > 1 ? charges[(i + 1) % ends.length]! : scaled(charges[i]!, 1 - END_JUMP);
      roughness.set(piece, roughness.get(piece)! + abs(subtract(charges[i]!, next)) ** 2 * piece.stretch.lengthM);
    }
  }
  halvable.sort((a, b) => roughness.get(b)! - roughness.get(a)!);
  const total = halvable.reduce((sum, piece) => sum + roughness.get(piece)!, 0);
  let [count, held] = [0, 0];
  while (count < Math.min(halvable.length, MOST_HALVED) && held < ROUGHEST_SHARE * total)
    held += roughness.get(halvable[count++]!)!;
  return { pieces: halvable.slice(0, count), share: held / total };
}

/** The coarsest mesh on which Z at the carrier has settled, or else the finest that can be afforded. */
export function refine(model: Model, carrierHz: number, nearbyHz: number, highestHz: number): Solution {
  const longestM = LIGHT_M_PER_S / highestHz / PIECES_PER_WAVELENGTH;
  const copies = (wire: number) => (model.isUmbrella && wire > 2 ? 0 : 1);
  checkUnknowns(
    model.wires.reduce(
      (sum, wire, i) => sum + copies(i) * wire.segments * Math.ceil(segmentLength(wire) / longestM),
      0,
    ),
  );
  const { soil } = model.ground;
  const lowestM = model.wires.reduce((least, { from, to }) => Math.min(least, from[2], to[2]), Infinity);
  const soilAt = soil && memo(groundTablesOf(soil, wavenumberOf(carrierHz), lowestM), KEPT_TABLES);
  const solutionOn = (mesh: Mesh): Solution => ({
    mesh,
    at: memo(currentsOn(model, mesh, soilAt)),
    soilAt,
    change: null,
  });
  const first = meshOf(model, longestM);
  checkUnknowns(first.unknowns);
  let solution = solutionOn(first);
  const swingsOhm = swingsOf(solution.at, carrierHz, nearbyHz);
  const mostRefined = Math.min(MOST_UNKNOWNS, Math.max(MOST_REFINED.size, first.unknowns + MOST_REFINED.added));
  for (const halved: Piece[] = []; ; ) {
    const most = halved.length === 0 ? MOST_UNKNOWNS : mostRefined;
    const { pieces: next, share } = piecesToHalve(solution, carrierHz);
    if (next.length === 0 || solution.mesh.unknowns + next.length > most) return solution;
    halved.push(...next);
    const finer = solutionOn(meshOf(model, longestM, halved));
    const change = changeOf(solution.at(carrierHz), finer.at(carrierHz), swingsOhm) / share;
    if (change <= SETTLED) return { ...solution, change };
    solution = { ...finer, change };
  }
}
