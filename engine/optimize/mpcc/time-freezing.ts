/**
 * The method `time-freezing`. Homotopies on an MPCC find orders of events; each order is polished with exact impacts;
 * neighbouring orders are tried; and the event-exact simulator decides.
 */
import { attempt } from "../../diagnostic.ts";
import type { Executor } from "../../parallel/executor.ts";
import { seededRandom } from "../../parallel/random.ts";
import { gradientFrom } from "../gradient/gradient.ts";
import type { MethodResult, Progress } from "../method.ts";
import type { Problem } from "../problem.ts";
import { certify } from "./certify.ts";
import type { Guess } from "./fesd/layout.ts";
import { Homotopies } from "./homotopies.ts";
import { Hybrid } from "./model/hybrid.ts";
import { type Motion, simulatedMotion } from "./model/motion.ts";
import { RANDOM_RUNS, randomChoice, type Survey, surveyOf } from "./model/survey.ts";
import { bestOf, Candidates } from "./polish/candidates.ts";
import type { Fineness } from "./polish/multiphase.ts";
import { type Order, orderOf } from "./polish/order.ts";
import { costSizeAfter, isFeasible, type Polished, type PolishInput } from "./polish/polish.ts";
import { OrderSearch } from "./polish/search.ts";
import { Scoreboard } from "./scoreboard.ts";
import { recipeFor } from "./starts.ts";
import { homotopyTask, polishTask } from "./tasks.ts";

/** Starts run in rounds of this many, however many workers there are: results must not depend on that. */
const STARTS_PER_ROUND = 2;
/** Where the optimizer block leaves their number open. */
const MOST_STARTS = 8;
/** Until the homotopies have done this much work, in unknowns times iterations, a round follows even a fruitless one. */
const CHEAP = 6e5;
/** A round that gains less than this share of the cost is fruitless. */
const WORTHWHILE = 1e-3;
const MOST_EVENTS = 200;
const TOLERANCE = { search: 1e-6, final: 1e-9 };
const FIRST_MARGIN = 1e-5;
const MOST_CERTIFIED = 3;

export function timeFreezing(problem: Problem, progress: Progress, executor: Executor): Promise<MethodResult> {
  return new TimeFreezing(problem, progress, executor).run();
}

class TimeFreezing {
  private readonly problem: Problem;
  private readonly progress: Progress;
  private readonly hybrid: Hybrid;
  private readonly survey: Survey;
  private readonly fineness: Fineness;
  private readonly homotopies: Homotopies;
  private readonly scores: Scoreboard;
  private readonly polishTask: (input: PolishInput) => Promise<Polished>;
  private readonly orders: OrderSearch;
  private readonly candidates = new Candidates();
  /** The best order so far, in the middle of a search too. */
  private leader?: Polished;
  private isStopped = false;

  constructor(problem: Problem, progress: Progress, executor: Executor) {
    this.problem = problem;
    this.progress = progress;
    this.hybrid = new Hybrid(problem.model, problem.parameters);
    this.survey = surveyOf(this.hybrid);
    this.fineness = { elements: this.survey.resolution, margin: FIRST_MARGIN, backOffs: [] };
    this.scores = new Scoreboard(problem);
    this.orders = new OrderSearch(this.hybrid.sites, this.survey, {
      polish: async (order, from) => (await this.polish(order, from.motion, this.sizeAfter(from))) ?? from,
      isOver: () => this.isOver(),
    });
    const setup = { parameters: problem.parameters, survey: this.survey };
    this.polishTask = executor.bind(polishTask, setup);
    this.homotopies = new Homotopies(this.hybrid, this.survey, executor.bind(homotopyTask, setup), progress);
  }

  async run(): Promise<MethodResult> {
    const { problem, hybrid, scores, candidates } = this;
    const { motion, snapshots } = simulatedMotion(hybrid, problem.start);
    const simulated = orderOf(hybrid, this.survey, snapshots);
    const orders = simulated.events.length > 0 ? [{ ...simulated, events: [] }, simulated] : [simulated];
    const baselines = await Promise.all(orders.map((order) => this.polish(order, motion, this.survey.cost)));
    candidates.admit(baselines, "baseline");
    const given = { motion, events: simulated.events };
    const plain = baselines.find((polished) => polished && isFeasible(polished));
    const { starts } = problem.settings.freezing;
    const count = hybrid.sites.length > 0 ? starts || MOST_STARTS : 0;
    for (let id = 0; id < count && !this.isOver(); id += STARTS_PER_ROUND) {
      const before = candidates.best;
      const feasible = before && isFeasible(before) ? before : undefined;
      // The feasible motion with the fewest events, the diagram's own, the best so far, and then random ones.
      const known = [plain ? guessOf(plain) : given, given, feasible && guessOf(feasible)];
      const ids = Array.from({ length: Math.min(STARTS_PER_ROUND, count - id) }, (_, index) => id + index);
      const costSize = feasible ? Math.max(Math.abs(feasible.cost), 1e-4 * this.survey.cost) : this.survey.cost;
      const found = await Promise.all(ids.map((own) => this.start(own, known[own], given, costSize)));
      for (const [index, { x, polished, drawn }] of found.entries()) {
        if (x) scores.enter(x, "mpcc");
        if (polished && isFeasible(polished)) this.homotopies.notePolished(ids[index], polished.cost);
        candidates.admit([polished], "polish");
        candidates.admit([drawn], "baseline");
      }
      const newest = bestOf(found.flatMap(({ polished, drawn }) => [polished, drawn]));
      if (newest && candidates.isPromising(newest)) await this.search(newest);
      await this.search(candidates.best);
      for (const { polished } of found) if (!candidates.hasFeasible) await this.search(polished);
      if (id === STARTS_PER_ROUND) await this.search(baselines[0]);
      const gain = feasible ? feasible.cost - (candidates.best as Polished).cost : Infinity;
      const isFruitless = gain <= WORTHWHILE * Math.abs(feasible?.cost ?? 0);
      if (starts === 0 && isFruitless && this.homotopies.work > CHEAP) break;
    }
    const ending = await this.conclude();
    this.homotopies.publish();
    this.progress.report({ stage: scores.best.stage });
    return { x: scores.best.x, ending };
  }

  /**
   * Follows one homotopy, and polishes the order that it ends with. Without a `known` guess it draws a random plan,
   * whose own order of events is worth a polish too.
   */
  private async start(
    id: number,
    known: Guess | undefined,
    otherwise: Guess,
    costSize: number,
  ): Promise<{ x?: Float64Array; polished?: Polished; drawn?: Polished }> {
    const { problem, hybrid, survey } = this;
    const random = seededRandom(problem.settings.freezing.seed, RANDOM_RUNS + id);
    const run = known
      ? undefined
      : attempt([], () => simulatedMotion(hybrid, randomChoice(problem, survey.choices, random)));
    const order = run && orderOf(hybrid, survey, run.snapshots);
    const guess = run && order ? { motion: run.motion, events: order.events } : (known ?? otherwise);
    const end = await this.homotopies.follow(recipeFor(hybrid, survey, id, guess, random), costSize, () =>
      this.isOver(),
    );
    const polished = end && (await this.polish(end.order, end.motion, end.costSize));
    return { x: end?.motion.x, polished, drawn: order && (await this.polish(order, guess.motion, survey.cost)) };
  }

  private async search(first?: Polished): Promise<void> {
    if (first) this.candidates.admit([await this.orders.from(first)], "neighbour");
  }

  private async conclude(): Promise<MethodResult["ending"]> {
    const { problem, scores, progress } = this;
    const feasible = this.candidates.list.filter(({ polished }) => isFeasible(polished));
    for (const { polished, stage } of this.candidates.list.slice(0, MOST_CERTIFIED))
      scores.enter(polished.motion.x, stage);
    for (const { polished, stage } of feasible.slice(0, MOST_CERTIFIED)) {
      if (progress.isCancelled()) break;
      const isConfirmed = await certify(problem, this.survey, polished, this.fineness, {
        refine: (from, fineness) =>
          this.polishTask(this.inputFor(from.order, from.motion, this.sizeAfter(from), fineness)),
        judge: ({ motion }) => scores.enter(motion.x, stage),
      });
      if (isConfirmed && scores.preferLast()) return this.isStopped ? "stopped" : "converged";
    }
    if (this.isOver()) return "stopped";
    if (feasible.length === 0 && this.candidates.best?.isSolved && !scores.best.judged.feasible) return "infeasible";
    // The simulator does something that no order of events here describes, such as a long run of ever smaller bounces.
    const shot = attempt([], () => gradientFrom(scores.best.x, problem, progress));
    for (const x of [shot?.alternative, shot?.x]) if (x instanceof Float64Array) scores.enter(x, "shooting");
    return shot && (shot.ending !== "converged" || scores.preferLast()) ? shot.ending : "stalled";
  }

  private async polish(order: Order, guess: Motion, costSize: number): Promise<Polished | undefined> {
    if (order.events.length > MOST_EVENTS || this.isOver()) return undefined;
    const polished = await this.polishTask(this.inputFor(order, guess, costSize));
    this.homotopies.noteOrder();
    this.leader = bestOf([this.leader, polished]) as Polished;
    this.isStopped ||= !this.progress.iterate(this.leader.cost, this.leader.violation);
    return polished;
  }

  /** With a fineness of its own it is solved accurately. */
  private inputFor(order: Order, guess: Motion, costSize: number, fineness?: Fineness): PolishInput {
    const solver = this.problem.settings.nlpSolver;
    const tolerance = fineness ? TOLERANCE.final : TOLERANCE.search;
    return { order, guess, costSize, fineness: fineness ?? this.fineness, tolerance, solver };
  }

  private sizeAfter(polished: Polished): number {
    return isFeasible(polished)
      ? costSizeAfter(this.survey, polished)
      : Math.max(this.survey.cost, Math.abs(polished.cost));
  }

  private isOver(): boolean {
    return this.isStopped || this.progress.isCancelled();
  }
}

function guessOf({ motion, order }: Polished): Guess {
  return { motion, events: order.events };
}
