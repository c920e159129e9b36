/** What a sweep can vary: a diagram parameter (`h`), a block's (`ball.m`) or a setting (`simulation.step`). */
import type { Library } from "../block.ts";
import { describeBlock } from "../describe.ts";
import { fail } from "../diagnostic.ts";
import { type Diagram, splitEnd } from "../diagram/diagram.ts";
import { blockAt } from "../diagram/paths.ts";
import { suggestion } from "../suggest.ts";

export const VARIED_SETTINGS = ["stop", "step", "maxStep", "rtol", "atol"] as const;

export type Target = { unit?: string } & (
  | { kind: "parameter" | "setting"; name: string }
  | { kind: "block"; name: string; block: string }
);

export function findTarget(diagram: Diagram, library: Library, written: string): Target {
  const parameters = Object.keys(diagram.parameters ?? {});
  if (parameters.includes(written)) return { kind: "parameter", name: written };
  const { block: path, port: name } = splitEnd(written);
  if (name === "")
    fail(
      `The diagram has no parameter "${written}".${suggestion(written, parameters)} A block's parameter is written block.parameter.`,
    );
  const block = blockAt(diagram, path);
  if (!block && path === "simulation")
    return (VARIED_SETTINGS as readonly string[]).includes(name)
      ? { kind: "setting", name }
      : fail(`The setting "${name}" cannot be varied. Choose from ${VARIED_SETTINGS.join(", ")}.`);
  if (!block) fail(`There is no block "${path}".${suggestion(path, Object.keys(diagram.blocks))}`);
  const numeric = describeBlock(block, library).parameters.filter(({ kind }) => kind === "number");
  const found = numeric.find((parameter) => parameter.name === name);
  const names = numeric.map((parameter) => parameter.name);
  if (!found) fail(`There is no numeric parameter "${name}".${suggestion(name, names)}`, { block: path });
  return { kind: "block", name, block: path, unit: found.unit };
}

/** A copy of the diagram in which each target has its value. */
export function withValues(diagram: Diagram, targets: Target[], values: (number | string)[]): Diagram {
  const copy = structuredClone(diagram);
  for (const [axis, target] of targets.entries()) {
    const entry = { [target.name]: values[axis] };
    const block = target.kind === "block" && blockAt(copy, target.block);
    if (block) block.params = { ...block.params, ...entry };
    else if (target.kind === "setting") copy.simulation = { ...copy.simulation, ...entry };
    else copy.parameters = { ...copy.parameters, ...entry };
  }
  return copy;
}
