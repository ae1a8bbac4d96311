/** The parts that a network's admittances plainly stand for. */
import { abs, add, type Complex, scaled } from "../math/complex";
import type { Stage } from "../network/ladder";
import { partWithAdmittance } from "../network/parts";
import type { Link, Port } from "./model";

/** A file's seven digits leave this share of a difference that is meant to be 0. */
const ROUNDING = 1e-6;

export const shuntOf = (siemens: Complex): Stage[] =>
  siemens.re || siemens.im ? [{ kind: "shunt", part: partWithAdmittance(siemens) }] : [];

/**
 * Any such network is a Π, with −Y12 in series between shunts of Y11 + Y12 and Y22 + Y12. But so is a line, whose Π does not
 * follow frequency as coils and capacitors do. So it counts as parts only if an arm is missing, and none gives power.
 */
export function linksWithAdmittances(ends: [Port, Port], y11: Complex, y12: Complex, y22: Complex): Link[] {
  if (!(y12.re || y12.im)) {
    return [y11, y22].map((siemens, i) => ({ ends: [ends[i]!, "open"], twoPort: { stages: shuntOf(siemens) } }));
  }
  const slack = ROUNDING * abs(y12);
  const series = scaled(y12, -1);
  const shunts = [add(y11, y12), add(y22, y12)];
  const [near = [], far = []] = shunts.map((siemens) => (abs(siemens) > slack ? shuntOf(siemens) : []));
  const isPlain = near.length + far.length < 2 && [series, ...shunts].every(({ re }) => re >= -slack);
  const stages: Stage[] = [...near, { kind: "series", part: partWithAdmittance(series) }, ...far];
  return [{ ends, twoPort: isPlain ? { stages } : { y11, y12, y22 } }];
}
