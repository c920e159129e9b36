import { library } from "../../../../blocks/index.ts";
import type { Model } from "../../../compile/flat-model.ts";
import { DiagnosticError } from "../../../diagnostic.ts";
import type { Diagram } from "../../../diagram/diagram.ts";
import { compile, orThrow } from "../../../index.ts";
import { type Result, run } from "../../../testing/run.ts";
import { withPlan } from "../../apply.ts";
import { optimize } from "../../optimize.ts";
import type { Optimum } from "../../result.ts";

export function modelOf(diagram: Diagram): Model {
  return orThrow(compile(diagram, library)).model;
}

/** The optimum, a plain run of its plan, and the contacts that this run strikes. It throws unless the search converged. */
export async function replayed(diagram: Diagram): Promise<{ best: Optimum; replay: Result; struck: string[] }> {
  const { best, converged, diagnostics } = await optimize(modelOf(diagram));
  if (!best || !converged) throw new DiagnosticError(diagnostics);
  const replay = run(withPlan(diagram, best));
  return { best, replay, struck: replay.impacts.map(({ block, name }) => `${block}.${name}`) };
}
