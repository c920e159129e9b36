/** The residuals near a point, as r + J p. By J = Q R, all that follows works on a square of the unknowns' count. */
import { addTo, dot } from "../linalg/dense.ts";
import { type SingularTriple, singularTriples } from "../linalg/svd.ts";
import type { Fitting } from "./fitting.ts";

type Box = Pick<Fitting, "lower" | "upper">;

export interface Step {
  x: Float64Array;
  /** The fall in cost that the model promises. */
  gain: number;
  /** |scales · p| */
  length: number;
  /** The unknowns that the box has stopped. */
  blocked: number[];
  /** The radius has cut it short. */
  isDamped: boolean;
  /** The further step that makes up for the curvature which the residuals at `x` show. */
  correction(residuals: Float64Array): Float64Array;
}

export class LinearModel {
  /** Of the columns of J. */
  readonly norms: Float64Array;
  /** Of J with columns of length 1, split by whether they stand out from its errors. */
  readonly resolved: SingularTriple[];
  readonly unresolved: SingularTriple[];
  private readonly x: Float64Array;
  /** Householder vectors of length 1. */
  private readonly mirrors: Float64Array[] = [];
  /** The columns of R, without what is unresolved. */
  private readonly columns: Float64Array[];
  /** Qᵀ r */
  private readonly offset: Float64Array;

  constructor(x: Float64Array, columns: Float64Array[], residuals: Float64Array, precision: number) {
    this.x = x;
    this.norms = Float64Array.from(columns, (column) => Math.sqrt(dot(column, column)));
    const reduced = columns.map((column, index) =>
      this.reduce(column.map((entry) => entry / (this.norms[index] || 1))),
    );
    const triples = singularTriples(reduced);
    this.resolved = triples.filter(({ value }) => value > precision * triples[0].value);
    this.unresolved = triples.slice(this.resolved.length);
    this.columns = reduced.map((column, index) => {
      for (const { value, left, right } of this.unresolved) addTo(column, -value * right[index], left);
      return column.map((entry) => entry * this.norms[index]);
    });
    this.offset = this.head(this.mirrored(residuals));
  }

  /** The full Gauss-Newton step within the box. */
  newton(box: Box): Step {
    return this.step(box, this.norms, Infinity);
  }

  /** The best step in the box with |scales · p| ≤ radius. Unknowns that meet a bound stay there, and the rest go on. */
  step({ lower, upper }: Box, scales: Float64Array, radius: number): Step {
    const { x, columns, offset } = this;
    const isHeld = (index: number): boolean => {
      const slope = dot(columns[index], offset);
      return (x[index] <= lower[index] && slope > 0) || (x[index] >= upper[index] && slope < 0);
    };
    let free = [...x.keys()].filter((index) => this.norms[index] > 0 && !isHeld(index));
    const p = new Float64Array(x.length);
    const blocked: number[] = [];
    for (;;) {
      const fixed = p.map((value, index) => (blocked.includes(index) ? value : 0));
      const solver = new DampedSolver(free.map((index) => columns[index].map((entry) => entry / scales[index])));
      const rest = this.after(fixed);
      const damping = solver.dampingFor(rest, Math.sqrt(Math.max(0, radius ** 2 - lengthOf(fixed, scales) ** 2)));
      const solve = (target: Float64Array): Float64Array => {
        const [scaled, full] = [solver.solve(target, damping), new Float64Array(x.length)];
        for (const [at, index] of free.entries()) full[index] = scaled[at] / scales[index];
        return full;
      };
      const aim = solve(rest);
      const boundAhead = (index: number): number => (aim[index] > p[index] ? upper[index] : lower[index]);
      const shares = free.map((index) =>
        aim[index] === p[index] ? Infinity : (boundAhead(index) - x[index] - p[index]) / (aim[index] - p[index]),
      );
      const share = Math.min(1, ...shares);
      const first = share < 1 ? free[shares.indexOf(share)] : undefined;
      const stop = first === undefined ? 0 : boundAhead(first) - x[first];
      for (const index of free) p[index] += Math.max(0, share) * (aim[index] - p[index]);
      if (first === undefined)
        return this.stepOf(p, { lower, upper }, scales, { blocked, isDamped: damping > 0 }, solve);
      p[first] = stop;
      blocked.push(first);
      free = free.filter((index) => index !== first);
    }
  }

  private stepOf(
    p: Float64Array,
    { lower, upper }: Box,
    scales: Float64Array,
    known: Pick<Step, "blocked" | "isDamped">,
    solve: (target: Float64Array) => Float64Array,
  ): Step {
    const predicted = this.after(p);
    const x = this.x.map((value, index) => {
      // Rounding must neither miss a bound nor pass it.
      if (p[index] <= lower[index] - value) return lower[index];
      return p[index] >= upper[index] - value ? upper[index] : value + p[index];
    });
    return {
      ...known,
      x,
      gain: this.offset.reduce((sum, before, row) => sum + (before - predicted[row]) * (before + predicted[row]), 0),
      length: lengthOf(p, scales),
      correction: (residuals) => solve(this.head(this.mirrored(residuals)).map((entry, row) => entry - predicted[row])),
    };
  }

  /** Qᵀ r + R p */
  private after(p: Float64Array): Float64Array {
    const sum = this.offset.slice();
    for (const [index, column] of this.columns.entries()) addTo(sum, p[index], column);
    return sum;
  }

  /** The next column of R. */
  private reduce(column: Float64Array): Float64Array {
    const row = this.mirrors.length;
    const turned = this.mirrored(column);
    const mirror = turned.slice(row);
    const diagonal = (mirror[0] > 0 ? -1 : 1) * Math.sqrt(dot(mirror, mirror));
    mirror[0] -= diagonal;
    const length = Math.sqrt(dot(mirror, mirror)) || 1;
    this.mirrors.push(mirror.map((entry) => entry / length));
    return this.head(turned.subarray(0, row)).with(row, diagonal);
  }

  private mirrored(rows: Float64Array): Float64Array {
    const turned = rows.slice();
    for (const [row, mirror] of this.mirrors.entries()) {
      const tail = turned.subarray(row);
      addTo(tail, -2 * dot(mirror, tail), mirror);
    }
    return turned;
  }

  private head(rows: Float64Array): Float64Array {
    return this.x.map((_, row) => rows[row] ?? 0);
  }
}

/** Minimizes |b + A z|² + damping · |z|². */
class DampedSolver {
  private readonly size: number;
  private readonly triples: SingularTriple[];

  constructor(columns: Float64Array[]) {
    const triples = singularTriples(columns);
    const norms = columns.map((column) => Math.sqrt(dot(column, column)));
    // A value that is mere cancellation among the columns that it combines stands for zero.
    const combined = (right: Float64Array): number => right.reduce((sum, v, at) => sum + Math.abs(v) * norms[at], 0);
    this.size = columns.length;
    this.triples = triples.filter(({ value, right }) => value > 1e-14 * combined(right));
  }

  solve(b: Float64Array, damping: number): Float64Array {
    const z = new Float64Array(this.size);
    for (const { value, left, right } of this.triples) addTo(z, -dot(left, b) / (value + damping / value), right);
    return z;
  }

  /** The least damping with |z| ≤ radius, by Newton's method on 1/|z|, which rises to it from zero (Moré, Hebden). */
  dampingFor(b: Float64Array, radius: number): number {
    if (radius === 0) return Infinity;
    const parts = this.triples.map(({ value, left }) => ({ square: value ** 2, pull: value * dot(left, b) }));
    let damping = Math.max(0, ...parts.map(({ square, pull }) => Math.abs(pull) / radius - square));
    for (let iteration = 0; iteration < 100; iteration++) {
      const squares = parts.map(({ square, pull }) => (pull / (square + damping)) ** 2);
      const length = Math.sqrt(squares.reduce((sum, term) => sum + term, 0));
      if (!(length > 1.01 * radius)) break;
      const slope = squares.reduce((sum, term, at) => sum + term / (parts[at].square + damping), 0);
      damping += ((length / radius - 1) * length ** 2) / slope;
    }
    return damping;
  }
}

export function lengthOf(p: Float64Array, scales: Float64Array): number {
  return Math.hypot(...p.map((value, index) => value * scales[index]));
}
