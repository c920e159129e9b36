import type { ParameterDefinition } from "../../../engine/block.ts";

/** What form a value of the parameter takes. */
export function hintOf(parameter: ParameterDefinition): string | undefined {
  switch (parameter.kind) {
    case "number":
      return "A number, or an expression over the diagram's parameters";
    case "count":
      return "A whole number";
    case "literal":
      return "A plain number";
    case "file":
      return "The path of a data file, relative to the diagram";
    case "column":
      return "A header, or a position from 1";
    case "contacts":
      return "A list of contacts, such as rig.low";
    case "vector":
      return `A list${parameter.length ? ` of ${parameter.length}` : ""}, such as [1, 2 * a]`;
    case "matrix":
      return "A list of rows, such as [[1, 0], [0, a]]";
    case "formula":
      return `An expression that may use ${["t", ...(parameter.variables ?? [])].join(", ")}`;
    case "unknowns":
      return "Diagram parameters, each with an optional min and max";
    case "experiments":
      return "For each experiment, its values of diagram parameters";
    case "text":
      return parameter.expected;
    default:
      return undefined;
  }
}
