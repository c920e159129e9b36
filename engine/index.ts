/** The engine's entry: compile a diagram, check it, run it. */
import type { Library } from "./block.ts";
import { compile, orThrow } from "./compile/compile.ts";
import type { Diagnostic } from "./diagnostic.ts";
import type { Diagram } from "./diagram/diagram.ts";
import { checkStart } from "./simulate/simulate.ts";

export type { Compiled } from "./compile/compile.ts";
export type { Model } from "./compile/flat-model.ts";
export { simulate } from "./simulate/simulate.ts";
export { checkStart, compile, orThrow };

/** Everything that would keep the diagram from starting, and any warnings. */
export function check(diagram: Diagram, library: Library): Diagnostic[] {
  const { model, diagnostics } = compile(diagram, library);
  return model ? [...diagnostics, ...checkStart(model)] : diagnostics;
}
