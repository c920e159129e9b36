/** Reads the blocks that say how to fit a diagram to its measurements. */
import { attempt, fail, shown } from "../diagnostic.ts";
import { asValueTable } from "../parameter-shape.ts";
import { suggestion } from "../suggest.ts";
import type { Node } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Estimator } from "./flat-model.ts";
import type { Instance } from "./instance.ts";
import type { Scope } from "./lower.ts";
import { lowerStored } from "./parameters.ts";
import { asScalar } from "./values.ts";

/** `parameters` are the diagram's. */
export function readEstimators(builder: ModelBuilder, instances: Instance[], parameters: Scope): Estimator[] {
  return instances
    .filter(({ block }) => block.description.definition?.role === "estimator")
    .map((instance) => readEstimator(builder, instance, parameters));
}

function readEstimator(builder: ModelBuilder, instance: Instance, parameters: Scope): Estimator {
  const { graph } = builder;
  const { path: block, description } = instance.block;
  const { params } = description;
  const requireParameter = (name: string): void => {
    const value = parameters.lookup(name);
    if (value === undefined) fail(`The diagram has no parameter "${name}".${suggestion(name, parameters.names())}`);
    if (Array.isArray(value)) fail(`"${name}" is a list. Give each of its entries a parameter of its own.`);
  };
  const staticNode = (stored: number | string): Node => asScalar(lowerStored(builder, parameters, stored));
  const readRows = <T>(parameter: string, read: (name: string, row: Record<string, number | string>) => T): T[] =>
    Object.entries(asValueTable(params[parameter])).flatMap(
      ([name, row]) => attempt(builder.diagnostics, () => [read(name, row)], { block, parameter }) ?? [],
    );

  const unknowns = readRows("unknowns", (name, row) => {
    requireParameter(name);
    const stray = Object.keys(row).find((key) => key !== "min" && key !== "max");
    if (stray !== undefined) fail(`The unknown "${name}" takes "min" and "max", not "${stray}".`);
    const [min, max] = [row.min ?? -Infinity, row.max ?? Infinity].map(staticNode);
    builder.require(
      graph.apply(Op.less, min, max),
      ([low, high]) => `The bounds of "${name}" leave it no room: "min" is ${shown(low)} and "max" is ${shown(high)}.`,
      { values: [min, max], place: { block, parameter: "unknowns" } },
    );
    return { name, min, max };
  });
  const experiments = readRows("experiments", (name, row) => ({
    name,
    values: Object.entries(row).map(([parameter, stored]) => {
      requireParameter(parameter);
      return { parameter, value: staticNode(stored) };
    }),
  }));
  return {
    block,
    unknowns,
    experiments,
    method: params.method as Estimator["method"],
    loss: params.loss as Estimator["loss"],
    usesDifferences: params.derivatives === "differences",
    noise: asScalar(instance.exposed("noise")),
    tolerance: asScalar(instance.exposed("tolerance")),
    evaluations: Number(params.evaluations),
    population: Number(params.population),
    seed: Number(params.seed),
  };
}
