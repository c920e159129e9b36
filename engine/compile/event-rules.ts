/** `when`, `whenever`, `every`, `sample` and `require` statements. */
import { fail } from "../diagnostic.ts";
import type { Assignment } from "../language/syntax.ts";
import { suggestion } from "../suggest.ts";
import { Op } from "../symbolic/operations.ts";
import { CONTINUOUS, Kind } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { EventRule } from "./flat-model.ts";
import type { Instance } from "./instance.ts";
import { requireRange } from "./parameters.ts";
import { asScalar, entriesOf, shapedLike, type Value } from "./values.ts";

export function declareEventRules(builder: ModelBuilder, instance: Instance): void {
  const { graph } = builder;
  for (const { kind, at, trigger, assignments, quiet } of instance.all("when", "whenever", "every", "sample")) {
    builder.later(instance.placeOf(at), () => {
      const isPeriodic = kind === "every" || kind === "sample";
      const node = asScalar(isPeriodic ? instance.evaluateStatic(trigger, "The period") : instance.evaluate(trigger));
      if (graph.kinds(node) & CONTINUOUS) fail(`"${kind}" needs a condition, such as "${kind} x > 0: …".`);
      const lowered = assignments.flatMap((assignment) => lowerAssignment(builder, instance, assignment, kind));
      if (new Set(lowered.map(({ variable }) => variable)).size < lowered.length) {
        fail("This statement assigns one name twice. Keep one of the assignments.");
      }
      if (isPeriodic) requireRange(builder, node, { above: 0 }, "The period");
      const name = instance.isUserWritten ? `the "${kind}" on line ${at.line}` : "its event";
      builder.declared.events.push({
        block: instance.block.path,
        name,
        kind,
        trigger: node,
        assignments: lowered,
        quiet,
      });
    });
  }
  for (const { at, condition, message } of instance.all("require")) {
    builder.later(instance.placeOf(at), () => {
      const text = message ?? `The condition required on line ${at.line} does not hold.`;
      for (const holds of entriesOf(instance.evaluate(condition))) {
        if (graph.numberOf(holds) === 0) {
          if (!instance.isUserWritten) builder.retract(instance.block.path);
          fail(text);
        }
        builder.require(holds, () => text);
      }
    });
  }
}

function lowerAssignment(
  { graph }: ModelBuilder,
  instance: Instance,
  { name, isVelocity, value }: Assignment,
  rule: EventRule["kind"],
): EventRule["assignments"] {
  const declared = instance.declarations.get(name)?.kind;
  if (!declared) fail(`Unknown name "${name}".${suggestion(name, instance.declarations.keys())}`);
  const mechanical = declared === "coordinate" || declared === "port";
  if (isVelocity && !mechanical) fail(`Only a coordinate has a velocity to assign, and "${name}" is not one.`);
  if (rule === "sample" && declared !== "discrete")
    fail(`"sample" assigns discrete values only. Use "every" for "${name}".`);
  if (!mechanical && declared !== "state" && declared !== "discrete") {
    fail(`An event cannot assign "${name}". Declare it with "discrete" or "state".`);
  }
  const target = instance.lookup(name) as Value;
  const values = shapedLike(target, instance.evaluate(value));
  return entriesOf(target).map((variable, index) => {
    const isFree = graph.op(variable) === Op.variable && (!mechanical || graph.kinds(variable) === Kind.position);
    if (!isFree) fail(`Another block sets the position of "${name}", so an event cannot.`);
    return {
      variable: isVelocity ? graph.variable(Kind.velocity, graph.detail(variable)) : variable,
      value: values[index],
    };
  });
}
