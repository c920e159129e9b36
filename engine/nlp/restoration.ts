import { maxAbs } from "../linalg/dense.ts";
import type { Triplets } from "../linalg/ordering.ts";
import { BarrierMethod } from "./barrier-method.ts";
import type { NlpStatus } from "./nlp.ts";
import type { EqualityForm } from "./standard-form.ts";
import { diagonal, joined } from "./vectors.ts";

/** ρ */
const PENALTY = 1000;
/** κ_resto */
const REDUCTION = 0.9;

/** Minimize ρ Σ (p + n) + ζ/2 ‖D (x − anchor)‖² with g(x) − p + n = 0 and p, n ≥ 0. The unknowns are x, p, n. */
class ElasticForm implements EqualityForm {
  readonly constraintCount: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly jacobianPattern: Triplets;
  readonly hessianPattern: Triplets;
  readonly anchor: Float64Array;
  /** ζ D² */
  private readonly weights: Float64Array;
  private readonly inner: EqualityForm;

  constructor(inner: EqualityForm) {
    const [size, count] = [inner.lower.length, inner.constraintCount];
    this.inner = inner;
    this.constraintCount = count;
    this.lower = new Float64Array(size + 2 * count);
    this.upper = new Float64Array(size + 2 * count).fill(Infinity);
    this.lower.set(inner.lower);
    this.upper.set(inner.upper);
    this.jacobianPattern = joined(inner.jacobianPattern, diagonal(count, 0, size), diagonal(count, 0, size + count));
    this.hessianPattern = joined(inner.hessianPattern, diagonal(size));
    this.anchor = new Float64Array(size);
    this.weights = new Float64Array(size);
  }

  /** ζ is the paper's √μ, but at most μ, so that in the end the anchor cannot hold x away from a feasible point. */
  weigh(barrier: number): void {
    const proximity = Math.min(barrier, Math.sqrt(barrier));
    for (const [i, value] of this.anchor.entries()) this.weights[i] = proximity / Math.max(1, value * value);
  }

  values(x: Float64Array, constraints: Float64Array): number {
    const { anchor, weights, constraintCount } = this;
    const size = anchor.length;
    let objective = 0;
    this.inner.values(x, constraints);
    for (let i = 0; i < size; i++) objective += 0.5 * weights[i] * (x[i] - anchor[i]) ** 2;
    for (let row = 0; row < constraintCount; row++) {
      constraints[row] += x[size + constraintCount + row] - x[size + row];
      objective += PENALTY * (x[size + constraintCount + row] + x[size + row]);
    }
    return objective;
  }

  derivatives(x: Float64Array, gradient: Float64Array, jacobian: Float64Array): void {
    const { anchor, weights, inner } = this;
    this.inner.derivatives(x, gradient, jacobian);
    for (let i = 0; i < anchor.length; i++) gradient[i] = weights[i] * (x[i] - anchor[i]);
    gradient.fill(PENALTY, anchor.length);
    jacobian.fill(-1, inner.jacobianPattern.rows.length).fill(1, jacobian.length - this.constraintCount);
  }

  hessian(x: Float64Array, weight: number, multipliers: Float64Array, hessian: Float64Array): void {
    const first = this.inner.hessianPattern.rows.length;
    this.inner.hessian(x, 0, multipliers, hessian);
    for (let i = 0; i < this.weights.length; i++) hessian[first + i] = weight * this.weights[i];
  }
}

/** The restoration phase, section 3.3 of the paper: it lowers the violation until the main filter takes the point. */
export class Restoration {
  private readonly main: BarrierMethod;
  private readonly form: ElasticForm;
  private readonly method: BarrierMethod;
  private readonly tolerance: number;
  private readonly residuals: Float64Array;
  /** The violation at which it last handed back, and the share of the violation that it must get down to. */
  private lastViolation = Infinity;
  private share = REDUCTION;

  constructor(main: BarrierMethod, tolerance: number) {
    this.main = main;
    this.tolerance = tolerance;
    this.form = new ElasticForm(main.point.form);
    this.method = new BarrierMethod(this.form, tolerance / 11);
    this.residuals = new Float64Array(this.form.constraintCount);
  }

  /** Moves the main point. It gives a status if the solver must end there, as when `report` does. */
  run(
    report: (objective: number, residuals: Float64Array, barrier: number) => NlpStatus | undefined,
  ): NlpStatus | undefined {
    const { main, method, form, residuals, tolerance } = this;
    const { point } = method;
    const x = point.x.subarray(0, form.anchor.length);
    const before = main.merit();
    main.filter.add(before);
    // If the main phase has got nowhere since last time, ask for more: else the two take turns on an infeasible problem.
    this.share = before.violation > REDUCTION * this.lastViolation ? Math.max(1e-3, this.share ** 3) : REDUCTION;
    this.begin();
    let status: NlpStatus | undefined;
    for (let failures = 0; !status; ) {
      if (method.lowerBarrier()) {
        form.weigh(method.barrier);
        point.evaluate();
      }
      failures = method.step() ? 0 : failures + 1;
      if (failures === 1) this.fitElastics();
      const merit = main.meritAt(x);
      this.lastViolation = merit.violation;
      if (merit.violation <= this.share * before.violation && main.filter.allows(merit)) break;
      const objective = main.point.form.values(x, residuals);
      if (point.error(0) <= (failures > 0 ? 1e4 : 1) * tolerance) {
        if (maxAbs(residuals) > 100 * tolerance) status = "infeasible";
        else if (merit.violation > REDUCTION * before.violation) status = "stalled";
        else {
          // Feasible, and yet barred: the filter remembers points from which there was no way on.
          main.filter.clear();
          break;
        }
      } else status = failures > 1 ? "stalled" : report(objective, residuals, method.barrier);
    }
    this.handBack(x);
    return status;
  }

  private begin(): void {
    const { method, form } = this;
    const [from, { point }] = [this.main.point, method];
    method.barrier = Math.max(this.main.barrier, maxAbs(from.constraints));
    form.anchor.set(from.x);
    form.weigh(method.barrier);
    point.x.set(from.x);
    point.y.fill(0);
    // The sides of x keep their order among those of p and n.
    for (let side = 0, old = 0; side < point.z.length; side++) {
      if (point.unknownOf[side] < from.x.length) point.z[side] = Math.min(PENALTY, from.z[old++]);
    }
    this.fitElastics();
  }

  /** The best p and n for the present x: equation 33. */
  private fitElastics(): void {
    const { method, residuals } = this;
    const { point, barrier } = method;
    const size = this.form.anchor.length;
    const half = barrier / (2 * PENALTY);
    this.main.point.form.values(point.x, residuals);
    for (const [row, residual] of residuals.entries()) {
      const smaller = half + (half * half) / (Math.hypot(half, residual / 2) + Math.abs(residual) / 2);
      point.x[size + row] = smaller + Math.max(0, residual);
      point.x[size + residuals.length + row] = smaller + Math.max(0, -residual);
    }
    for (const [side, i] of point.unknownOf.entries()) if (i >= size) point.z[side] = barrier / point.x[i];
    point.evaluate();
    method.begin(barrier);
  }

  private handBack(x: Float64Array): void {
    const { point, barrier } = this.main;
    point.x.set(x);
    point.y.fill(0);
    point.evaluate();
    for (const [side, distance] of point.distances.entries()) point.z[side] = Math.min(PENALTY, barrier / distance);
    this.main.resume();
  }
}
