/** Follows homotopies step by step, and reports them as they go. */
import type { Progress } from "../method.ts";
import { curvesOf } from "./curves.ts";
import type { HomotopyPoint } from "./fesd/homotopy.ts";
import type { Hybrid } from "./model/hybrid.ts";
import type { Motion } from "./model/motion.ts";
import type { Survey } from "./model/survey.ts";
import { type Order, orderOf, withBounces } from "./polish/order.ts";
import type { StartReport } from "./report.ts";
import type { Recipe } from "./starts.ts";
import type { StepInput, StepOutput } from "./tasks.ts";

export interface HomotopyEnd {
  order: Order;
  motion: Motion;
  costSize: number;
}

/** A start is given up after this many unsolved steps. One that ends far from complementarity counts twice. */
const MOST_FAILURES = 4;

/** Shares of a cost. */
const SAME_COST = 1e-4;
const FAITHFUL = 0.2;

export class Homotopies {
  /** Unknowns times iterations: a measure of time that is the same on every machine. */
  work = 0;
  private readonly hybrid: Hybrid;
  private readonly survey: Survey;
  private readonly step: (input: StepInput) => Promise<StepOutput>;
  private readonly progress: Progress;
  private readonly starts: StartReport[] = [];
  private shown = 0;
  private orders = 0;

  constructor(hybrid: Hybrid, survey: Survey, step: Homotopies["step"], progress: Progress) {
    this.hybrid = hybrid;
    this.survey = survey;
    this.step = step;
    this.progress = progress;
  }

  /** Gives the last step that was solved, or else the last of all. */
  async follow(
    { start, formulation, steps }: Recipe,
    costSize: number,
    isOver: () => boolean,
  ): Promise<HomotopyEnd | undefined> {
    const report: StartReport = { formulation, relaxation: steps[0].relaxation, steps: [] };
    this.starts[start.id] = report;
    let from: HomotopyPoint | undefined;
    let end: HomotopyEnd | undefined;
    let failures = 0;
    for (const step of steps) {
      if (isOver() || failures >= MOST_FAILURES) break;
      const result = await this.step({ start, step, from, costSize });
      const { x, multipliers, cost, residual, violation, iterations, solution, size, status } = result;
      if (status === "undefined" || solution.snapshots.length === 0) break;
      const isSolved = status === "optimal" || status === "acceptable";
      const order = withBounces(this.hybrid.sites, this.survey, orderOf(this.hybrid, this.survey, solution.snapshots));
      // A step that ran out of iterations close to its σ is as good a place to go on from.
      const isUsable = isSolved || residual < 2 * step.sigma;
      if (isUsable || !from) from = { x, multipliers, costSize: result.costSize };
      if (isUsable || !end) end = { order, motion: solution.motion, costSize: result.costSize };
      failures += isSolved ? 0 : isUsable ? 1 : 2;
      this.work += size.unknowns * iterations;
      report.size = size;
      const curves = curvesOf(this.hybrid, solution);
      report.steps.push({
        sigma: step.sigma,
        cost,
        residual,
        violation,
        iterations,
        isSolved,
        events: order.events.length,
        curves,
      });
      this.publish();
    }
    return end;
  }

  notePolished(id: number, cost: number): void {
    const least = this.starts[this.shown].polished;
    this.starts[id].polished = cost;
    // Of two that find the same order, one whose own solution is near the polished one has more to show.
    const isFaithful = ({ steps, polished = 0 }: StartReport): boolean =>
      steps.slice(-1).some((last) => last.isSolved && Math.abs(last.cost - polished) <= FAITHFUL * Math.abs(polished));
    const gain = least === undefined ? Infinity : (least - cost) / (Math.abs(least) || 1);
    const showsMore = isFaithful(this.starts[id]) && !isFaithful(this.starts[this.shown]);
    if (gain > SAME_COST || (gain > -SAME_COST && showsMore)) this.shown = id;
    this.publish();
  }

  noteOrder(): void {
    if (++this.orders % 8 === 0) this.publish();
  }

  publish(): void {
    const { shown, orders } = this;
    const starts = this.starts.map((start, id) => ({
      ...start,
      steps: start.steps.map(({ curves, ...step }) => (id === shown ? { ...step, curves } : step)),
    }));
    if (starts.length > 0) this.progress.report({ mpcc: { starts, shown, orders } });
  }
}
