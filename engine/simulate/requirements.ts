import type { Requirement } from "../compile/flat-model.ts";
import { type Diagnostic, DiagnosticError, hasErrors, shown } from "../diagnostic.ts";
import type { Reading } from "./flow.ts";
import { readingOf } from "./recorder.ts";
import type { Solver } from "./solvers/solver.ts";
import type { Workspace } from "./workspace.ts";

function isMet(holds: number): boolean {
  return holds !== 0 && !Number.isNaN(holds);
}

function breach({ severity, message, place }: Requirement, values: number[]): Diagnostic {
  return { severity, message: message(values), ...place };
}

/** Throws if there are errors among the findings, and else adds them to `warnings`. */
function report(findings: Diagnostic[], warnings: Diagnostic[]): void {
  if (hasErrors(findings)) throw new DiagnosticError(findings);
  for (const finding of findings) warnings.push(finding);
}

/** The requirements on parameters alone, such as ranges. They come first, since nothing can be evaluated without them. */
export function checkParameters({ model, statics }: Workspace, warnings: Diagnostic[]): void {
  const broken = model.requirements.filter(({ holds }) => model.graph.isStatic(holds) && !isMet(statics.value(holds)));
  report(
    broken.map((requirement) =>
      breach(
        requirement,
        requirement.values.map((node) => statics.value(node)),
      ),
    ),
    warnings,
  );
}

/** The requirements on the initial state, or those that must hold throughout. */
export class Requirements {
  private readonly solver: Solver;
  private readonly list: Requirement[];
  private readonly reading: Reading;
  private readonly results: Float64Array;

  constructor(solver: Solver, atStart: boolean) {
    const { workspace } = solver.system;
    const { graph, requirements } = workspace.model;
    this.solver = solver;
    this.list = requirements.filter(
      (requirement) => requirement.atStart === atStart && !graph.isStatic(requirement.holds),
    );
    const nodes = this.list.flatMap(({ holds, values }) => [holds, ...values]);
    this.reading = readingOf(workspace, nodes);
    this.results = new Float64Array(nodes.length);
  }

  check(warnings: Diagnostic[]): void {
    if (this.list.length === 0) return;
    const { results, solver } = this;
    solver.observe(solver.t, this.reading, results);
    const findings: Diagnostic[] = [];
    let at = 0;
    for (const requirement of this.list) {
      const first = at + 1;
      at = first + requirement.values.length;
      if (isMet(results[first - 1])) continue;
      const found = breach(requirement, [...results.subarray(first, at)]);
      findings.push(
        requirement.atStart
          ? found
          : { ...found, message: `At t = ${shown(solver.t)} s: ${found.message}`, time: solver.t },
      );
    }
    report(findings, warnings);
  }
}
