/** A series of symmetric systems that differ little, as a model's do from one frequency to the next. */
import { divide, ONE, scaled } from "./complex";
import {
  addScaled,
  type ComplexVector,
  complexVector,
  copyOf,
  factorSymmetric,
  packedIndex,
  productOf,
  type Solve,
} from "./symmetric";

/** Each entry below the diagonal serves its row and its column in one pass. */
function timesVector({ re, im }: ComplexVector, { re: x, im: y }: ComplexVector): ComplexVector {
  const product = complexVector(x.length);
  const { re: toRe, im: toIm } = product;
  for (let i = 0, at = 0; i < x.length; i++, at++) {
    const ownRe = x[i]!;
    const ownIm = y[i]!;
    let sumRe = 0;
    let sumIm = 0;
    for (let j = 0; j < i; j++, at++) {
      const p = re[at]!;
      const q = im[at]!;
      sumRe += p * x[j]! - q * y[j]!;
      sumIm += p * y[j]! + q * x[j]!;
      toRe[j]! += p * ownRe - q * ownIm;
      toIm[j]! += p * ownIm + q * ownRe;
    }
    toRe[i] = sumRe + re[at]! * ownRe - im[at]! * ownIm;
    toIm[i] = sumIm + re[at]! * ownIm + im[at]! * ownRe;
  }
  return product;
}

/** The residual at which an iteration stops. An admittance's error goes as its square. */
const RESIDUAL = 1e-8;
/** Factoring a matrix takes as long as one step of the iteration for each so many of its rows. */
const ROWS_PER_STEP = 20;
const USUAL_STEPS = 12;

/** Conjugate gradients with no conjugates (van der Vorst and Melissen, 1990), led by the solution of a matrix close to this. */
function iterate(
  matrix: ComplexVector,
  nearly: Solve,
  right: ComplexVector,
  mostSteps: number,
): ComplexVector | undefined {
  const size = right.re.length;
  const normOf = ({ re, im }: ComplexVector) => Math.sqrt(re.reduce((sum, x, i) => sum + x * x + im[i]! ** 2, 0));
  const [solution, residual] = [complexVector(size), copyOf(right)];
  let [direction, lastProduct] = [complexVector(size), ONE];
  for (let step = 0; step < mostSteps; step++) {
    const lead = nearly(residual);
    const product = productOf(residual, 0, lead, 0, size);
    addScaled(lead, direction, divide(product, lastProduct));
    [direction, lastProduct] = [lead, product];
    const image = timesVector(matrix, direction);
    const length = divide(product, productOf(direction, 0, image, 0, size));
    addScaled(solution, direction, length);
    addScaled(residual, image, scaled(length, -1));
    if (normOf(residual) <= RESIDUAL * normOf(right)) return solution;
  }
  return undefined;
}

/**
 * Solves one matrix after another, each of which `fill` writes. Where that is quicker, the factors of an earlier one lead an
 * iteration, as they can for the neighbouring frequencies of a large model.
 */
export function symmetricSolver(size: number) {
  let factored: { matrix: ComplexVector; solve: Solve } | undefined;
  let spare: ComplexVector | undefined;
  return (fill: (matrix: ComplexVector) => void, rights: readonly ComplexVector[]): ComplexVector[] => {
    const mostSteps = size / ROWS_PER_STEP / rights.length;
    const matrix = spare ?? complexVector(packedIndex(size, 0));
    spare = matrix;
    fill(matrix);
    if (factored && mostSteps > USUAL_STEPS) {
      const solutions = rights.map((right) => iterate(matrix, factored!.solve, right, mostSteps));
      if (solutions.every((solution) => solution !== undefined)) return solutions;
    }
    spare = factored?.matrix;
    factored = { matrix, solve: factorSymmetric(matrix, size) };
    return rights.map(factored.solve);
  };
}
