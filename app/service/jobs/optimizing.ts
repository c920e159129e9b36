/** What a worker thread does for an optimization. */
import { library } from "../../../blocks/index.ts";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { compile, orThrow } from "../../../engine/index.ts";
import { optimize } from "../../../engine/optimize/optimize.ts";
import { Problem } from "../../../engine/optimize/problem.ts";
import type { OptimizeOptions, OptimizeOutcome, Plan } from "../../../engine/optimize/result.ts";
import type { WorkerChoice } from "../parallel/choice.ts";
import { withExecutor } from "../parallel/executor.ts";

export function startingPlan(diagram: Diagram): Plan {
  const problem = new Problem(orThrow(compile(diagram, library)).model);
  return problem.planOf(problem.start);
}

export async function optimizeDiagram(
  diagram: Diagram,
  choice: WorkerChoice,
  options: OptimizeOptions,
): Promise<OptimizeOutcome> {
  const { model, diagnostics } = orThrow(compile(diagram, library));
  const { isCancelled } = options;
  const outcome = await withExecutor({ diagram, model, isCancelled }, choice, (executor) =>
    optimize(model, { ...options, executor }),
  );
  return { ...outcome, diagnostics: [...diagnostics, ...outcome.diagnostics] };
}
