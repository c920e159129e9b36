import { applied, type Dense, inverted, multiplied, tabulate } from "../linalg/dense.ts";
import { forceEquations, rateEquations } from "../simulate/equations.ts";
import type { Sliding } from "../simulate/events/sliding.ts";
import type { System } from "../simulate/solvers/solver.ts";
import type { Node } from "../symbolic/graph.ts";
import { type Implicit, type Linear, LinearMap } from "./linear-map.ts";
import { STATE, TIME, type Variation } from "./variation.ts";

/** Everything that the equations read at one moment of a run. */
export interface Frame {
  variables: Float64Array;
  closed: Uint8Array;
  stuck: Uint8Array;
  direction: Float64Array;
  sliding?: Sliding;
}

/** Linearizes nodes at the workspace's state, with the equations of motion solved and sliding taken into account. */
export type Linearize = () => Linear;

/** Goes back to moments of a finished run, and linearizes there. */
export class Linearizer {
  readonly system: System;
  readonly variation: Variation;
  readonly rateNodes: Node[];
  private readonly maps = new Map<string, LinearMap>();

  constructor(system: System, variation: Variation) {
    this.system = system;
    this.variation = variation;
    this.rateNodes = variation.remember("rates", () => rateEquations(system.workspace.model));
  }

  capture(): Frame {
    const { workspace, dynamics, flow } = this.system;
    const { closed, stuck, direction } = dynamics.forces.set;
    const sets = { closed: closed.slice(), stuck: stuck.slice(), direction: direction.slice() };
    return { variables: workspace.variables.slice(), ...sets, sliding: flow.sliding };
  }

  restore(frame: Frame): void {
    const { workspace, dynamics, flow } = this.system;
    const { set } = dynamics.forces;
    workspace.variables.set(frame.variables);
    set.closed.set(frame.closed);
    set.stuck.set(frame.stuck);
    set.direction.set(frame.direction);
    flow.sliding = frame.sliding;
  }

  /** The variation that letting time pass would make: (1, ẏ). */
  motion(): Float64Array {
    const { workspace, flow } = this.system;
    const motion = new Float64Array(this.variation.size);
    motion[TIME] = 1;
    flow.rates(workspace.t, workspace.y, motion.subarray(STATE, this.variation.discrete));
    return motion;
  }

  map(key: string, problem: () => Implicit): LinearMap {
    const map = this.maps.get(key) ?? new LinearMap(this.system.workspace, this.variation, key, problem);
    this.maps.set(key, map);
    return map;
  }

  of(outputs: Node[]): Linearize {
    const { workspace, dynamics, switches, flow } = this.system;
    const map = this.flowMap(outputs);
    const update = (): boolean => {
      if (map.isImplicit) dynamics.solve();
      return map.update(this.softness);
    };
    return () => {
      if (flow.sliding) return denseMap(this.mixed(outputs, flow.sliding).matrix);
      if (update()) return map;
      // As in `Flow.observe`: a held switch may be a rounding error past the end of its branch.
      const held = workspace.modes.slice();
      switches.follow([...held.keys()]);
      update();
      workspace.modes.set(held);
      return map;
    };
  }

  /** The gradient of each node, as a row over a variation. */
  rowsOf(outputs: Node[]): Dense {
    return this.rows(this.of(outputs)(), outputs.length);
  }

  /**
   * The outputs of a sliding motion, whose shares α vary so as to keep the surfaces' rates r at zero. `steering` is
   * (∂o/∂α)(∂r/∂α)⁻¹.
   */
  mixed(outputs: Node[], sliding: Sliding): { matrix: Dense; steering: Dense } {
    const { workspace, switches } = this.system;
    const nodes = [...outputs, ...sliding.surfaces.map(({ index }) => switches.definitions[index].rate as Node)];
    const [map, kernel] = [this.flowMap(nodes), workspace.kernel(nodes)];
    sliding.solve(() => {}, new Float64Array(0));
    const { shares } = sliding;
    const sides = sliding.onEachSide(() => {
      map.update(this.softness);
      return { values: [...kernel.run()], rows: this.rows(map, nodes.length) };
    });
    const mix = (weights: number[], entry: (side: (typeof sides)[number]) => number): number =>
      sides.reduce((sum, side, corner) => sum + weights[corner] * entry(side), 0);
    const weights = sliding.weights(shares);
    const slopes = shares.map((share, j) =>
      sliding.weights(shares.with(j, share + 1)).map((weight, c) => weight - weights[c]),
    );
    const byShare = tabulate(nodes.length, shares.length, (i, j) => mix(slopes[j], ({ values }) => values[i]));
    const held = tabulate(nodes.length, this.variation.size, (i, j) => mix(weights, ({ rows }) => rows[i][j]));
    const count = outputs.length;
    // As in `Sliding`, the small shift lets two switches on one surface share the work.
    const shifted = byShare.slice(count).map((row, i) => row.with(i, row[i] * (1 + 1e-12)));
    const steering = multiplied(byShare.slice(0, count), inverted(shifted));
    const correction = multiplied(steering, held.slice(count));
    return { matrix: correction.map((row, i) => row.map((entry, j) => held[i][j] - entry)), steering };
  }

  private readonly softness = (row: number): number => this.system.dynamics.forces.set.softness(row);

  private flowMap(outputs: Node[]): LinearMap {
    const { workspace, dynamics } = this.system;
    return this.map(`${dynamics.creep} ${outputs}`, () => ({
      outputs,
      equations: () => forceEquations(workspace.model, dynamics.creep),
    }));
  }

  private rows(map: Linear, count: number): Dense {
    return Array.from({ length: count }, (_, index) => {
      const row = new Float64Array(this.variation.size);
      map.pull(new Float64Array(count).with(index, 1), row);
      return [...row];
    });
  }
}

export function denseMap(matrix: Dense): Linear {
  return {
    apply: (x, out) => out.set(applied(matrix, x)),
    pull: (weights, x) => {
      for (const [i, row] of matrix.entries()) for (const [j, entry] of row.entries()) x[j] += weights[i] * entry;
    },
  };
}
