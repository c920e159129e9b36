import { type Model, STATUS } from "../../compile/flat-model.ts";
import { jacobian } from "../../symbolic/derivatives.ts";
import { type Node, ONE, ZERO } from "../../symbolic/graph.ts";
import { Op } from "../../symbolic/operations.ts";
import { Kind, RESPONSE } from "../../symbolic/variables.ts";
import type { Dynamics } from "../dynamics.ts";
import type { Linearization } from "../integrators/linearization.ts";

const VARIABLES = Kind.position | Kind.velocity | Kind.state | RESPONSE | Kind.unknown;

/** The model's sparse Jacobian from the expression graph, for whatever the contacts are doing. */
export function exactJacobian(dynamics: Dynamics): Linearization {
  const { workspace, mechanism, forces } = dynamics;
  const { model } = workspace;
  const equations = allEquations(model, dynamics.creep);
  // The workspace holds time, then these variables in the order of the equations.
  const entries = jacobian(model.graph, equations, VARIABLES).flatMap((gradient, row) =>
    [...gradient].map(([variable, node]) => ({ row, column: workspace.slotOf(variable) - 1, node })),
  );
  const firstRow = workspace.y.length + model.coordinates.length;
  const diagonal = model.rows.map((_, row) => ({ row: firstRow + row, column: firstRow + row }));
  const kernel = workspace.kernel(entries.map(({ node }) => node));
  const values = new Float64Array(entries.length + diagonal.length);
  const evaluate = (t: number, y: Float64Array): Float64Array => {
    workspace.load(t, y);
    dynamics.solve();
    values.set(kernel.run());
    // Redundant or immobile rows would leave the matrix singular.
    for (const [row, mobility] of mechanism.mobility.entries()) {
      values[entries.length + row] = mobility === 0 ? 1e-9 : forces.set.isRedundant ? 1e-9 * mobility : 0;
    }
    return values;
  };
  return { size: equations.length, entries: [...entries, ...diagonal], evaluate };
}

/** ẏ, then what is zero for the accelerations, the forces and the unknowns. */
function allEquations(model: Model, creep: number): Node[] {
  const { graph, coordinates, rows } = model;
  const acceleration = (index: number): Node => graph.variable(Kind.acceleration, index);
  const multiplier = (row: number): Node => graph.variable(Kind.multiplier, row);
  const balance = model.force.map((force) => [force]);
  for (const { row, column, node } of model.mass)
    balance[row].push(graph.negate(graph.multiply(node, acceleration(column))));
  for (const [row, { acting }] of rows.entries()) {
    for (const [coordinate, node] of acting) balance[coordinate].push(graph.apply(Op.scale, multiplier(row), node));
  }
  const held = rows.map(({ bias, sensing }) =>
    graph.sum([bias, ...[...sensing].map(([coordinate, node]) => graph.multiply(node, acceleration(coordinate)))]),
  );
  const rowEquations: Node[] = [];
  model.constraints.forEach(({ normal, tangents, mu, limit }, index) => {
    const status = (which: number): Node => graph.variable(Kind.status, index * STATUS.count + which);
    if (normal >= 0) rowEquations[normal] = graph.select(status(STATUS.closed), held[normal], multiplier(normal));
    const bound = normal >= 0 ? graph.multiply(mu, multiplier(normal)) : limit;
    let direction = tangents.map((_, axis) => status(STATUS.direction + axis));
    if (tangents.length === 2) {
      const slip = tangents.map((row, axis) =>
        graph.add(rows[row].velocity, graph.multiply(graph.constant(creep), direction[axis])),
      );
      const speed = graph.apply(Op.sqrt, graph.sum(slip.map((entry) => graph.multiply(entry, entry))));
      direction = slip.map((entry) => graph.divide(entry, speed));
    }
    for (const [axis, row] of tangents.entries()) {
      const friction = graph.select(
        normal >= 0 ? status(STATUS.closed) : ONE,
        graph.multiply(bound, direction[axis]),
        ZERO,
      );
      rowEquations[row] = graph.select(status(STATUS.stuck), held[row], graph.add(multiplier(row), friction));
    }
  });
  return [
    ...coordinates.map((_, index) => graph.variable(Kind.velocity, index)),
    ...coordinates.map((_, index) => acceleration(index)),
    // The dissipated energy uses every velocity and acts on none, so its row would only fill the matrix.
    ...model.states.map(({ rate }, index) => (index === model.dissipated ? ZERO : rate)),
    ...balance.map((terms) => graph.sum(terms)),
    ...rowEquations,
    ...model.unknowns.map(({ residual }) => residual),
  ];
}
