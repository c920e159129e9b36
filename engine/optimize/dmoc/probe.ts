/** The simulator's own equations, at any state and from any state. */
import { type Dense, tabulate } from "../../linalg/dense.ts";
import { Dop853 } from "../../simulate/integrators/dop853.ts";
import { createSystem, type System } from "../../simulate/solvers/solver.ts";
import { Workspace } from "../../simulate/workspace.ts";
import type { Kernel } from "../../symbolic/codegen.ts";
import type { Node } from "../../symbolic/graph.ts";
import type { Problem } from "../problem.ts";
import type { Equations } from "./equations.ts";
import { parametersOf } from "./motion.ts";

const TOLERANCE = 1e-12;
/** The most attempts within one step of the grid. */
const MOST_ATTEMPTS = 2000;

export class Probe {
  /** y at t = 0. */
  readonly initial: number[];
  private readonly system: System;
  private readonly equations: Equations;
  private readonly switches: number[];
  private readonly slots: number[];
  private readonly controlSlots: number[];
  private readonly kernels = new Map<readonly Node[], Kernel>();
  private readonly massNodes: Node[];
  private integrator?: Dop853;

  constructor({ model, parameters }: Problem, equations: Equations, designs: readonly number[]) {
    const workspace = new Workspace(model, { parameters: { ...parameters, ...parametersOf(model, designs) } });
    workspace.loadInitialValues();
    this.system = createSystem(workspace, 1);
    this.equations = equations;
    this.switches = [...model.switches.keys()].filter((index) => model.switches[index].drives);
    this.slots = equations.variables.map((variable) => workspace.slotOf(variable));
    this.controlSlots = model.controls.map(({ variable }) => workspace.slotOf(variable));
    this.massNodes = model.mass.map(({ node }) => node);
    this.initial = this.slots.map((slot) => workspace.variables[slot]);
  }

  /** Solves the equations of motion there. All that is read afterwards is of this point. */
  at(t: number, y: ArrayLike<number>, controls: readonly number[], held: readonly number[] = []): this {
    const { workspace, dynamics } = this.system;
    const { closed } = dynamics.forces.set;
    closed.fill(0);
    for (const index of held) closed[index] = 1;
    dynamics.publish();
    for (const [at, slot] of this.controlSlots.entries()) workspace.variables[slot] = controls[at];
    // A point that could not be solved must not be the first guess for the next.
    if (!workspace.unknowns.every(Number.isFinite)) workspace.unknowns.fill(0);
    this.solve(t, y);
    return this;
  }

  /** Give the same list each time, so that its code is found again. */
  read(nodes: readonly Node[]): number[] {
    const kernel = this.kernels.get(nodes) ?? this.system.workspace.kernel(nodes);
    this.kernels.set(nodes, kernel);
    return Array.from(kernel.run());
  }

  accelerations(): number[] {
    return Array.from(this.system.workspace.accelerations);
  }

  mass(): Dense {
    const { model, q } = this.system.workspace;
    const matrix = tabulate(q.length, q.length, () => 0);
    for (const [at, value] of this.read(this.massNodes).entries())
      matrix[model.mass[at].row][model.mass[at].column] = value;
    return matrix;
  }

  /** Follows the smooth motion from the present point for h seconds, and stays there. Undefined if it cannot. */
  advance(h: number): number[] | undefined {
    const { workspace } = this.system;
    const y = Float64Array.from(this.slots, (slot) => workspace.variables[slot]);
    const rate = y.slice();
    const tolerances = y.map(() => TOLERANCE);
    this.integrator ??= new Dop853({
      size: y.length,
      rates: (t, state, out) => {
        this.solve(t, state);
        this.writeRates(out);
      },
      atol: tolerances,
      rtol: tolerances,
    });
    const { integrator } = this;
    const start = workspace.t;
    this.writeRates(rate);
    for (let done = 0, length = h, attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
      const isLast = length >= h - done;
      if (isLast) length = h - done;
      const error = integrator.attempt(start + done, y, rate, length);
      if (error <= 1) {
        if (isLast) return Array.from(integrator.end);
        done += length;
        y.set(integrator.end);
        rate.set(integrator.endRate);
      }
      length *= Math.max(0.2, Math.min(5, 0.8 * error ** (-1 / integrator.errorOrder)));
    }
    return undefined;
  }

  private solve(t: number, y: ArrayLike<number>): void {
    const { workspace, dynamics, switches } = this.system;
    const { slots } = this;
    workspace.t = t;
    for (let i = 0; i < slots.length; i++) workspace.variables[slots[i]] = y[i];
    switches.follow(this.switches);
    dynamics.solve();
  }

  private writeRates(out: Float64Array): void {
    const { workspace, dynamics } = this.system;
    const { v, accelerations, model } = workspace;
    const { variables } = this.equations;
    out.set(v);
    out.set(accelerations, v.length);
    if (out.length === 2 * v.length) return;
    const rates = dynamics.ratesOfStates();
    for (let i = 2 * v.length; i < out.length; i++) out[i] = rates[model.graph.detail(variables[i])];
  }
}
