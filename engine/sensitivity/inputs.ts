/** The things that a run can be differentiated by, from their names. */
import type { Library } from "../block.ts";
import type { Model } from "../compile/flat-model.ts";
import { describeBlock } from "../describe.ts";
import { fail } from "../diagnostic.ts";
import { type Diagram, splitEnd } from "../diagram/diagram.ts";
import { blockAt } from "../diagram/paths.ts";
import type { Schedule } from "../simulate/run.ts";
import { suggestion } from "../suggest.ts";
import { NONE } from "../symbolic/graph.ts";

/** A diagram parameter by its index, or value k of a control. */
export type Input = { name: string } & ({ parameter: number } | { control: number; k: number });

/**
 * Makes each `block.param` among the names a diagram parameter, without changing a result: the block's value gains a
 * term that is zero. `aliases` gives the new parameter for each such name, and `scales` the value where it is a number.
 */
export function withBlockParameters(
  diagram: Diagram,
  library: Library,
  names: readonly string[],
): { diagram: Diagram; aliases: Map<string, string>; scales: Map<string, number> } {
  const copy = structuredClone(diagram);
  const [aliases, scales] = [new Map<string, string>(), new Map<string, number>()];
  const text = JSON.stringify(diagram);
  for (const name of new Set(names)) {
    const { block: path, port: parameter } = splitEnd(name);
    const block = blockAt(copy, path);
    if (!block || !parameter) continue;
    const { parameters, params } = describeBlock(block, library);
    const numeric = parameters.filter(({ kind }) => kind === "number").map((known) => known.name);
    if (!numeric.includes(parameter))
      fail(`There is no numeric parameter "${parameter}".${suggestion(parameter, numeric)}`, { block: path });
    const value = params[parameter];
    if (typeof value !== "string" && !Number.isFinite(value)) {
      fail(`"${parameter}" has no value in the block's params. Give it one to differentiate by it.`, { block: path });
    }
    let alias = `shift${aliases.size}`;
    while (text.includes(alias)) alias += "_";
    block.params = { ...block.params, [parameter]: `(${value}) + ${alias}` };
    copy.parameters = { ...copy.parameters, [alias]: 0 };
    aliases.set(name, alias);
    if (typeof value === "number") scales.set(name, value);
  }
  return { diagram: copy, aliases, scales };
}

/** A control's name stands for all its values, and `name[k]` for the k-th, from 1. */
export function resolveInputs(
  model: Model,
  schedules: Schedule[],
  names: readonly string[],
  aliases: ReadonlyMap<string, string>,
): Input[] {
  const values = model.controls.map(({ block }, control) =>
    schedules[control].values.map((_, k): Input => ({ name: `${block}[${k + 1}]`, control, k })),
  );
  return [...new Set(names)].flatMap((name): Input[] => {
    const parameter = model.parameterNames.indexOf(aliases.get(name) ?? name);
    if (parameter >= 0 && model.parameterNodes[parameter] === NONE)
      fail(`"${name}" is not a single number, so there is no derivative by it.`);
    if (parameter >= 0) return [{ name, parameter }];
    const control = model.controls.findIndex(({ block }) => block === name);
    if (values[control]?.length === 0)
      fail(`The control has no "values". Ask for "${name}.initial" instead.`, { block: name });
    const found = values[control] ?? values.flat().filter((input) => input.name === name);
    const known = [...model.parameterNames, ...model.controls.map(({ block }) => block)];
    return found.length > 0 ? found : fail(`There is no parameter or control "${name}".${suggestion(name, known)}`);
  });
}
