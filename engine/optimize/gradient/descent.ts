/** Minimizes a function within bounds, by steps that are projected onto them and an Armijo search. */

/** A point, with its gradient on demand: a trial that the search rejects never needs one. */
export interface Point {
  x: Float64Array;
  value: number;
  gradient(): Float64Array;
}

export interface Descent<P extends Point> {
  lower: Float64Array;
  upper: Float64Array;
  /** Undefined where the function has no value. */
  evaluate(x: Float64Array): P | undefined;
  /** Pairs of steps and gradient changes that shape the next step. With none it is the projected gradient method. */
  memory: number;
  /** It has converged when steps gain less than this, relative to the value. */
  tolerance: number;
  /** Called with each accepted point. False stops the search. */
  accept(point: P): boolean;
  isCancelled(): boolean;
}

export interface Descended<P> {
  point: P;
  /** `stalled`: no step helps although the gradient says that one should, as at a kink. */
  ending: "converged" | "stalled" | "stopped";
}

interface Pair {
  step: Float64Array;
  change: Float64Array;
}

const SUFFICIENT_DECREASE = 1e-4;
const MOST_TRIALS = 25;
/** So many steps in a row must gain next to nothing. */
const QUIET_STEPS = 5;
/** With nothing known about curvature, the first step is this long in the variables' own scale. */
const FIRST_STEP = 0.1;

export function descend<P extends Point>(descent: Descent<P>, start: P): Descended<P> {
  const { lower, upper, tolerance } = descent;
  let point = start;
  let gradient = point.gradient();
  let pairs: Pair[] = [];
  let length = 0;
  for (let quiet = 0; quiet < QUIET_STEPS; ) {
    const { x } = point;
    const free = x.map((at, i) =>
      (at <= lower[i] && gradient[i] >= 0) || (at >= upper[i] && gradient[i] <= 0) ? 0 : 1,
    );
    const slope = Math.sqrt(dotOver(free, gradient, gradient));
    const negligible = tolerance * Math.max(Math.abs(point.value), 1e-6);
    if (slope <= negligible) break;
    const direction = newtonDirection(gradient, free, pairs, length || FIRST_STEP / slope);
    const next = search(descent, point, gradient, direction);
    if (descent.isCancelled()) return { point: next ?? point, ending: "stopped" };
    if (!next) {
      if (-dotOver(free, gradient, direction) <= 100 * negligible) break;
      if (pairs.length === 0 && length === 0) return { point, ending: "stalled" };
      [pairs, length] = [[], 0];
      continue;
    }
    const nextGradient = next.gradient();
    const pair = {
      step: next.x.map((at, i) => at - x[i]),
      change: nextGradient.map((entry, i) => entry - gradient[i]),
    };
    const curvature = dotOver(free, pair.step, pair.change);
    // Barzilai and Borwein's length. Where the function curves the wrong way, the next step is simply bolder.
    length =
      curvature > 0
        ? dotOver(free, pair.step, pair.step) / curvature
        : (4 * Math.sqrt(dotOver(free, pair.step, pair.step))) / slope;
    pairs = descent.memory > 0 && curvature > 0 ? [...pairs, pair].slice(-descent.memory) : [];
    quiet = point.value - next.value <= negligible ? quiet + 1 : 0;
    [point, gradient] = [next, nextGradient];
    if (!descent.accept(point)) return { point, ending: "stopped" };
  }
  return { point, ending: "converged" };
}

function dotOver(free: Float64Array, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < free.length; i++) sum += free[i] * a[i] * b[i];
  return sum;
}

/** The two-loop recursion of limited-memory BFGS, on the variables that no bound holds. */
function newtonDirection(gradient: Float64Array, free: Float64Array, all: Pair[], length: number): Float64Array {
  const direction = gradient.map((entry, i) => -free[i] * entry);
  const add = (factor: number, vector: Float64Array): void => {
    for (let i = 0; i < free.length; i++) direction[i] += factor * free[i] * vector[i];
  };
  const pairs = all
    .map((pair) => ({
      ...pair,
      curvature: dotOver(free, pair.step, pair.change),
      size: dotOver(free, pair.change, pair.change),
      share: 0,
    }))
    .filter(({ step, curvature, size }) => curvature > 1e-10 * Math.sqrt(size * dotOver(free, step, step)));
  for (const pair of pairs.toReversed()) {
    pair.share = dotOver(free, pair.step, direction) / pair.curvature;
    add(-pair.share, pair.change);
  }
  const newest = pairs.at(-1);
  add((newest ? newest.curvature / newest.size : length) - 1, direction.slice());
  for (const { step, change, curvature, share } of pairs)
    add(share - dotOver(free, change, direction) / curvature, step);
  return direction;
}

/** Armijo's rule along the projected path, backing off to the minimum of a parabola. */
function search<P extends Point>(
  descent: Descent<P>,
  from: P,
  gradient: Float64Array,
  direction: Float64Array,
): P | undefined {
  const { lower, upper } = descent;
  for (let trial = 0, share = 1; trial < MOST_TRIALS && !descent.isCancelled(); trial++) {
    const x = from.x.map((at, i) => Math.min(upper[i], Math.max(lower[i], at + share * direction[i])));
    const expected = x.reduce((sum, at, i) => sum + gradient[i] * (at - from.x[i]), 0);
    if (Math.abs(expected) <= 1e-15 * Math.abs(from.value)) return undefined;
    const point = expected < 0 ? descent.evaluate(x) : undefined;
    if (point && point.value <= from.value + SUFFICIENT_DECREASE * expected) return point;
    const parabola = point ? -expected / (2 * (point.value - from.value - expected)) : 0.25;
    share *= Math.min(0.5, Math.max(0.1, parabola));
  }
  return undefined;
}
