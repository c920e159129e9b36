import type { Model } from "../../compile/flat-model.ts";
import type { RunEvent } from "../../simulate/run.ts";

export interface Impact {
  t: number;
  /** Its index among the model's constraints. */
  contact: number;
}

export function impactsOf({ constraints }: Model, events: readonly RunEvent[]): Impact[] {
  return events
    .filter(({ kind }) => kind === "impact")
    .map(({ t, block, name }) => ({
      t,
      contact: constraints.findIndex((at) => at.block === block && at.name === name),
    }));
}
