/** How the window and the command line judge a step of the homotopy. */
import type { StepReport } from "../../engine/optimize/mpcc/report.ts";

/** As a share of the constraints' sizes. */
const NEGLIGIBLE = 1e-3;

/** A step's constraints are elastic, so it may be solved and still miss them. Says by how much, if it does. */
export function missOf({ violation = 0 }: Pick<StepReport, "violation">): string | undefined {
  return violation > NEGLIGIBLE ? `misses the constraints by ${Number((100 * violation).toPrecision(2))}%` : undefined;
}

/** What is wrong with a start's last step, to follow the number of its steps. */
export function flawOf(last: Pick<StepReport, "violation" | "isSolved"> | undefined): string {
  if (!last) return "";
  if (!last.isSolved) return ", last unsolved";
  return missOf(last) ? ", last misses constraints" : "";
}
