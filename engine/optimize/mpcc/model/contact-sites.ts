import { type Constraint, type Model, STATUS } from "../../../compile/flat-model.ts";
import { response } from "../../../simulate/equations.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import type { Statics } from "../../../symbolic/statics.ts";
import { Kind } from "../../../symbolic/variables.ts";
import type { Site } from "./sites.ts";

/** The contact and the friction of one of the model's constraints. The first of them will be site number `first`. */
export function contactSites(model: Model, statics: Statics, index: number, first: number): Site[] {
  const { graph, rows } = model;
  const { block, normal, tangents, gap, restitution, mu, limit } = model.constraints[index];
  const status = (which: number): Node => graph.variable(Kind.status, index * STATUS.count + which);
  const force = (row: number): Node => graph.variable(Kind.multiplier, row);
  const place = (row: number, guard: Node, state: Node): Pick<Site, "block" | "variable" | "guard" | "observed"> => ({
    block,
    variable: force(row),
    guard,
    observed: { variable: force(row), guard, speed: rows[row].velocity, state },
  });
  const acceleration = (row: number): Node => graph.add(rows[row].bias, response(model, row));
  const contacts = (normal < 0 ? [] : [normal]).map(
    (row): Site => ({
      kind: "contact",
      ...place(row, gap, status(STATUS.closed)),
      row,
      speed: rows[row].velocity,
      acceleration: acceleration(row),
      restitution,
      rests: !graph.isStatic(restitution) || statics.value(restitution) === 0,
    }),
  );
  const frictions = tangents.map((row): Site => {
    const slip = rows[row].velocity;
    const signOf = (node: Node): Node => graph.select(graph.apply(Op.less, node, ZERO), graph.negate(ONE), ONE);
    const slipping = graph.select(status(STATUS.stuck), ZERO, signOf(status(STATUS.direction)));
    return {
      kind: "friction",
      ...place(row, slip, normal < 0 ? slipping : graph.select(status(STATUS.closed), slipping, signOf(slip))),
      acceleration: acceleration(row),
      bound: normal < 0 ? limit : graph.multiply(mu, force(normal)),
      contact: normal < 0 ? -1 : first,
    };
  });
  return [...contacts, ...frictions];
}

/** What about a constraint has no form as a complementarity problem here, as the end of a sentence about its block. */
export function whatIsUnsupported({ settings }: Model, { kind, normal, tangents }: Constraint): string | undefined {
  if (kind === "ratchet") return "has a ratchet";
  if (tangents.length > 1) return "has friction in two directions";
  const hasFriction = normal >= 0 && tangents.length > 0;
  if (hasFriction && settings.impactLaw === "max-dissipation") return 'has friction under the law "max-dissipation"';
  return undefined;
}
