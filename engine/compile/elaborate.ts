/** Lowers every statement of every block into one graph. */
import type { Library } from "../block.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import type { ModelBuilder } from "./builder.ts";
import { type ConstraintDrafts, declareConstraint } from "./constraints.ts";
import { declareEventRules } from "./event-rules.ts";
import { type End, type FlatBlock, flatten } from "./flatten.ts";
import { applyClaims, collectClaims } from "./initial-conditions.ts";
import { Instance } from "./instance.ts";
import type { Lazy } from "./lazy.ts";
import { collectLoads, dampingPower, type Loads, totalOf } from "./loads.ts";
import type { Scope } from "./lower.ts";
import { buildNets, type Net } from "./nets.ts";
import { aboutParameter, checkParameterName, diagramParameters, lowerStored, scopeOf } from "./parameters.ts";
import type { Value } from "./values.ts";

export interface Elaborated {
  instances: Instance[];
  nets: Net[];
  loads: Loads;
  drafts: ConstraintDrafts;
  output(end: End): Value;
  parameters: Scope;
  /** The state that sums the dissipated energy, or zero in a model with no mechanics. */
  dissipated: Lazy<Node>;
}

export function elaborate(builder: ModelBuilder, diagram: Diagram, library: Library): Elaborated {
  const { blocks, mechanicalWires } = flatten(diagram, library, builder.diagnostics);
  const instances = new Map<FlatBlock, Instance>();
  const loads: Loads = { kinetic: [], potential: [], forces: [], dampers: [], torques: [] };
  const drafts: ConstraintDrafts = { constraints: [], rows: [] };

  const output = ({ block, port }: End): Value => (instances.get(block) as Instance).exposed(port);
  const dissipated = builder.lazy({}, "model.dissipated", () => {
    if (loads.kinetic.length === 0) return ZERO;
    const power = builder.lazy({}, "model.dissipated", () => dampingPower(builder, loads));
    return builder.addState({ name: "the dissipated energy" }, ZERO, () => power.get());
  });
  const model = new Map<string, () => Value>([
    ["kinetic", () => totalOf(builder, loads.kinetic)],
    ["potential", () => totalOf(builder, loads.potential)],
    ["dissipated", () => dissipated.get()],
  ]);

  const { files } = diagram;
  const scopes = new Map<FlatBlock | undefined, Scope>([[undefined, diagramParameters(builder, diagram)]]);
  for (const block of blocks) {
    const parameters = scopes.get(block.parent) as Scope;
    const { definition } = block.description;
    if (definition?.role === "subsystem") scopes.set(block, subsystemParameters(builder, block, parameters));
    else if (definition) instances.set(block, new Instance(builder, block, { parameters, output, model, files }));
  }
  const nets = buildNets(builder, instances, mechanicalWires);
  for (const instance of instances.values()) {
    for (const statement of instance.all("contact", "friction", "ratchet")) {
      if (instance.declarations.get(statement.name) === statement)
        declareConstraint(builder, instance, statement, drafts);
    }
    collectLoads(builder, instance, loads);
    declareEventRules(builder, instance);
  }
  const claims = collectClaims(builder, nets);
  builder.finish();
  applyClaims(builder, nets, claims);
  return {
    instances: [...instances.values()],
    nets,
    loads,
    drafts,
    output,
    dissipated,
    parameters: scopes.get(undefined) as Scope,
  };
}

/** A subsystem's parameters are expressions in the scope around it, and hide that scope's names inside it. */
function subsystemParameters(builder: ModelBuilder, { path, stored }: FlatBlock, outer: Scope): Scope {
  const values = Object.entries(stored.params ?? {}).map(([name, value]): [string, Lazy<Value>] => {
    const compute = (): Value => {
      checkParameterName(name);
      return lowerStored(builder, outer, value);
    };
    return [name, builder.lazy({ block: path, parameter: name }, name, () => aboutParameter(name, compute))];
  });
  return scopeOf(new Map(values), outer);
}
