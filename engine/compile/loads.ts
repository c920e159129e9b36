/** What the blocks contribute to the mechanics: energies and virtual work. */
import { fail } from "../diagnostic.ts";
import type { Weighted } from "../symbolic/derivatives.ts";
import type { Node } from "../symbolic/graph.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Instance } from "./instance.ts";
import type { Lazy } from "./lazy.ts";
import { asScalar, entriesOf, shapedLike, type Value } from "./values.ts";

export interface Loads {
  kinetic: Lazy<Value>[];
  potential: Lazy<Value>[];
  /** Forces along positions. */
  forces: Lazy<Weighted[]>[];
  /** Those of them that dissipate. */
  dampers: Lazy<Weighted[]>[];
  /** Torques along angular velocities. */
  torques: Lazy<Weighted[]>[];
}

export function collectLoads(builder: ModelBuilder, instance: Instance, loads: Loads): void {
  const { graph } = builder;
  const weigh = (along: Value, by: Value): Weighted[] => {
    const weights = shapedLike(along, by);
    return entriesOf(along).map((node, index) => ({ node, weight: weights[index] }));
  };
  for (const kind of ["kinetic", "potential"] as const) {
    const energy = instance.values.get(kind);
    if (!energy) continue;
    loads[kind].push(energy);
    builder.later(energy.place, () => {
      if (graph.kinds(asScalar(energy.get())) & RESPONSE) {
        fail(`The ${kind} energy cannot use an acceleration or a contact force. Put a filter in between.`);
      }
    });
  }
  for (const { kind, at, along, value } of instance.all("force", "damping")) {
    const terms = builder.lazy(instance.placeOf(at), kind, () => {
      const position = instance.evaluate(along);
      const isOwn =
        along.kind !== "name" ||
        ["port", "coordinate", "let", "output"].includes(instance.declarations.get(along.name)?.kind ?? "");
      if (!isOwn || entriesOf(position).some((node) => graph.kinds(node) & (Kind.velocity | RESPONSE))) {
        fail(`A ${kind} acts along a coordinate, a port, or an expression of positions, as in "${kind}(q) = …".`);
      }
      return weigh(position, instance.evaluate(value));
    });
    loads.forces.push(terms);
    if (kind === "damping") loads.dampers.push(terms);
  }
  for (const { at, target, value } of instance.all("torque")) {
    if (instance.declarations.get(target)?.kind !== "port") continue;
    const terms = (): Weighted[] => {
      const members = instance.composites.get(target);
      const omega = members?.get("omega")?.() ?? builder.derivative(asScalar(instance.lookup(target) as Value));
      return weigh(omega, instance.evaluate(value));
    };
    loads.torques.push(builder.lazy(instance.placeOf(at), "torque", terms));
  }
}

export function totalOf({ graph }: ModelBuilder, energies: Lazy<Value>[]): Node {
  return graph.sum(energies.map((energy) => asScalar(energy.get())));
}

/** The power that the dampers take out of the motion. */
export function dampingPower(builder: ModelBuilder, loads: Loads): Node {
  const { graph } = builder;
  const terms = loads.dampers.flatMap((damper) => damper.get());
  return graph.negate(graph.sum(terms.map(({ node, weight }) => graph.multiply(weight, builder.derivative(node)))));
}
