import { abs, scaled, subtract, ZERO } from "../math/complex";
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
/** A mesh is checked against one finer mesh whatever that costs. Beyond this size, it is not refined further. */
const MOST_REFINED_UNKNOWNS = 1200;
/** A mesh up to this size is halved throughout. In a larger one, only the pieces that hold this share of the roughness are. */
const SMALL_MESH = 300;
const ROUGHEST_SHARE = 0.95;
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
function piecesToHalve({ mesh, at }: Solution, carrierHz: number): Piece[] {
  const halvable = mesh.pieces.filter(canHalve);
  if (mesh.unknowns <= SMALL_MESH) return halvable;
  const { unknowns } = at(carrierHz);
  const chargeAt = ({ piece, end }: End) =>
    scaled(read(riseAt(piece, end, wavenumberOf(carrierHz)), unknowns), 1 / piece.stretch.lengthM);
  const roughness = new Map(mesh.pieces.map((piece) => [piece, 0]));
  for (const ends of mesh.nodes) {
    const charges = ends.map(chargeAt);
    for (const [i, { piece }] of ends.entries()) {
      const next = ends.length > 1 ? charges[(i + 1) % ends.length]! : ZERO;
      roughness.set(piece, roughness.get(piece)! + abs(subtract(charges[i]!, next)) ** 2 * piece.stretch.lengthM);
    }
  }
  halvable.sort((a, b) => roughness.get(b)! - roughness.get(a)!);
  let left = ROUGHEST_SHARE * halvable.reduce((sum, piece) => sum + roughness.get(piece)!, 0);
  return halvable.filter((piece) => {
    left -= roughness.get(piece)!;
    return left + roughness.get(piece)! > 0;
  });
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
  for (const halved: Piece[] = []; ; ) {
    const most = halved.length === 0 ? MOST_UNKNOWNS : MOST_REFINED_UNKNOWNS;
    const next = piecesToHalve(solution, carrierHz);
    if (next.length === 0 || solution.mesh.unknowns + next.length > most) return solution;
    halved.push(...next);
    const finer = solutionOn(meshOf(model, longestM, halved));
    const change = changeOf(solution.at(carrierHz), finer.at(carrierHz), swingsOhm);
    if (change <= SETTLED || finer.mesh.unknowns > MOST_REFINED_UNKNOWNS) return { ...solution, change };
    solution = { ...finer, change };
  }
}
