/**
 * The outer optimization: the tree of collision sequences, one depth after another. What is done for a sequence depends
 * only on the depths before it, so the result is the same with any number of workers.
 */
import { rough } from "../../diagnostic.ts";
import type { Executor } from "../../parallel/executor.ts";
import type { Progress } from "../method.ts";
import { canTouch, costOnlyGrows } from "./bounds.ts";
import { type Outcome, Sequences } from "./sequence.ts";
import type { Setting } from "./setting.ts";
import { depthFirst, type SequenceNode, sequenceTitle } from "./tree.ts";

interface Branch extends Partial<Outcome> {
  sequence: number[];
  parent?: Branch;
  verdict: SequenceNode["verdict"];
  reason: string;
  /** Why no sequence that begins with this one is tried. */
  pruning?: string;
}

/** The cost of reaching a collision is a local optimum on a coarse grid, so it must exceed the best by this factor. */
const PRUNING_MARGIN = 1.3;
/** Beyond this many sequences, the children of one that was not tried go unlisted. */
const MOST_LISTED = 128;
/** The numbers in all plans and traces of a tree. The best sequence always keeps its own. */
const MOST_NUMBERS = 60_000;

export class Search {
  best?: Branch;
  /** How many sequences the budget has left out. */
  unaffordable = 0;
  isStopped = false;
  private readonly setting: Setting;
  private readonly progress: Progress;
  private readonly sequences: Sequences;
  private readonly lanes: number;
  private readonly branches: Branch[] = [];
  /** By contact: why it cannot be struck, if so. */
  private readonly obstacles: (Pick<Branch, "verdict" | "reason"> | undefined)[];
  private leastEstimate = Infinity;

  constructor(setting: Setting, progress: Progress, executor: Executor) {
    this.setting = setting;
    this.progress = progress;
    this.sequences = new Sequences(setting, executor);
    this.lanes = 2 * executor.workers - 1;
    this.obstacles = setting.equations.contacts.map(({ title, hasFriction }, contact) => {
      if (hasFriction) return { verdict: "not tried", reason: `"${title}" has friction, which "dmoc" cannot strike.` };
      const reason = `No position was found that closes "${title}" within the path constraints and the other contacts.`;
      return canTouch(setting, contact) ? undefined : { verdict: "infeasible", reason };
    });
  }

  /** Solves `root`, and the sequences of up to `depth` collisions that begin with it. */
  async run(root: number[], depth: number): Promise<void> {
    let budget = this.setting.problem.settings.maxSequences;
    let level = [this.branchOf(root)];
    for (let length = root.length; level.length > 0; length++) {
      const waiting = level.filter(({ verdict }) => verdict === "waiting");
      const promise = ({ parent }: Branch): number => parent?.solution?.cost ?? Number.MAX_VALUE;
      // The depths that are left share the budget, and the children of cheap sequences come first.
      const share = Math.ceil(budget / Math.max(1, depth - length + 1));
      const chosen = waiting.toSorted((a, b) => promise(a) - promise(b)).slice(0, share);
      for (const branch of waiting.filter((other) => !chosen.includes(other))) {
        branch.pruning = 'The budget went to more promising sequences. Raise "maxSequences" to try it.';
        Object.assign(branch, { verdict: "not tried", reason: branch.pruning });
        this.unaffordable++;
      }
      budget -= chosen.length;
      this.report();
      await this.each(chosen, (branch) => this.solve(branch));
      if (length >= depth) break;
      if (length > 0) await this.each(chosen, (branch) => this.prune(branch));
      level = level.flatMap((parent) =>
        parent.pruning && this.branches.length >= MOST_LISTED
          ? []
          : this.obstacles.map((_, contact) => this.branchOf([...parent.sequence, contact], parent)),
      );
    }
    // Of equals the shortest wins, whichever was finished first.
    this.best = this.branches.find(({ solution }) => solution && solution.cost === this.best?.solution?.cost);
    if (this.best) this.best.verdict = "optimal";
    this.report();
  }

  nodes(): SequenceNode[] {
    const costOf = ({ solution }: Branch): number => solution?.cost ?? Number.MAX_VALUE;
    const detailed = new Set<Branch>();
    let numbers = 0;
    for (const branch of this.branches.toSorted((a, b) => costOf(a) - costOf(b))) {
      if (!branch.solution || numbers > MOST_NUMBERS) break;
      const { plan, trace } = branch.solution;
      for (const { times } of Object.values(plan.controls)) numbers += 2 * times.length;
      numbers += trace.time.length * (1 + 2 * trace.coordinates.length);
      detailed.add(branch);
    }
    const nodes = this.branches.map((branch): SequenceNode => {
      const { verdict, reason, solution } = branch;
      const found = detailed.has(branch)
        ? solution
        : solution && { cost: solution.cost, impactTimes: solution.impactTimes };
      return { collisions: this.titlesOf(branch), verdict, reason, ...found };
    });
    return depthFirst(nodes);
  }

  private branchOf(sequence: number[], parent?: Branch): Branch {
    const branch: Branch = { sequence, parent, verdict: "waiting", reason: "Its turn has not come yet." };
    const obstacle = sequence.map((contact) => this.obstacles[contact]).find(Boolean);
    const settled = obstacle ?? (parent?.pruning && { verdict: "not tried", reason: parent.pruning });
    if (settled) Object.assign(branch, settled, { pruning: settled.reason });
    this.branches.push(branch);
    return branch;
  }

  private async solve(branch: Branch): Promise<void> {
    const outcome = this.mustStop()
      ? undefined
      : await this.sequences.solve(branch.sequence, branch.parent?.motion, (cost) => this.estimate(cost));
    if (outcome?.solution || (outcome && !this.progress.isCancelled())) {
      Object.assign(branch, outcome, { verdict: outcome.solution ? "feasible" : "infeasible" });
    } else {
      this.isStopped = true;
      branch.pruning = "The search was stopped first.";
      Object.assign(branch, { verdict: "not tried", reason: branch.pruning });
    }
    const cost = branch.solution?.cost ?? Infinity;
    if (cost < (this.best?.solution?.cost ?? Infinity)) {
      [this.best, this.leastEstimate] = [branch, cost];
      this.estimate(cost);
    }
    this.report();
  }

  /** Every sequence that begins with this one must first get through it, at no less than the cost of only that. */
  private async prune(branch: Branch): Promise<void> {
    const best = this.best?.solution?.cost ?? Infinity;
    const bound = costOnlyGrows(this.setting) ? PRUNING_MARGIN * best : Infinity;
    if (this.mustStop() || (branch.solution && branch.solution.cost <= bound)) return;
    const cost = await this.sequences.costToReach(branch.sequence, branch.parent?.motion);
    if (this.mustStop()) return;
    const title = sequenceTitle(this.titlesOf(branch));
    if (cost === undefined && !branch.motion) branch.pruning = `No start even gets as far as ${title}.`;
    if (cost !== undefined && cost > bound + 1e-6)
      branch.pruning = `Only getting as far as ${title} costs about ${rough(cost)}, and a whole plan for ${rough(best)} is known.`;
  }

  private estimate(cost: number): void {
    this.leastEstimate = Math.min(this.leastEstimate, cost);
    if (!this.isStopped && !this.progress.iterate(this.leastEstimate, 0)) this.isStopped = true;
  }

  private mustStop(): boolean {
    return this.isStopped || this.progress.isCancelled();
  }

  /** A few at a time, so that the first results come early and yet no worker waits. */
  private async each(branches: Branch[], work: (branch: Branch) => Promise<void>): Promise<void> {
    const queue = branches.values();
    const lane = async (): Promise<void> => {
      for (const branch of queue) await work(branch);
    };
    await Promise.all(Array.from({ length: Math.min(this.lanes, branches.length) }, lane));
  }

  private titlesOf({ sequence }: Branch): string[] {
    return sequence.map((contact) => this.setting.equations.contacts[contact].title);
  }

  private report(): void {
    this.progress.report({ sequences: this.nodes() });
  }
}
