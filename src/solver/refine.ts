import { abs, subtract } from "../math/complex";
import { LIGHT_M_PER_S } from "../math/constants";
import { memo } from "../math/memo";
import { type Model, segmentLength } from "../model/model";
import { type Currents, currentsOn } from "./currents";
import { checkUnknowns, MOST_UNKNOWNS } from "./limits";
import { type Mesh, meshOf } from "./mesh";

/** Z has settled when halving every piece moves it by less than this share. */
export const SETTLED = 0.003;
/** A mesh is checked against one finer mesh whatever that costs. Beyond this size, it is not refined further. */
const MOST_REFINED_UNKNOWNS = 1200;
const PIECES_PER_WAVELENGTH = 20;

export interface Solution {
  mesh: Mesh;
  at(frequencyHz: number): Currents;
  /** The share by which Z moved in the last refinement; null if there could be none. */
  change: number | null;
}

/** R is judged against itself. X is judged against f·dZ/df too, as at resonance it is the small difference of large parts. */
function changeOf(coarse: Solution["at"], fine: Solution["at"], carrierHz: number, nearbyHz: number): number {
  const changes = coarse(carrierHz).impedances.map((z, i) => {
    const moved = subtract(fine(carrierHz).impedances[i]!, z);
    const swing = abs(subtract(coarse(nearbyHz).impedances[i]!, z)) / Math.abs(nearbyHz / carrierHz - 1) / 2;
    return Math.max(Math.abs(moved.re / z.re), Math.abs(moved.im) / Math.max(abs(z), swing));
  });
  return Math.max(...changes);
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
  const solutionOn = (mesh: Mesh): Solution => ({ mesh, at: memo(currentsOn(model, mesh)), change: null });
  const first = meshOf(model, longestM, 0);
  checkUnknowns(first.unknowns);
  let solution = solutionOn(first);
  for (let halvings = 1; ; halvings++) {
    const mesh = meshOf(model, longestM, halvings);
    const most = halvings === 1 ? MOST_UNKNOWNS : MOST_REFINED_UNKNOWNS;
    if (mesh.unknowns > most || mesh.unknowns === solution.mesh.unknowns) return solution;
    const finer = solutionOn(mesh);
    const change = changeOf(solution.at, finer.at, carrierHz, nearbyHz);
    if (change <= SETTLED || mesh.unknowns > MOST_REFINED_UNKNOWNS) return { ...solution, change };
    solution = { ...finer, change };
  }
}
