/** Between close pieces 1/R changes too fast for two points a piece. It has no frequency in it, and so is integrated once. */
import { gaussRule } from "../math/gauss";
import { NEAR_END, SECOND_POINT_RATE, type Stretch } from "./stretch";

const MOST_HALVINGS = 16;
const OUTER_RULE = gaussRule(3);

/**
 * Adds the share of the part of `a` from `low` to `high`. Along `b` the integrals are closed: from a point u along its axis
 * and ρ off it, ∫dt/R = asinh((l − u)/ρ) + asinh(u/ρ), and ∫t·dt/R = R(l) − R(0) + u·∫dt/R. Along `a` the part is
 * halved until it is short beside its distance from where those change fast: the ends of `b`, or a crossing of it.
 */
function addPart(a: Stretch, b: Stretch, low: number, high: number, halvings: number, into: Float64Array): void {
  const radii = (a.radiusM * a.radiusM + b.radiusM * b.radiusM) / 2;
  const length = b.lengthM;
  const east = b.run[0] / length;
  const north = b.run[1] / length;
  const up = b.run[2] / length;
  const cosine = (a.run[0] * east + a.run[1] * north + a.run[2] * up) / a.lengthM;
  // The middle point comes first, to judge the part by.
  for (let i = 1; i < 4; i++) {
    const { at, weight } = OUTER_RULE[i % 3]!;
    const share = low + (high - low) * at;
    const x = a.from[0] + share * a.run[0] - b.from[0];
    const y = a.from[1] + share * a.run[1] - b.from[1];
    const z = a.from[2] + share * a.run[2] - b.from[2];
    const u = x * east + y * north + z * up;
    const offSquared = (x - u * east) ** 2 + (y - u * north) ** 2 + (z - u * up) ** 2 + radii;
    const toStart = Math.sqrt(u * u + offSquared);
    const toEnd = Math.sqrt((length - u) * (length - u) + offSquared);
    if (i === 1 && halvings < MOST_HALVINGS) {
      const partM = (high - low) * a.lengthM;
      const crosses = u > 0 && u < length && partM * partM * (1 - cosine * cosine) > offSquared;
      if (crosses || partM > Math.min(toStart, toEnd)) {
        addPart(a, b, low, share, halvings + 1, into);
        addPart(a, b, share, high, halvings + 1, into);
        return;
      }
    }
    // The two asinh as one logarithm, with each factor in the form that keeps its digits.
    const ahead = u < length ? toEnd + length - u : offSquared / (toEnd + u - length);
    const behind = u > 0 ? (toStart + u) / offSquared : 1 / (toStart - u);
    const whole = Math.log(ahead * behind) / length;
    const rising = ((toEnd - toStart) / length + u * whole) / length;
    const secondA = (share - NEAR_END) * SECOND_POINT_RATE;
    const secondB = (rising - NEAR_END * whole) * SECOND_POINT_RATE;
    const scale = 4 * weight * (high - low);
    into[0]! += scale * (1 - secondA) * (whole - secondB);
    into[1]! += scale * (1 - secondA) * secondB;
    into[2]! += scale * secondA * (whole - secondB);
    into[3]! += scale * secondA * secondB;
  }
}

/** What to take for 1/R at the four pairs of Gauss points, so that the rule is exact for anything that is linear along each. */
export function nearInverses(a: Stretch, b: Stretch, into: Float64Array): void {
  into[0] = into[1] = into[2] = into[3] = 0;
  addPart(a, b, 0, 1, 0, into);
}
