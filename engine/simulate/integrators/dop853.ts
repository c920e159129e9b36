import { firstNonFinite } from "../../linalg/dense.ts";
import { DENSE, ERROR_3, ERROR_5, NODES, STAGES } from "./dop853-table.ts";
import { errorNorm, type Integrator, type Interpolant, type Ode } from "./integrator.ts";

/** A row of the table without its zeros. */
interface Weights {
  stages: Int32Array;
  factors: Float64Array;
}

function compact(row: number[]): Weights {
  const stages = [...row.keys()].filter((stage) => row[stage] !== 0);
  return { stages: Int32Array.from(stages), factors: Float64Array.from(stages, (stage) => row[stage]) };
}

const [STAGE_WEIGHTS, DENSE_WEIGHTS, [FIFTH, THIRD]] = [STAGES, DENSE, [ERROR_5, ERROR_3]].map((rows) =>
  rows.map(compact),
);
const END = 12;
const TERMS = 8;

/** The explicit Runge-Kutta method of order 8 by Dormand and Prince. */
export class Dop853 implements Integrator {
  readonly errorOrder = 8;
  readonly rowsPerStep = 6;
  readonly end: Float64Array;
  readonly endRate: Float64Array;
  /** An estimate of h·|λ| for the fastest mode. The method is stable up to about 6. */
  stiffness = 0;
  private readonly ode: Ode;
  private readonly start: Float64Array;
  private readonly stage: Float64Array;
  private readonly error: Float64Array;
  private readonly zeros: Float64Array;
  /** The rates of all stages, one after another, and a view of each. */
  private readonly all: Float64Array;
  private readonly k: Float64Array[];
  /** The interpolant: its terms for one entry of y, then for the next. */
  private readonly terms: Float64Array;
  private hasInterpolant = false;
  private t = 0;
  private h = 0;

  constructor(ode: Ode) {
    const { size } = ode;
    const vector = (): Float64Array => new Float64Array(size);
    this.ode = ode;
    [this.end, this.start, this.stage, this.error, this.zeros] = Array.from({ length: 5 }, vector);
    this.all = new Float64Array(NODES.length * size);
    this.k = NODES.map((_, stage) => this.all.subarray(stage * size, (stage + 1) * size));
    this.endRate = this.k[END];
    this.terms = new Float64Array(TERMS * size);
  }

  attempt(t: number, y: Float64Array, rate: Float64Array, h: number): number {
    const { ode, start, end, error, stage, k } = this;
    this.t = t;
    this.h = h;
    this.hasInterpolant = false;
    start.set(y);
    k[0].set(rate);
    for (let index = 1; index < END; index++) this.takeStage(index);
    this.combine(start, STAGE_WEIGHTS[END], end);
    this.combine(this.zeros, FIFTH, error);
    const fifth = errorNorm(ode, error, start, end);
    this.combine(this.zeros, THIRD, error);
    const third = errorNorm(ode, error, start, end);
    if (fifth + third === Infinity) return Infinity;
    const estimate = fifth === 0 ? 0 : fifth / Math.sqrt(1 + 0.01 * (third / fifth) ** 2);
    if (estimate > 1) return estimate;
    ode.rates(t + h, end, k[END]);
    if (firstNonFinite(k[END]) >= 0 || firstNonFinite(end) >= 0) return Infinity;
    // The last stage is also at t + h, so the two differ by the Jacobian times their distance.
    let [rateChange, distance] = [0, 0];
    for (let i = 0; i < end.length; i++) {
      const weight = 1 / (ode.atol[i] + ode.rtol[i] * Math.abs(end[i]));
      rateChange += ((k[END][i] - k[END - 1][i]) * weight) ** 2;
      distance += ((end[i] - stage[i]) * weight) ** 2;
    }
    this.stiffness = distance > 0 ? h * Math.sqrt(rateChange / distance) : 0;
    return estimate;
  }

  interpolate(theta: number, out: Float64Array): void {
    if (theta <= 0 || theta >= 1) {
      out.set(theta <= 0 ? this.start : this.end);
      return;
    }
    evaluate(this.interpolant(), theta, out);
  }

  keep(): Interpolant {
    const terms = this.interpolant().slice();
    return (theta, out) => evaluate(terms, theta, out);
  }

  forget(): void {
    this.stiffness = 0;
  }

  private takeStage(index: number): void {
    this.combine(this.start, STAGE_WEIGHTS[index], this.stage);
    this.ode.rates(this.t + NODES[index] * this.h, this.stage, this.k[index]);
  }

  /** out = base + h Σ factor · k */
  private combine(base: Float64Array, { stages, factors }: Weights, out: Float64Array): void {
    const { all, h } = this;
    const size = out.length;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let term = 0; term < stages.length; term++) sum += factors[term] * all[stages[term] * size + i];
      out[i] = base[i] + h * sum;
    }
  }

  private interpolant(): Float64Array {
    const { start, end, terms, stage, k, h } = this;
    if (this.hasInterpolant) return terms;
    for (let index = END + 1; index < NODES.length; index++) this.takeStage(index);
    for (let i = 0; i < start.length; i++) {
      const change = end[i] - start[i];
      terms[TERMS * i] = start[i];
      terms[TERMS * i + 1] = change;
      terms[TERMS * i + 2] = h * k[0][i] - change;
      terms[TERMS * i + 3] = 2 * change - h * (k[0][i] + k[END][i]);
    }
    for (let term = 0; term < DENSE_WEIGHTS.length; term++) {
      this.combine(this.zeros, DENSE_WEIGHTS[term], stage);
      for (let i = 0; i < start.length; i++) terms[TERMS * i + 4 + term] = stage[i];
    }
    this.hasInterpolant = true;
    return terms;
  }
}

function evaluate(terms: Float64Array, theta: number, out: Float64Array): void {
  const rest = 1 - theta;
  for (let i = 0, at = 0; i < out.length; i++, at += TERMS) {
    const high = terms[at + 4] + theta * (terms[at + 5] + rest * (terms[at + 6] + theta * terms[at + 7]));
    out[i] = terms[at] + theta * (terms[at + 1] + rest * (terms[at + 2] + theta * (terms[at + 3] + rest * high)));
  }
}
