/** Every plan that counts is simulated, and the best is kept. */
import { attempt } from "../../diagnostic.ts";
import type { Judged, Problem } from "../problem.ts";
import type { Stage } from "./report.ts";

interface Entry {
  x: Float64Array;
  judged: Judged;
  stage: Stage;
}

/** A plan must not win by using up the tolerance of the constraints: missing them by 1e-4 counts as 10% of the cost. */
const PRICE_OF_TOLERANCE = 1e3;
/** A plan that is confirmed as an optimum is preferred to one that is cheaper by no more than this share. */
const AS_GOOD = 1e-3;

export class Scoreboard {
  best: Entry;
  private last: Entry;
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.best = { x: problem.start, judged: problem.judge(problem.start, false) as Judged, stage: "start" };
    this.last = this.best;
  }

  /** Undefined if its run fails. */
  enter(x: Float64Array, stage: Stage): Judged | undefined {
    const judged = attempt([], () => this.problem.judge(x, false));
    if (!judged) return undefined;
    this.last = { x, judged, stage };
    const { judged: kept } = this.best;
    const wins =
      judged.feasible && kept.feasible ? merit(judged) <= merit(kept) : judged.infeasibility < kept.infeasibility;
    if (wins) this.best = this.last;
    return judged;
  }

  /** Makes the last entry the best, if it is about as good. */
  preferLast(): boolean {
    const [{ judged }, least] = [this.last, merit(this.best.judged)];
    const isAsGood = judged.feasible && judged.cost <= least + AS_GOOD * Math.abs(least) + 1e-12;
    if (isAsGood) this.best = this.last;
    return isAsGood;
  }
}

function merit({ cost, infeasibility }: Judged): number {
  return cost + Math.abs(cost) * PRICE_OF_TOLERANCE * infeasibility;
}
