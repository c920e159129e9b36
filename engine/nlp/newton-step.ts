import { maxAbs } from "../linalg/dense.ts";
import type { Iterate } from "./iterate.ts";
import { KktSystem } from "./kkt.ts";

/** The Newton direction of the barrier problem at an iterate, and how far the bounds let it go. */
export class NewtonStep {
  /** Δx, then Δy. */
  readonly direction: Float64Array;
  /** The longest steps of x and of z, up to 1. */
  primalLimit = 1;
  dualLimit = 1;
  private readonly point: Iterate;
  private readonly kkt: KktSystem;
  private readonly dz: Float64Array;
  private readonly right: Float64Array;

  constructor(point: Iterate) {
    this.point = point;
    this.kkt = new KktSystem(point.form);
    this.direction = new Float64Array(point.x.length + point.y.length);
    this.right = new Float64Array(this.direction.length);
    this.dz = new Float64Array(point.z.length);
  }

  /** False if there is no direction. */
  compute(barrier: number): boolean {
    const { point, kkt, right } = this;
    const { x, y, z, unknownOf, distances, pull, constraints } = point;
    point.form.hessian(x, 1, y, kkt.hessian);
    if (!Number.isFinite(maxAbs(kkt.hessian))) {
      // As with |x|^1.5 at 0. Any symmetric matrix will do to get away from there.
      kkt.hessian.set(kkt.hessian.map((value) => (Number.isFinite(value) ? value : 0)));
    }
    kkt.jacobian.set(point.jacobian);
    kkt.sigma.fill(0);
    for (let i = 0; i < x.length; i++) right[i] = -pull[i];
    for (let row = 0; row < y.length; row++) right[x.length + row] = -constraints[row];
    for (let side = 0; side < z.length; side++) {
      kkt.sigma[unknownOf[side]] += z[side] / distances[side];
      right[unknownOf[side]] -= barrier * point.barrierSlope(side);
    }
    if (!kkt.solveCorrected(right, this.direction, barrier)) return false;
    this.complete(barrier);
    return true;
  }

  /** Replaces the direction by one that removes other residuals of the constraints, with the same factors. */
  aimAt(residuals: Float64Array, barrier: number): void {
    for (let row = 0; row < residuals.length; row++) this.right[this.point.x.length + row] = -residuals[row];
    this.kkt.solve(this.right, this.direction);
    this.complete(barrier);
  }

  /** The derivative of the barrier problem's objective along the direction. */
  slope(barrier: number): number {
    const { point, direction } = this;
    let slope = 0;
    for (let i = 0; i < point.x.length; i++) slope += point.gradient[i] * direction[i];
    for (let side = 0; side < point.z.length; side++)
      slope += barrier * point.barrierSlope(side) * direction[point.unknownOf[side]];
    return slope;
  }

  /** Too small to change x beyond rounding. */
  isTiny(): boolean {
    return this.point.x.every((value, i) => Math.abs(this.direction[i]) < 10 * Number.EPSILON * (1 + Math.abs(value)));
  }

  /** Moves the iterate, whose functions are then out of date. */
  take(length: number, dualLength = this.dualLimit): void {
    const { direction, dz } = this;
    const { all, z } = this.point;
    for (let i = 0; i < direction.length; i++) all[i] += length * direction[i];
    for (let side = 0; side < z.length; side++) z[side] += dualLength * dz[side];
  }

  /** Sets y to fit the gradient best, or to zero where that takes huge multipliers. */
  estimateMultipliers(): void {
    const { point, kkt, right, direction } = this;
    if (point.y.length === 0) return;
    right.fill(0).set(point.boundMultipliers().map((multiplier, i) => -multiplier - point.gradient[i]));
    kkt.jacobian.set(point.jacobian);
    const estimate = direction.subarray(point.x.length);
    if (kkt.solveProjection(right, direction) && maxAbs(estimate) <= 1e3) point.y.set(estimate);
    else point.y.fill(0);
    point.differentiate();
  }

  private complete(barrier: number): void {
    const { direction, dz } = this;
    const { z, signs, unknownOf, distances } = this.point;
    const share = Math.max(0.99, 1 - barrier);
    let [primal, dual] = [1, 1];
    for (let side = 0; side < z.length; side++) {
      const opening = signs[side] * direction[unknownOf[side]];
      dz[side] = (barrier - z[side] * opening) / distances[side] - z[side];
      if (opening < 0) primal = Math.min(primal, (-share * distances[side]) / opening);
      if (dz[side] < 0) dual = Math.min(dual, (-share * z[side]) / dz[side]);
    }
    this.primalLimit = primal;
    this.dualLimit = dual;
  }
}
