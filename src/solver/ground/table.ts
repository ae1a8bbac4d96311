/**
 * Sommerfeld's kernels over that of a mirror image, K/(e^(−jkR)/R) with R² = ρ² + h², are smooth. So they are worked out on
 * a grid in ln R and √(h/R), which crowds toward the horizon, only where the wires need them, and interpolated by cubics.
 */
import { abs, type Complex, squareRoot } from "../../math/complex";
import { clamp } from "../../math/sequences";
import type { Soil } from "../../model/model";
import { KERNELS, permittivityOf, sommerfeldOf } from "./sommerfeld";

const ANGLES = 12;
/** The grid spans these distances, as natural logarithms of metres. */
const LOGS = { least: -14, most: 22 };
const STEPS_PER_E = { least: 5, most: 24 };

export interface GroundTable {
  epsilon: Complex;
  /** The kernels change over no less than this, which is about the soil's skin depth at the carrier. */
  depthM: number;
  /** Writes the kernels' ratios for a distance from the image and a sum of heights. */
  ratiosAt(distanceM: number, heightsM: number, into: Float64Array): void;
}

/** In soil of little loss, a wave runs along under low wires at its own speed, and takes more steps to follow. */
function stepsFor(soil: Soil, k: number, lowestM: number): number {
  const index = squareRoot(permittivityOf(soil, k));
  if (k * (index.re - 1) * lowestM > 2) return STEPS_PER_E.least;
  return Math.ceil(clamp((4 * (index.re - 1)) / Math.max(1e-9, -index.im), STEPS_PER_E.least, STEPS_PER_E.most));
}

/** Lagrange's weights for nodes at −1, 0, 1 and 2. */
function cubicWeights(x: number, into: Float64Array): void {
  into[0] = x * (x - 1) * (x - 2) * (-1 / 6);
  into[1] = (x + 1) * (x - 1) * (x - 2) * 0.5;
  into[2] = (x + 1) * x * (x - 2) * -0.5;
  into[3] = (x + 1) * x * (x - 1) * (1 / 6);
}

const rowWeights = new Float64Array(4);
const columnWeights = new Float64Array(4);

/** The weighted sum over the patch of 16 nodes from `first`. It is written out, as it runs for each pair of pieces. */
function interpolate(ratios: Float64Array, first: number, into: Float64Array): void {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let e = 0;
  let f = 0;
  let g = 0;
  let h = 0;
  for (let row = 0; row < 4; row++) {
    for (let column = 0, at = (first + row * (ANGLES + 1)) * KERNELS; column < 4; column++, at += KERNELS) {
      const weight = rowWeights[row]! * columnWeights[column]!;
      a += weight * ratios[at]!;
      b += weight * ratios[at + 1]!;
      c += weight * ratios[at + 2]!;
      d += weight * ratios[at + 3]!;
      e += weight * ratios[at + 4]!;
      f += weight * ratios[at + 5]!;
      g += weight * ratios[at + 6]!;
      h += weight * ratios[at + 7]!;
    }
  }
  into[0] = a;
  into[1] = b;
  into[2] = c;
  into[3] = d;
  into[4] = e;
  into[5] = f;
  into[6] = g;
  into[7] = h;
}

/** The table at any wavenumber. The carrier's fixes the grid, so that its error is smooth across a sweep. */
export function groundTablesOf(soil: Soil, carrierK: number, lowestM: number): (k: number) => GroundTable {
  const steps = stepsFor(soil, carrierK, lowestM);
  const depthM = 1 / (carrierK * Math.sqrt(abs(permittivityOf(soil, carrierK))));
  const nodes = (LOGS.most - LOGS.least) * steps * (ANGLES + 1);
  return (k) => {
    const epsilon = permittivityOf(soil, k);
    const kernelsAt = sommerfeldOf(epsilon, k);
    const ratios = new Float64Array(nodes * KERNELS);
    const isKnown = new Uint8Array(nodes);
    /** By its first node: whether all 16 of a patch are known. */
    const isReady = new Uint8Array(nodes);
    const workOut = (node: number) => {
      if (isKnown[node]) return;
      const distanceM = Math.exp(LOGS.least + Math.floor(node / (ANGLES + 1)) / steps);
      const sine = ((node % (ANGLES + 1)) / ANGLES) ** 2;
      const kernels = kernelsAt(distanceM * Math.sqrt(1 - sine * sine), distanceM * sine);
      const re = distanceM * Math.cos(k * distanceM);
      const im = distanceM * Math.sin(k * distanceM);
      for (let i = 0; i < KERNELS; i += 2) {
        ratios[node * KERNELS + i] = re * kernels[i]! - im * kernels[i + 1]!;
        ratios[node * KERNELS + i + 1] = re * kernels[i + 1]! + im * kernels[i]!;
      }
      isKnown[node] = 1;
    };
    const ratiosAt = (distanceM: number, heightsM: number, into: Float64Array) => {
      const x = Math.max(1, (Math.log(distanceM) - LOGS.least) * steps);
      const y = Math.sqrt(heightsM / distanceM) * ANGLES;
      const row = Math.floor(x);
      const column = Math.min(ANGLES - 2, Math.max(1, Math.floor(y)));
      cubicWeights(x - row, rowWeights);
      cubicWeights(y - column, columnWeights);
      const first = (row - 1) * (ANGLES + 1) + column - 1;
      if (isReady[first] === 0) {
        for (let n = 0; n < 16; n++) workOut(first + (n >> 2) * (ANGLES + 1) + (n & 3));
        isReady[first] = 1;
      }
      interpolate(ratios, first, into);
    };
    return { epsilon, depthM, ratiosAt };
  };
}
