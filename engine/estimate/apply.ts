import type { Diagram } from "../diagram/diagram.ts";
import type { Fit } from "./result.ts";

/** The diagram with the fitted values as its parameters. */
export function withFit(diagram: Diagram, { parameters }: Pick<Fit, "parameters">): Diagram {
  const values = Object.entries(parameters).map(([name, { value }]) => [name, value]);
  return { ...diagram, parameters: { ...diagram.parameters, ...Object.fromEntries(values) } };
}
