type Fn = (x: number) => number;

/** The zero of `fn` between two points where its signs differ: false position, with the Illinois rule. */
export function findRoot(fn: Fn, from: number, to: number, tolerance = 1e-10 * Math.abs(to - from)): number {
  let a = from;
  let b = to;
  let atA = fn(from);
  let atB = fn(to);
  for (let step = 0; step < 100 && atB !== 0 && Math.abs(b - a) > tolerance; step++) {
    const secant = b - (atB * (b - a)) / (atB - atA);
    const x = Number.isFinite(atA + atB + secant) ? secant : (a + b) / 2;
    if (Math.abs(x - b) <= tolerance / 100) return x;
    const atX = fn(x);
    if (atX > 0 === atB > 0) atA /= 2;
    else {
      a = b;
      atA = atB;
    }
    b = x;
    atB = atX;
  }
  return b;
}

/** Where `fn`, negative at `from`, first turns positive on the way to `limit`; null if it never does. */
export function firstCrossing(fn: Fn, from: number, limit: number, firstStep: number): number | null {
  const direction = Math.sign(limit - from);
  let step = Math.max(firstStep, 1e-9 * Math.abs(limit - from));
  for (let x = from; x !== limit; step *= 1.2) {
    const next = Math.abs(limit - x) > step ? x + direction * step : limit;
    if (fn(next) > 0) return findRoot(fn, x, next);
    x = next;
  }
  return null;
}

/** Where `fn` is least in a range with one valley, by golden section. */
export function findMinimum(fn: Fn, from: number, to: number): number {
  const shrink = (Math.sqrt(5) - 1) / 2;
  let outer = from;
  let far = to;
  let best = outer + shrink * (far - outer);
  let least = fn(best);
  for (let step = 0; step < 32; step++) {
    const x = far + shrink * (outer - far);
    const value = fn(x);
    if (value < least) {
      far = best;
      best = x;
      least = value;
    } else {
      outer = far;
      far = x;
    }
  }
  return best;
}

/** The index of the first of the ascending `values` that is not below `x`; their count if there is none. */
export function lowerBound(values: Float64Array, x: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle]! < x) low = middle + 1;
    else high = middle;
  }
  return low;
}
