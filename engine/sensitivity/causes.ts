/** What fixes the time of an instant, and so how that time shifts under a variation. */
import { type Origin, STATUS } from "../compile/flat-model.ts";
import type { Guard } from "../simulate/events/guards.ts";
import type { EventDrivenSolver } from "../simulate/solvers/event-driven.ts";
import { isDue } from "../simulate/workspace.ts";
import { type Node, ONE } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Linearizer } from "./linearizer.ts";
import { TIME } from "./variation.ts";

/** The instant is where `node` crosses zero; or, with `periods`, at so many times `node`. */
export interface Cause {
  origin: Origin;
  node: Node;
  periods?: number;
}

/** A contact that closes slower than this, in m/s, is the tail of an accumulation and no event in its own right. */
const STRIKING = 1e-3;

/** As the solver arrives. The first is the one that the solver stopped for. */
export function causesOf(solver: EventDrivenSolver): Cause[] {
  const { workspace, dynamics, switches } = solver.system;
  const { constraints } = workspace.model;
  const causes: (Cause | undefined)[] = [solver.fired && causeOf(solver, solver.fired)];
  if (constraints.length > 0) solver.contacts.refresh();
  constraints.forEach(({ kind, normal }, index) => {
    const strikes = kind === "contact" && dynamics.mechanism.rowVelocity[normal] < -STRIKING;
    if (strikes && dynamics.mechanism.gap[index] <= solver.contacts.gapTolerance(index))
      causes.push(causeOf(solver, { watches: "gap", index }));
  });
  if (workspace.t > 0) {
    switches.readSchedule();
    for (const index of switches.timed) {
      const rate = switches.timedRate(index);
      const crosses = rate !== 0 && isDue(switches.crossingTime(index, switches.thresholdAhead(index)), workspace.t);
      if (crosses) causes.push(causeOf(solver, { watches: rate > 0 ? "above" : "below", index }));
    }
    for (const rule of solver.instant.rules.due())
      causes.push({ origin: rule, node: rule.trigger, periods: rule.ticks });
    const values = switches.watched.length > 0 ? switches.evaluate() : [];
    for (const index of switches.watched.filter((watched) => switches.definitions[watched].jumps)) {
      const k = switches.nearestThreshold(index, values[index]);
      if (Math.abs(values[index] - switches.threshold(index, k)) > switches.tolerance(index)) continue;
      causes.push(causeOf(solver, { watches: workspace.modes[index] > k ? "below" : "above", index }));
    }
  }
  return causes.filter((cause) => cause !== undefined);
}

/** Undefined for the end of sliding, where the motion goes on at the same rate. */
function causeOf(
  { system }: EventDrivenSolver,
  { watches, index }: Pick<Guard, "watches" | "index">,
): Cause | undefined {
  const { graph, constraints, switches, rows } = system.workspace.model;
  if (watches === "share") return undefined;
  if (watches === "below" || watches === "above") {
    const origin = switches[index];
    if (typeof origin.thresholds !== "object") return { origin, node: origin.argument };
    const mode = graph.variable(Kind.mode, index);
    const knot = graph.read(Op.entry, origin.thresholds.table, watches === "above" ? mode : graph.subtract(mode, ONE));
    return { origin, node: graph.subtract(origin.argument, knot) };
  }
  const origin = constraints[index];
  const { normal, tangents, gap, mu, limit } = origin;
  const force = (row: number): Node => graph.variable(Kind.multiplier, row);
  const square = (node: Node): Node => graph.multiply(node, node);
  const direction = (axis: number): Node => graph.variable(Kind.status, index * STATUS.count + STATUS.direction + axis);
  const nodes = {
    gap: () => gap,
    speed: () => rows[normal].velocity,
    push: () => force(normal),
    slip: () => graph.sum(tangents.map((row, axis) => graph.multiply(direction(axis), rows[row].velocity))),
    grip: () =>
      graph.subtract(
        square(normal < 0 ? limit : graph.multiply(mu, force(normal))),
        graph.sum(tangents.map((row) => square(force(row)))),
      ),
  };
  return { origin, node: nodes[watches]() };
}

/**
 * The row c with δt = c · δx, at the moment of arrival, where `motion` is (1, ẏ). Undefined if the cause is at rest,
 * and so is not what brings the instant about.
 */
export function shiftOf(
  linearizer: Linearizer,
  { node, periods }: Cause,
  motion: Float64Array,
): Float64Array | undefined {
  const row = Float64Array.from(linearizer.rowsOf([node])[0]);
  if (periods !== undefined) return row.map((entry) => entry * periods);
  const rate = row.reduce((sum, entry, at) => sum + entry * motion[at], 0);
  if (!(Math.abs(rate) > linearizer.system.workspace.resolution)) return undefined;
  return row.map((entry, at) => (at === TIME ? 0 : -entry / rate));
}
