/** Lagrange's equations and the constraint rows, from energies and virtual work. */
import { fail, problem } from "../diagnostic.ts";
import { directionalDerivative, type Gradient, jacobian, pullBack, type Weighted } from "../symbolic/derivatives.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { postorder, substitute, variablesIn } from "../symbolic/traverse.ts";
import { CONTINUOUS, Kind, RESPONSE } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { ConstraintDrafts, RowDraft } from "./constraints.ts";
import { refuseCrowdedMomenta, refuseCrowds } from "./crowds.ts";
import { blocksBetween, kindsBehind } from "./dependence.ts";
import type { Entry, Mechanics, Row } from "./flat-model.ts";
import { describePath } from "./lazy.ts";
import { type Loads, totalOf } from "./loads.ts";
import { isScalar, type Net } from "./nets.ts";

export function deriveMechanics(builder: ModelBuilder, loads: Loads, drafts: ConstraintDrafts): Mechanics {
  const { graph, declared } = builder;
  const [kinetic, potential] = [totalOf(builder, loads.kinetic), totalOf(builder, loads.potential)];
  const forces = loads.forces.flatMap((terms) => terms.get());
  const torques = loads.torques.flatMap((terms) => terms.get());
  const lagrangian = { node: graph.subtract(kinetic, potential), weight: ONE };
  refuseImplicitGeometry(
    builder,
    [lagrangian, ...forces, ...torques, ...drafts.rows].map(({ node }) => node),
  );

  const byPosition = pullBack(graph, [lagrangian, ...forces], Kind.position);
  const byVelocity = pullBack(graph, [lagrangian], Kind.velocity);
  const byTorque = pullBack(graph, torques, Kind.velocity);
  const each = (gradient: Gradient, kind: Kind): Node[] =>
    declared.coordinates.map((_, index) => gradient.get(graph.variable(kind, index)) ?? ZERO);
  const momentum = each(byVelocity, Kind.velocity);
  refuseCrowdedMomenta(builder, momentum);
  const turning = each(byTorque, Kind.velocity);
  const momentumRate = each(byPosition, Kind.position).map((force, index) => graph.add(force, turning[index]));

  // d/dt ∂L/∂v − ∂L/∂q − Q = M a − h. A force that is fed an acceleration thereby becomes part of M.
  const balance = momentum.map((p, index) => graph.subtract(builder.derivative(p), momentumRate[index]));
  const inertia = splitByAcceleration(builder, balance);
  const mass = inertia.flatMap(({ factors }, row): Entry[] =>
    [...factors].map(([column, node]) => ({ row, column, node })),
  );
  const force = inertia.map(({ rest }) => graph.negate(rest));
  const rows = deriveRows(builder, drafts.rows, momentum);
  return { mass, force, momentum, momentumRate, kinetic, potential, rows, constraints: drafts.constraints };
}

function byIndex({ graph }: ModelBuilder, gradient: Gradient): Map<number, Node> {
  return new Map([...gradient].map(([variable, node]) => [graph.detail(variable), node]));
}

/** Each node as factors · a + rest. */
function splitByAcceleration(builder: ModelBuilder, nodes: Node[]): { factors: Map<number, Node>; rest: Node }[] {
  const rests = substitute(builder.graph, nodes, Kind.acceleration, () => ZERO);
  const gradients = jacobian(builder.graph, nodes, Kind.acceleration);
  return gradients.map((gradient, index) => ({ factors: byIndex(builder, gradient), rest: rests[index] }));
}

function deriveRows(builder: ModelBuilder, drafts: RowDraft[], momentum: Node[]): Row[] {
  const { graph, declared } = builder;
  // In contact, sliding the contact point along the surface does not change the gap.
  const gapRate = directionalDerivative(graph, CONTINUOUS, (variable) => {
    const isContactPoint =
      graph.kinds(variable) === Kind.unknown && declared.unknowns[graph.detail(variable)].loop.length === 0;
    return isContactPoint ? ZERO : builder.derivative(variable);
  });
  const velocities = drafts.map(({ level, node, constraint: { block, name } }) => {
    const isTooHigh = (candidate: Node): boolean => (graph.kinds(candidate) & RESPONSE) !== 0;
    const velocity = level === "gap" && !isTooHigh(node) ? gapRate(node) : node;
    if (isTooHigh(velocity)) {
      const allowed = level === "gap" ? `The gap of "${name}" may use positions` : `"${name}" may use velocities`;
      fail(`${allowed} and time, but not their rates or contact forces.`, { block });
    }
    return velocity;
  });
  const accelerations = splitByAcceleration(
    builder,
    velocities.map((velocity) => builder.derivative(velocity)),
  );
  return drafts.map(({ level, node }, index) => {
    const acting = pullBack(graph, [{ node, weight: ONE }], level === "gap" ? Kind.position : Kind.velocity);
    const { factors: sensing, rest: bias } = accelerations[index];
    const dissipates = [...acting.keys()].some((variable) => momentum[graph.detail(variable)] !== ZERO);
    return { velocity: velocities[index], bias, acting: byIndex(builder, acting), sensing, dissipates };
  });
}

/** Virtual work does not see through the unknown of a loop, so a position must not hang on one. */
function refuseImplicitGeometry(builder: ModelBuilder, geometry: Node[]): void {
  const { graph, declared } = builder;
  const isOpen = (node: Node): boolean => (graph.kinds(node) & Kind.unknown) !== 0 && graph.op(node) !== Op.signal;
  for (const node of postorder(graph, geometry, isOpen).filter((found) => graph.op(found) === Op.variable)) {
    const { block, loop } = declared.unknowns[graph.detail(node)];
    if (loop.length > 0 && kindsBehind(builder, node) & (Kind.position | Kind.velocity)) {
      fail(`An energy or a position uses the algebraic loop ${describePath(loop)}. Solve the loop by hand.`, { block });
    }
  }
}

/** The faults that only show once every block's share is known. */
export function checkMechanics(builder: ModelBuilder, mechanics: Mechanics, nets: Net[], loads: Loads): void {
  const { graph, declared, diagnostics } = builder;
  const hasMass = new Set(mechanics.mass.filter(({ row, column }) => row === column).map(({ row }) => row));
  const framed = nets.filter((net) => !isScalar(net)).flatMap(({ ports }) => ports);
  const joints = new Set<string | undefined>(
    framed.flatMap(({ instance }) => (instance.isUserWritten ? [] : instance.block.path)),
  );
  const netOf = new Map(nets.map((net) => [net.coordinate, net]));
  declared.coordinates.forEach(({ block, name }, index) => {
    if (hasMass.has(index)) return;
    const ports = netOf.get(graph.variable(Kind.position, index))?.ports ?? [];
    const listed = ports.slice(0, 6).map((port) => `"${port.instance.block.path}.${port.name}"`);
    const isJoint = joints.has(block) || ports.some(({ instance }) => joints.has(instance.block.path));
    const message = isJoint
      ? "The joint moves no mass. Wire a body to its frame, with inertia if it turns."
      : [
          `The coordinate "${name}" moves no mass. Wire a body to it, or give it a term in "kinetic".`,
          `Port "${name}" is not wired, so it has no mass. Wire it to a mass or to the ground.`,
          `The wire that joins ${listed.join(", ")} has no mass. Wire a mass to it, or fix it to the ground.`,
        ][Math.min(2, ports.length)];
    diagnostics.push(problem(message, { block }));
  });
  for (const { block, name, kind, normal, tangents } of mechanics.constraints) {
    // A slip direction that cannot move is harmless, as long as the constraint acts on something.
    if ((normal >= 0 ? [normal] : tangents).some((row) => mechanics.rows[row].acting.size > 0)) continue;
    const message = `The ${kind} "${name}" acts on nothing that can move. Put a mass on one side, and not the same on both.`;
    diagnostics.push(problem(message, { block }));
  }
  refuseForceLoops(builder, mechanics, loads);
  refuseCrowds(builder, mechanics.mass, mechanics.rows);
}

function refuseForceLoops(builder: ModelBuilder, { mass, force, rows, constraints }: Mechanics, loads: Loads): void {
  const { graph, declared } = builder;
  const needed = [
    ...mass.map(({ node }) => node),
    ...force,
    ...rows.flatMap(({ bias, sensing, acting }) => [bias, ...sensing.values(), ...acting.values()]),
    ...constraints.flatMap(({ restitution, mu, limit }) => [restitution, mu, limit]),
  ];
  const late = variablesIn(graph, needed, Kind.unknown).find(
    (node) => declared.unknowns[graph.detail(node)].needsResponse,
  );
  const culprit = needed.find((node) => graph.kinds(node) & RESPONSE) ?? late;
  if (culprit === undefined) return;
  // A block that only applies a force adds no node of its own, so the loop is traced from its statement.
  const carries = ({ weight }: Weighted): boolean => (kindsBehind(builder, weight) & Kind.multiplier) !== 0;
  const load = [...loads.forces, ...loads.torques].find((terms) => terms.get().some(carries));
  const blocks = blocksBetween(builder, RESPONSE, load?.get().find(carries)?.weight ?? culprit);
  if (load?.place.block) blocks.push(load.place.block);
  const message =
    `An acceleration or a contact force acts straight back on the motion, in the algebraic loop ${describePath(blocks)}. ` +
    "Put a filter or a delay into it.";
  builder.diagnostics.push(problem(message, { block: blocks.at(-1) }));
}
