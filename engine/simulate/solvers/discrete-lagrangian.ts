import { maxAbs } from "../../linalg/dense.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import { refuseNonFinite, type System } from "./solver.ts";

const MOST_ITERATIONS = 200;

/** Numbers for the solver, or the nodes of a graph for the method `dmoc`. */
interface Arithmetic {
  constant(value: number): number;
  add(a: number, b: number): number;
  multiply(a: number, b: number): number;
}

const NUMBERS: Arithmetic = { constant: (value) => value, add: (a, b) => a + b, multiply: (a, b) => a * b };

export const [STEP_START, STEP_END] = [-0.5, 0.5];

/** The forced discrete Legendre transform: the momentum at one end of a step, from p and F at its midpoint. */
export function discreteMomentum(arithmetic: Arithmetic, end: number, h: number, p: number, force: number): number {
  return arithmetic.add(p, arithmetic.multiply(arithmetic.multiply(arithmetic.constant(end), h), force));
}

/**
 * The step of the discrete Lagrangian L_d = h L((q₀ + q₁)/2, (q₁ − q₀)/h). With p = ∂L/∂v and F = ∂L/∂q + Q taken at
 * that midpoint, the forced discrete Euler-Lagrange equations are
 *
 *     p₀ = p − h F / 2 − W(q₀) Λ,      p₁ = p + h F / 2 + W(q₁) Λ',
 *
 * where Λ keeps the closed gaps at zero at q₁, and Λ' their velocities. States follow by the midpoint rule.
 */
export class DiscreteLagrangian {
  readonly gaps: Kernel;
  private readonly system: System;
  /** p, then F. */
  private readonly kernel: Kernel;
  private readonly middle: Float64Array;
  private readonly target: Float64Array;
  private readonly change: Float64Array;

  constructor(system: System) {
    const { workspace } = system;
    const { momentum, momentumRate, constraints } = workspace.model;
    this.system = system;
    this.kernel = workspace.kernel([...momentum, ...momentumRate]);
    this.gaps = workspace.kernel(constraints.map(({ gap }) => gap));
    this.middle = workspace.y.slice();
    this.target = workspace.q.slice();
    this.change = workspace.q.slice();
  }

  /** Steps from y at time t to `out`, and leaves that state in the workspace. */
  step(t: number, y: Float64Array, h: number, out: Float64Array): void {
    const { workspace, dynamics } = this.system;
    const { middle, target, change } = this;
    const n = target.length;
    this.load(t, y);
    dynamics.solve();
    dynamics.rates(middle);
    refuseNonFinite(workspace, middle);
    for (let i = 0; i < middle.length; i++) middle[i] = y[i] + (h / 2) * middle[i];
    const start = this.kernel.run();
    for (let i = 0; i < n; i++) target[i] = start[i];

    // M(q₀) stands in for the Jacobian, which converges for any step that resolves the motion.
    for (let iteration = 0, last = Infinity; ; iteration++) {
      const size = this.improve(t, y, h, out);
      if (size <= 1e-15 || (size >= last && size <= 1e-10)) break;
      if (iteration >= MOST_ITERATIONS || !Number.isFinite(size)) this.refuseStep(t);
      last = size;
    }

    const { values } = this.kernel;
    for (let i = 0; i < n; i++) target[i] = discreteMomentum(NUMBERS, STEP_END, h, values[i], values[n + i]);
    this.extend(y, h, out);
    this.load(t + h, out);
    dynamics.mechanism.update();
    this.kernel.run();
    for (let i = 0; i < n; i++) change[i] = target[i] - values[i];
    dynamics.mechanism.mass.solve(change);
    this.keepClosed((index) => dynamics.mechanism.rowVelocity[workspace.model.constraints[index].normal]);
    for (let i = 0; i < n; i++) out[n + i] += change[i];
    workspace.load(t + h, out);
  }

  private load(t: number, y: Float64Array): void {
    const { workspace, dynamics, switches } = this.system;
    workspace.load(t, y);
    switches.follow(switches.watched);
    dynamics.prepare();
  }

  /** The end of the step that belongs to the present midpoint, still with the mean velocity. */
  private extend(y: Float64Array, h: number, out: Float64Array): void {
    const { middle } = this;
    const n = this.target.length;
    for (let i = 0; i < n; i++) {
      out[i] = y[i] + h * middle[n + i];
      out[n + i] = middle[n + i];
    }
    for (let i = 2 * n; i < y.length; i++) out[i] = 2 * middle[i] - y[i];
  }

  /** One iteration on the midpoint. Returns the size of the correction, relative to the state. */
  private improve(t: number, y: Float64Array, h: number, scratch: Float64Array): number {
    const { workspace, dynamics } = this.system;
    const { middle, target, change } = this;
    const n = target.length;
    if (dynamics.isConstrained) {
      this.extend(y, h, scratch);
      this.load(t + h, scratch);
      this.gaps.run();
    }
    for (let i = 0; i < n; i++) middle[i] = y[i] + (h / 2) * middle[n + i];
    this.load(t + h / 2, middle);
    workspace.statistics.evaluations++;
    const values = this.kernel.run();
    for (let i = 0; i < n; i++)
      change[i] = target[i] - discreteMomentum(NUMBERS, STEP_START, h, values[i], values[n + i]);
    dynamics.mechanism.mass.solve(change);
    this.keepClosed((index) => this.gaps.values[index] / h);
    // A closed gap is known to the rounding of the positions, which a short step magnifies.
    const noise = dynamics.isConstrained ? (1e-3 * maxAbs(workspace.q)) / h : 0;
    let size = maxAbs(change) / (1e-6 + maxAbs(workspace.v) + noise);
    for (let i = 0; i < n; i++) middle[n + i] += change[i];
    const rates = dynamics.ratesOfStates();
    for (let i = 2 * n; i < y.length; i++) {
      const next = y[i] + (h / 2) * rates[i - 2 * n];
      size = Math.max(size, Math.abs(next - middle[i]) / (1e-6 + Math.abs(next)));
      middle[i] = next;
    }
    return size;
  }

  /** Adds to `change` what makes error + J · change zero at each closed contact. */
  private keepClosed(errorOf: (index: number) => number): void {
    const { dynamics, workspace } = this.system;
    if (!dynamics.isConstrained) return;
    const { forces, impulses, mechanism } = dynamics;
    impulses.set.releaseAll();
    impulses.set.closed.set(forces.set.closed);
    for (const [index, { normal }] of workspace.model.constraints.entries()) {
      impulses.b[normal] = errorOf(index) + mechanism.along(normal, this.change);
    }
    mechanism.push(impulses.set.solve(impulses.b), this.change);
  }

  private refuseStep(t: number): never {
    const { workspace } = this.system;
    const sizes = [...this.middle.keys()].map((i) =>
      workspace.originOf(i).block === undefined ? 0 : Math.abs(this.middle[i]),
    );
    const origin = workspace.originOf(Math.max(0, sizes.indexOf(maxAbs(sizes))));
    workspace.t = t;
    return workspace.stop(
      origin,
      `the step is too long for how fast "${origin.name}" moves. Use a shorter "step", or the solver "auto".`,
    );
  }
}
