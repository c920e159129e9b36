/** Reads the blocks that pose an optimal control problem. */
import { attempt, fail, shown } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { blockAt } from "../diagram/paths.ts";
import { suggestion } from "../suggest.ts";
import type { Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { ModelBuilder } from "./builder.ts";
import { contactsNamed } from "./collisions.ts";
import type { Constraint, FreezingSettings, Objective } from "./flat-model.ts";
import type { Instance } from "./instance.ts";
import { asScalar, entriesOf } from "./values.ts";

export function readObjective(
  builder: ModelBuilder,
  instances: Instance[],
  diagram: Diagram,
  constraints: Constraint[],
): Objective {
  const objective: Objective = { controls: [], costs: [], bounds: [], designs: [], optimizers: [] };
  for (const instance of instances) {
    attempt(builder.diagnostics, () => readBlock(builder, instance, diagram, constraints, objective), {
      block: instance.block.path,
    });
  }
  return objective;
}

function readBlock(
  builder: ModelBuilder,
  instance: Instance,
  diagram: Diagram,
  constraints: Constraint[],
  objective: Objective,
): void {
  const { path: block, description } = instance.block;
  const { params } = description;
  const scalar = (name: string): Node => asScalar(instance.exposed(name));
  const list = (name: string): Node[] => entriesOf(instance.exposed(name));
  const ordered = (min: Node, max: Node, fault: (low: string, high: string) => string): { min: Node; max: Node } => {
    const message = ([low, high]: number[]): string => fault(shown(low), shown(high));
    builder.require(builder.graph.apply(Op.lessOrEqual, min, max), message, { values: [min, max], place: { block } });
    return { min, max };
  };
  const range = (): { min: Node; max: Node } =>
    ordered(
      scalar("min"),
      scalar("max"),
      (low, high) => `The bounds are crossed: "min" is ${low} and "max" is ${high}. Swap them.`,
    );
  switch (description.definition?.role) {
    case "control":
      objective.controls.push({
        block,
        variable: scalar("y"),
        ...range(),
        times: list("times"),
        values: list("values"),
      });
      break;
    case "cost":
      objective.costs.push({
        block,
        kind: params.kind === "final" ? "final" : "running",
        term: scalar("term"),
      });
      break;
    case "constraint": {
      const bounds = range();
      if (params.min === -Infinity && params.max === Infinity)
        fail('The constraint has no bound. Give it "min", "max" or both.');
      for (const value of list("u"))
        objective.bounds.push({ block, at: params.at === "final" ? "final" : "path", value, ...bounds });
      break;
    }
    case "design": {
      const name = String(params.parameter).trim();
      const known = Object.keys(diagram.parameters ?? {});
      if (!known.includes(name)) {
        fail(
          `"parameter" must be the name of one of the diagram's parameters, not "${name}".${suggestion(name, known)}`,
        );
      }
      if (objective.designs.some((design) => design.name === name))
        fail(`Another block already tunes "${name}". Delete one.`);
      objective.designs.push({ block, name, ...range() });
      break;
    }
    case "optimizer": {
      const horizon = list("horizon");
      if (horizon.length > 0)
        ordered(horizon[0], horizon[1], (low, high) => `The "horizon" is crossed: from ${low} to ${high}. Swap them.`);
      const [method, update] = [params.method, params.update].map(String);
      const { starts, seed, impacts, form, relaxation, elements, stages } = params;
      objective.optimizers.push({
        block,
        method,
        update,
        nlpSolver: params.nlpSolver === "ipopt" ? "ipopt" : "built-in",
        intervals: Number(params.intervals),
        iterations: Number(params.iterations),
        collisions: contactsNamed(params.collisions as string[], constraints),
        maxCollisions: Number(params.maxCollisions),
        maxSequences: Number(params.maxSequences),
        namesCollisions: ["collisions", "maxCollisions"].some(
          (name) => name in (blockAt(diagram, block)?.params ?? {}),
        ),
        freezing: { starts, seed, impacts, form, relaxation, elements, stages } as FreezingSettings,
        horizon,
      });
      break;
    }
  }
}
