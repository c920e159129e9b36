/** What the things that happen at an instant do to a variation. Each is built while the run is at that moment. */
import { type EventRule, STATUS } from "../compile/flat-model.ts";
import { multiplied } from "../linalg/dense.ts";
import type { ActiveSet } from "../simulate/contact/active-set.ts";
import { jumpEquations, jumpLoss } from "../simulate/equations.ts";
import type { Sliding } from "../simulate/events/sliding.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Linear } from "./linear-map.ts";
import { denseMap, type Linearizer } from "./linearizer.ts";
import { STATE } from "./variation.ts";

/** By control, then by value: the seeds of a forward sweep, or the results of a backward one. */
export type ControlParts = Float64Array[];

/** A linear change of a variation in place, and its transpose. */
export interface Change {
  forward(x: Float64Array, controls: ControlParts): void;
  backward(x: Float64Array, controls: ControlParts): void;
}

/** The entries at `targets` become the map's outputs, or with `adds` grow by them. */
function writing(targets: number[], adds: boolean, linearize: () => Linear): Change {
  return {
    forward(x) {
      const outputs = new Float64Array(targets.length);
      linearize().apply(x, outputs);
      for (const [at, target] of targets.entries()) x[target] = outputs[at] + (adds ? x[target] : 0);
    },
    backward(x) {
      const weights = new Float64Array(targets.length);
      for (const [at, target] of targets.entries()) {
        weights[at] = x[target];
        if (!adds) x[target] = 0;
      }
      linearize().pull(weights, x);
    },
  };
}

function range(first: number, length: number): number[] {
  return Array.from({ length }, (_, index) => first + index);
}

export function assignment(linearizer: Linearizer, rules: readonly EventRule[]): Change {
  const frame = linearizer.capture();
  const values = new Map(
    rules.flatMap(({ assignments }) => assignments.map(({ variable, value }) => [variable, value])),
  );
  const targets = [...values.keys()].map((variable) => linearizer.variation.indexOf(variable));
  return writing(targets, false, () => {
    linearizer.restore(frame);
    return linearizer.of([...values.values()])();
  });
}

export function keeping({ variation }: Linearizer): Change {
  const { discrete, previous, parameter } = variation;
  return {
    forward: (x) => void x.copyWithin(previous, discrete, previous),
    backward(x) {
      for (let at = previous; at < parameter; at++) x[at - previous + discrete] += x[at];
      x.fill(0, previous, parameter);
    },
  };
}

export function controlValue({ variation }: Linearizer, index: number, k: number): Change {
  const at = variation.indexOf(variation.model.controls[index].variable);
  return {
    forward(x, controls) {
      x[at] = controls[index][k];
    },
    backward(x, controls) {
      controls[index][k] += x[at];
      x[at] = 0;
    },
  };
}

/** What is made zero in the rows that are held: γ⁺ + e γ⁻, γ⁺, or the gap. */
export type Jump = "elastic" | "plastic" | "position";

/**
 * A jump along M⁻¹W under an active set. Without `impulses` nothing moves, but the variation is still projected onto
 * the closed contacts. That stands for the bounces, too small to follow, that a varied run would have there.
 */
export function contactJump(linearizer: Linearizer, jump: Jump, set: ActiveSet, impulses?: Float64Array): Change {
  const { workspace, dynamics } = linearizer.system;
  const { model } = workspace;
  const { graph, constraints, coordinates, rows } = model;
  const before = workspace.variables.slice();
  workspace.accelerations.fill(0);
  workspace.multipliers.fill(0);
  if (impulses) {
    workspace.multipliers.set(impulses);
    dynamics.mechanism.push(impulses, workspace.accelerations);
  }
  constraints.forEach(({ kind }, index) => {
    const closed = jump === "position" && kind !== "contact" ? 0 : set.closed[index];
    const direction = impulses ? set.direction.subarray(2 * index, 2 * index + 2) : [0, 0];
    workspace.status.set([closed, jump === "position" ? 0 : set.stuck[index], ...direction], index * STATUS.count);
  });
  const variables = workspace.variables.slice();
  const softness = rows.map((_, row) => set.softness(row));
  workspace.variables.set(before);

  const n = coordinates.length;
  const losses = jump !== "position" && model.dissipated >= 0 ? [STATE + 2 * n + model.dissipated] : [];
  const offsets = (): Node[] => {
    const byRow = rows.map(({ velocity }) => (jump === "position" ? ZERO : velocity));
    for (const { normal, gap, restitution } of constraints.filter((constraint) => constraint.normal >= 0)) {
      if (jump === "position") byRow[normal] = gap;
      if (jump === "elastic") byRow[normal] = graph.multiply(graph.add(ONE, restitution), byRow[normal]);
    }
    return byRow;
  };
  return writing([...range(STATE + (jump === "position" ? 0 : n), n), ...losses], true, () => {
    const map = linearizer.map(jump, () => ({
      outputs: [
        ...range(0, n).map((index) => graph.variable(Kind.acceleration, index)),
        ...losses.map(() => jumpLoss(model)),
      ],
      equations: () => jumpEquations(model, offsets(), jump === "elastic"),
    }));
    workspace.variables.set(variables);
    map.update((row) => softness[row]);
    return map;
  });
}

/** A varied state that lies beside the sliding surfaces is driven onto them at once, along the sides' difference. */
export function landing(linearizer: Linearizer, sliding: Sliding): Change {
  const frame = linearizer.capture();
  const { workspace, switches } = linearizer.system;
  return writing(range(STATE, workspace.y.length), true, () => {
    linearizer.restore(frame);
    const { steering } = linearizer.mixed(linearizer.rateNodes, sliding);
    const distances = linearizer.rowsOf(sliding.surfaces.map(({ index }) => switches.definitions[index].argument));
    return denseMap(multiplied(steering, distances).map((row) => row.map((entry) => -entry)));
  });
}
