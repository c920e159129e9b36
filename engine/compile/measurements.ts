/** Lists the measured rows that a model can be compared with. */
import type { FileAccess } from "../block.ts";
import { attempt, fail } from "../diagnostic.ts";
import type { Node } from "../symbolic/graph.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Measurement } from "./flat-model.ts";
import type { Instance } from "./instance.ts";
import { asScalar } from "./values.ts";

const NOT_SCALAR = "A column can be compared with one number only. Pick an entry of the vector with a demux.";

export function readMeasurements(
  { diagnostics }: ModelBuilder,
  instances: Instance[],
  signals: ReadonlyMap<string, Node>,
): Measurement[] {
  const read = (instance: Instance): Measurement => {
    const { path: block, sources, description } = instance.block;
    const {
      x: times,
      y: values,
      unit,
    } = (instance.file as NonNullable<Instance["file"]>).item("measured") as ReturnType<FileAccess["series"]>;
    const experiment = String(description.params.experiment).trim();
    const measurement = { block, experiment, times, values, unit, weight: asScalar(instance.exposed("weight")) };
    if (!sources.has("u")) return measurement;
    const signal = signals.has(`${block}.u[1]`) && !signals.has(`${block}.u[2]`) ? `${block}.u[1]` : `${block}.u`;
    return { ...measurement, compared: { signal, node: signals.get(signal) ?? fail(NOT_SCALAR) } };
  };
  return instances
    .filter(({ block }) => block.description.definition?.role === "measurement")
    .flatMap((instance) => attempt(diagnostics, () => read(instance), { block: instance.block.path }) ?? []);
}
