import type { Diagram } from "../diagram/diagram.ts";
import { blockAt } from "../diagram/paths.ts";
import type { Plan } from "./result.ts";

/** The diagram that runs a plan: its controls' values, its design parameters and its horizon as the stop time. */
export function withPlan(diagram: Diagram, { horizon, controls, parameters }: Plan): Diagram {
  const applied = structuredClone(diagram);
  for (const [path, schedule] of Object.entries(controls)) {
    const block = blockAt(applied, path);
    if (block) block.params = { ...block.params, ...schedule };
  }
  if (Object.keys(parameters).length > 0) applied.parameters = { ...applied.parameters, ...parameters };
  applied.simulation = { ...applied.simulation, stop: horizon };
  return applied;
}
