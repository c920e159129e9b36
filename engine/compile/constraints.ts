/** `contact`, `friction` and `ratchet` statements. */
import { fail } from "../diagnostic.ts";
import type { ConstraintField, ConstraintKind, StatementOf } from "../language/syntax.ts";
import { type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { CONTINUOUS, Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import { type Constraint, STATUS } from "./flat-model.ts";
import type { Instance } from "./instance.ts";
import { requireRange } from "./parameters.ts";
import { asScalar, asVector, type Value } from "./values.ts";

/** A row as it was written: a gap, or a velocity. */
export interface RowDraft {
  constraint: Constraint;
  level: "gap" | "velocity";
  node: Node;
}

export interface ConstraintDrafts {
  constraints: Constraint[];
  rows: RowDraft[];
}

const REQUIRED: Record<ConstraintKind, ConstraintField[]> = {
  contact: ["gap"],
  friction: ["slip", "limit"],
  ratchet: ["rate"],
};

export function declareConstraint(
  builder: ModelBuilder,
  instance: Instance,
  { kind, name, fields, at }: StatementOf<ConstraintKind>,
  drafts: ConstraintDrafts,
): void {
  const { graph } = builder;
  const place = instance.placeOf(at);
  const numbers = { gap: ZERO, restitution: ZERO, mu: ZERO, limit: ZERO };
  const constraint: Constraint = { block: instance.block.path, name, kind, normal: -1, tangents: [], ...numbers };
  const index = drafts.constraints.push(constraint) - 1;
  const status = (which: number): Node => graph.variable(Kind.status, index * STATUS.count + which);
  const force = (row: number): Node => graph.variable(Kind.multiplier, row);
  const field = (which: ConstraintField, otherwise: Node): Node =>
    fields[which] ? asScalar(instance.evaluate(fields[which])) : otherwise;

  const normal: RowDraft = { constraint, level: kind === "contact" ? "gap" : "velocity", node: ZERO };
  if (kind !== "friction") constraint.normal = drafts.rows.push(normal) - 1;
  const gap = builder.lazy(place, `${name}.gap`, () => field("gap", ZERO));
  const tangents = builder.lazy(place, `${name}.slip`, () => {
    const slip = fields.slip ? asVector(instance.evaluate(fields.slip)) : [];
    if (slip.length > 2) fail(`The slip of "${name}" has ${slip.length} entries. Give one, or two for a round cone.`);
    constraint.tangents = slip.map((node) => drafts.rows.push({ constraint, level: "velocity", node }) - 1);
    return constraint.tangents;
  });

  builder.later(place, () => {
    const missing = REQUIRED[kind].find((which) => !fields[which]);
    if (missing) fail(`The ${kind} "${name}" needs "${missing} = …".`);
    if (kind === "contact" && !fields.mu !== !fields.slip) fail(`Friction at "${name}" needs both "mu" and "slip".`);
    const engaged = field("while", ONE);
    if (graph.kinds(engaged) & CONTINUOUS) fail(`"while" needs a condition, such as "while = u > 0.5".`);
    constraint.gap = kind === "ratchet" ? graph.select(engaged, ZERO, ONE) : gap.get();
    normal.node = field("rate", constraint.gap);
    constraint.restitution = field("e", ZERO);
    constraint.mu = field("mu", ZERO);
    constraint.limit = field("limit", ZERO);
    requireRange(builder, constraint.restitution, { min: 0, max: 1 }, `The restitution "e" of "${name}"`);
    requireRange(builder, constraint.mu, { min: 0 }, `The friction coefficient "mu" of "${name}"`);
    requireRange(builder, constraint.limit, { min: 0 }, `The friction "limit" of "${name}"`);
  });

  const friction = (): Value => {
    const forces = tangents.get().map(force);
    return forces.length === 1 ? forces[0] : forces;
  };
  const members = new Map<string, () => Value>();
  if (kind === "contact") members.set("gap", () => gap.get());
  // A contact opens when its force is below zero by more than rounding. That last bit is not shown as a pull.
  const push = (): Node =>
    graph.select(graph.apply(Op.less, force(constraint.normal), ZERO), ZERO, force(constraint.normal));
  members.set("force", kind === "friction" ? friction : push);
  if (kind !== "friction") members.set("closed", () => status(STATUS.closed));
  if (kind === "contact" && fields.slip) members.set("friction", friction);
  if (fields.slip) members.set("stuck", () => status(STATUS.stuck));
  members.set("", members.get(kind === "contact" ? "gap" : "force") as () => Value);
  instance.composites.set(name, members);
}
