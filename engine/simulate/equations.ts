/**
 * What the solvers compute with numbers, written as nodes so that it can be differentiated. Accelerations, multipliers
 * and unknowns stay variables, each with an equation that is zero, and the status variables say which equations hold.
 */
import { type Model, STATUS } from "../compile/flat-model.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";

/** ẏ */
export function rateEquations(model: Model): Node[] {
  const { graph, coordinates, rows } = model;
  const tangents = model.constraints.flatMap((constraint) => constraint.tangents).filter((row) => rows[row].dissipates);
  const power = graph.sum(
    tangents.map((row) => graph.multiply(graph.variable(Kind.multiplier, row), rows[row].velocity)),
  );
  return [
    ...coordinates.map((_, index) => graph.variable(Kind.velocity, index)),
    ...coordinates.map((_, index) => graph.variable(Kind.acceleration, index)),
    ...model.states.map(({ rate }, index) => (index === model.dissipated ? graph.subtract(rate, power) : rate)),
  ];
}

/** Between events. `creep` is that of `Dynamics`. */
export function forceEquations(model: Model, creep: number): Node[] {
  const { graph, rows } = model;
  const slip = (row: number, last: Node): Node =>
    graph.add(rows[row].velocity, graph.multiply(graph.constant(creep), last));
  return [
    ...balance(model, model.force),
    ...rowLaws(
      model,
      rows.map(({ bias }, row) => graph.add(bias, response(model, row))),
      slip,
      ONE,
    ),
    ...model.unknowns.map(({ residual }) => residual),
  ];
}

/**
 * At an instant, where the acceleration variables stand for the jump in velocity or position and the multipliers for
 * impulses. A row that is held has `offsets[row]` + J · jump = 0.
 */
export function jumpEquations(model: Model, offsets: Node[], slipsAfterJump: boolean): Node[] {
  const { graph, rows } = model;
  const slip = (row: number, last: Node): Node =>
    slipsAfterJump ? graph.add(rows[row].velocity, response(model, row)) : last;
  return [
    ...balance(
      model,
      model.force.map(() => ZERO),
    ),
    ...rowLaws(
      model,
      offsets.map((offset, row) => graph.add(offset, response(model, row))),
      slip,
      ZERO,
    ),
    ...model.unknowns.map(({ residual, needsResponse }, index) =>
      needsResponse ? graph.variable(Kind.unknown, index) : residual,
    ),
  ];
}

/** −Λ · (γ + J · jump / 2), in the variables of `jumpEquations`. */
export function jumpLoss(model: Model): Node {
  const { graph } = model;
  const terms = model.rows.map(({ velocity, dissipates }, row) => {
    const mean = graph.add(velocity, graph.multiply(graph.constant(0.5), response(model, row)));
    return dissipates ? graph.multiply(graph.variable(Kind.multiplier, row), mean) : ZERO;
  });
  return graph.negate(graph.sum(terms));
}

/** J a, for one row. */
export function response({ graph, rows }: Model, row: number): Node {
  return graph.sum(
    [...rows[row].sensing].map(([at, node]) => graph.multiply(node, graph.variable(Kind.acceleration, at))),
  );
}

/** applied + W λ − M a */
function balance({ graph, mass, rows }: Model, applied: Node[]): Node[] {
  const terms = applied.map((force) => [force]);
  for (const { row, column, node } of mass)
    terms[row].push(graph.negate(graph.multiply(node, graph.variable(Kind.acceleration, column))));
  for (const [row, { acting }] of rows.entries()) {
    for (const [at, node] of acting) terms[at].push(graph.apply(Op.scale, graph.variable(Kind.multiplier, row), node));
  }
  return terms.map((parts) => graph.sum(parts));
}

/** `slipOf` gives the slip of a round cone's row, from its last direction. `duration` is that of `ActiveSet`. */
function rowLaws(model: Model, held: Node[], slipOf: (row: number, last: Node) => Node, duration: Node): Node[] {
  const { graph } = model;
  const multiplier = (row: number): Node => graph.variable(Kind.multiplier, row);
  const laws: Node[] = [];
  model.constraints.forEach(({ normal, tangents, mu, limit }, index) => {
    const status = (which: number): Node => graph.variable(Kind.status, index * STATUS.count + which);
    if (normal >= 0) laws[normal] = graph.select(status(STATUS.closed), held[normal], multiplier(normal));
    const bound = normal >= 0 ? graph.multiply(mu, multiplier(normal)) : graph.multiply(limit, duration);
    const last = tangents.map((_, axis) => status(STATUS.direction + axis));
    const slip = tangents.map((row, axis) => slipOf(row, last[axis]));
    const size = (vector: Node[]): Node => graph.sum(vector.map((entry) => graph.multiply(entry, entry)));
    for (const [axis, row] of tangents.entries()) {
      const direction = tangents.length === 1 ? last[0] : graph.divide(slip[axis], graph.apply(Op.sqrt, size(slip)));
      const friction = graph.select(size(last), graph.multiply(bound, direction), ZERO);
      laws[row] = graph.select(status(STATUS.stuck), held[row], graph.add(multiplier(row), friction));
    }
  });
  return laws;
}
