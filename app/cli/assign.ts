/** Applies `--set` to the diagram itself, so that a saved run records the values that it used. */
import { fail } from "../../engine/diagnostic.ts";
import { type Block, type Diagram, type ParameterValue, splitEnd } from "../../engine/diagram/diagram.ts";
import { validateDiagram } from "../../engine/diagram/schema.ts";
import { suggestion } from "../../engine/suggest.ts";
import { type Assignment, decimal } from "./arguments.ts";

export function assigned(original: Diagram, assignments: Assignment[]): Diagram {
  if (assignments.length === 0) return original;
  const diagram = structuredClone(original);
  for (const { name, value } of assignments) assign(diagram, name, parameterValue(value));
  return validateDiagram(diagram);
}

function assign(diagram: Diagram, name: string, value: ParameterValue): void {
  const parameters: Record<string, ParameterValue> = diagram.parameters ?? {};
  const { block: path, port: parameter } = splitEnd(name);
  if (Object.hasOwn(parameters, name)) parameters[name] = value;
  else if (parameter === "") {
    const hint = suggestion(name, Object.keys(parameters));
    fail(`The diagram has no parameter "${name}".${hint} A block's parameter is written block.parameter.`);
  } else if (path === "simulation" && !Object.hasOwn(diagram.blocks, path))
    diagram.simulation = { ...diagram.simulation, [parameter]: value };
  else {
    const block = blockAt(diagram, path);
    block.params = { ...block.params, [parameter]: value };
  }
}

function blockAt(diagram: Diagram, path: string): Block {
  let block: Block = { type: "subsystem", blocks: diagram.blocks };
  for (const name of path.split("/")) {
    const blocks = block.blocks ?? {};
    if (!Object.hasOwn(blocks, name)) fail(`There is no block "${path}".${suggestion(name, Object.keys(blocks))}`);
    block = blocks[name];
  }
  return block;
}

/** A number, or JSON such as a list. Anything else is text: an expression or a choice. */
function parameterValue(text: string): ParameterValue {
  try {
    return decimal(text) ?? JSON.parse(text);
  } catch {
    return text;
  }
}
