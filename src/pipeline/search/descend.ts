/**
 * Closes in on the best point near a start, by a trust region (Conn, Scheinberg and Vicente, Introduction to
 * Derivative-Free Optimization, 2009). Quadratics are fitted to the costs and the limits around the best so far, and
 * their best point is tried. They span the whole region, so the small steps that a mesh puts in a cost do not mislead them.
 */
import { LeastSquares } from "../../math/least-squares";
import { clamp } from "../../math/sequences";
import { bestOf, byMerit, costOf, excessOf, type Marks, type Point, type Trial, type Trials } from "./trials";

/** The region ends at this share of each range. */
const FINEST = 0.002;
const SHRINK = 3;
const GROWTH = 1.5;
const MOST_ROUNDS = 30;
const MOST_CORRECTIONS = 3;
/** A smaller gain than this share does not keep the region wide. */
const WORTHWHILE = 3e-4;
/** The quadratics are trusted this many times as far out as their samples. */
const TRUST = 1.5;
/** Sets to 0 the terms that the samples do not tell. */
const RIDGE = 1e-9;
const CLOUD = { pointsPerAxis: 40, zooms: 7, zoom: 0.4 };
const PROJECTIONS = 5;

type Predict = (at: Point) => Marks;

const moved = (at: Point, axis: number, by: number): Point => at.with(axis, at[axis]! + by);

/** As few samples as fix a quadratic: two along each axis, on whichever side has them, and one for each pair of axes. */
async function samplesAround<M extends Marks>(trials: Trials<M>, centre: Point, reach: Point): Promise<Trial<M>[]> {
  const samples: Trial<M>[] = [];
  const sides: number[] = [];
  for (const [axis, size] of trials.sizes.entries()) {
    const own: Trial<M>[] = [];
    for (const share of [1, -1, 0.5, -0.5]) {
      const by = Math.round(share * reach[axis]!);
      const point = moved(centre, axis, by);
      const trial = own.length < 2 && by !== 0 && point[axis]! >= 0 && point[axis]! <= size && (await trials.at(point));
      if (trial && !own.includes(trial)) own.push(trial);
    }
    sides.push(own.length > 0 ? bestOf(own).at[axis]! - centre[axis]! : 0);
    samples.push(...own);
  }
  const pairs = sides.flatMap((by, i) => sides.slice(0, i).map((other, k) => moved(moved(centre, i, by), k, other)));
  return [...samples, ...(await trials.each(pairs)).filter((trial) => trial !== undefined)];
}

/** The quadratics through a centre that fit some samples. */
function fitted(centre: Trial, samples: readonly Trial[], reach: Point): Predict {
  const termsAt = (at: Point) => {
    const terms = at.map((value, i) => (value - centre.at[i]!) / reach[i]!);
    for (let i = 0; i < at.length; i++) for (let k = 0; k <= i; k++) terms.push(terms[i]! * terms[k]!);
    return terms;
  };
  const count = termsAt(centre.at).length;
  const [costs, excesses] = (["costs", "excesses"] as const).map((kind) =>
    centre[kind].map((own, n) => {
      const fit = new LeastSquares(count);
      for (const sample of samples) fit.add(Float64Array.of(...termsAt(sample.at), 0), sample[kind][n]! - own, 1);
      for (let i = 0; i < count; i++)
        fit.add(new Float64Array(count + 1).fill(1, i, i + 1), 0, i < reach.length ? RIDGE ** 2 : RIDGE);
      const weights = fit.solve();
      return (terms: number[]) => terms.reduce((sum, term, i) => sum + term * weights[i]!, own);
    }),
  );
  return (at) => {
    const terms = termsAt(at);
    return { costs: costs!.map((of) => of(terms)), excesses: excesses!.map((of) => of(terms)) };
  };
}

/** Takes out the error that a trial has shown, and keeps half as much again clear of each limit that it broke. */
function corrected(predict: Predict, trial: Trial): Predict {
  const expected = predict(trial.at);
  const costErrors = trial.costs.map((cost, i) => cost - expected.costs[i]!);
  const excessErrors = trial.excesses.map((excess, i) => excess - expected.excesses[i]! + Math.max(0, excess) / 2);
  return (at) => {
    const { costs, excesses } = predict(at);
    return {
      costs: costs.map((cost, i) => cost + costErrors[i]!),
      excesses: excesses.map((excess, i) => excess + excessErrors[i]!),
    };
  };
}

/** Steps of the square roots of primes, taken modulo 1, fill a cube evenly (Weyl's sequence). */
const STRIDES = [2, 3, 5, 7].map(Math.sqrt);

/**
 * Moves points that break a limit onto it, by Newton's steps with the slopes at one place. Few points of a cloud fall
 * near a limit by chance, and the goal may change far less along it than across it.
 */
function ontoLimits(predict: Predict, around: Point, reach: Point, within: (at: Point) => Point) {
  const here = predict(around).excesses;
  const stepped = around.map((_, i) => predict(moved(around, i, 1)).excesses);
  const slopes = here.map((excess, n) => stepped.map((there) => there[n]! - excess));
  return (start: Point): Trial => {
    for (let at = within(start), step = 0; ; step++) {
      const marks = predict(at);
      const worst = Math.max(...marks.excesses);
      if (worst <= 0 || step === PROJECTIONS) return { at, ...marks };
      const slope = slopes[marks.excesses.indexOf(worst)]!;
      const inward = within(at.map((value, i) => value - Math.sign(slope[i]!)));
      const way = slope.map((own, i) => (inward[i] === at[i] ? 0 : own * reach[i]! ** 2));
      const length = worst / way.reduce((sum, own, i) => sum + own * slope[i]!, 0);
      if (!Number.isFinite(length)) return { at, ...marks };
      // At least one step of the lattice, along the axis that does most.
      const moves = way.map((own) => own * length);
      const most = Math.max(...moves.map(Math.abs));
      at = within(at.map((value, i) => value - moves[i]! * Math.max(1, 1 / most)));
    }
  };
}

/** The best point of a region by the quadratics; and then, should that not be built, points all over it in order of merit. */
function proposals(predict: Predict, centre: Point, reach: Point, sizes: Point): Point[] {
  const count = CLOUD.pointsPerAxis * sizes.length;
  const lows = centre.map((value, i) => Math.max(0, value - TRUST * reach[i]!));
  const highs = centre.map((value, i) => Math.min(sizes[i]!, value + TRUST * reach[i]!));
  const within = (at: Point) => at.map((value, i) => Math.round(clamp(value, lows[i]!, highs[i]!)));
  const cloud = (around: Point, zooms: number) => {
    const offset = (n: number, i: number) => 2 * (((n + zooms * count) * STRIDES[i]!) % 1) - 1;
    return Array.from({ length: count }, (_, n) =>
      around.map((value, i) => value + offset(n, i) * TRUST * reach[i]! * CLOUD.zoom ** zooms),
    ).map(ontoLimits(predict, around, reach, within));
  };
  const wide = cloud(centre, 0).sort(byMerit);
  let best = bestOf([{ at: centre, ...predict(centre) }, wide[0]!]);
  for (let zooms = 1; zooms <= CLOUD.zooms; zooms++) best = bestOf([best, ...cloud(best.at, zooms)]);
  return [best, ...wide].map(({ at }) => at);
}

/** The trials at the quadratics' best point: again while that breaks a limit, as a best point often lies on one. */
async function stepsFrom<M extends Marks>(trials: Trials<M>, centre: Point, reach: Point, first: Predict) {
  const steps: Trial<M>[] = [];
  for (let predict = first; steps.length < MOST_CORRECTIONS; ) {
    let step: Trial<M> | undefined;
    for (const point of proposals(predict, centre, reach, trials.sizes)) step ??= await trials.at(point);
    if (!step) break;
    steps.push(step);
    if (excessOf(step) === 0) break;
    predict = corrected(predict, step);
  }
  return steps;
}

function hasGained(from: Marks, to: Marks): boolean {
  const of = excessOf(from) > 0 ? excessOf : costOf;
  return of(from) - of(to) > WORTHWHILE * Math.abs(of(from));
}

/** The region starts at a share of each range. A descent that runs into one of the earlier `ends` stops there. */
export async function descend<M extends Marks>(
  trials: Trials<M>,
  start: Trial<M>,
  firstShares: readonly number[],
  ends: readonly Trial<M>[] = [],
): Promise<Trial<M>> {
  let best = start;
  let shares = firstShares;
  for (let round = 0; round < MOST_ROUNDS && Math.max(...shares) > FINEST && !best.isIdeal; round++) {
    const centre = best;
    const reach = trials.sizes.map((size, i) => Math.max(1, Math.round(shares[i]! * size)));
    const isNear = ({ at }: Trial) => at.every((value, i) => Math.abs(value - centre.at[i]!) < 0.9 * reach[i]!);
    const met = ends.find((end) => isNear(end) && byMerit(end, centre) <= 0);
    if (met) return met;
    const samples = await samplesAround(trials, centre.at, reach);
    best = bestOf([centre, ...samples, ...(await stepsFrom(trials, centre.at, reach, fitted(centre, samples, reach)))]);
    const factor = isNear(best) || !hasGained(centre, best) ? 1 / SHRINK : GROWTH;
    shares = shares.map((share, i) => Math.min(firstShares[i]!, share * factor));
  }
  return best;
}
