/**
 * The method `time-freezing`. Homotopies on an MPCC find orders of events; each order is polished with exact impacts;
 * neighbouring orders are tried; and the event-exact simulator decides.
 */
import { attempt } from "../../diagnostic.ts";
import { type Executor, serialExecutor } from "../../parallel/executor.ts";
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
import type { Fineness } from "./polish/multiphase.ts";
import { keyOf, type Order, orderOf } from "./polish/order.ts";
import { costSizeAfter, improves, isFeasible, type Polished, type PolishInput } from "./polish/polish.ts";
import { searchOrders } from "./polish/search.ts";
import type { Stage } from "./report.ts";
import { Scoreboard } from "./scoreboard.ts";
import { recipeFor } from "./starts.ts";
import { homotopyTask, polishTask } from "./tasks.ts";

/** Starts run in rounds of this many, however many workers there are: results must not depend on that. */
const STARTS_PER_ROUND = 2;
/** Until the homotopies have done this much work, in unknowns times iterations, a round follows even a fruitless one. */
const CHEAP = 6e5;
/** A round that gains less than this share of the cost is fruitless. */
const WORTHWHILE = 1e-3;
const MOST_EVENTS = 200;
const TOLERANCE = { search: 1e-6, final: 1e-9 };
const FIRST_MARGIN = 1e-6;
const MOST_CERTIFIED = 3;

interface Candidate {
  polished: Polished;
  stage: Stage;
}

export function timeFreezing(problem: Problem, progress: Progress, executor: Executor): Promise<MethodResult> {
  // Ipopt's linear solver is not safe on two threads of one process.
  const workers =
    problem.settings.nlpSolver === "ipopt" ? serialExecutor(problem.model, progress.isCancelled) : executor;
  return new TimeFreezing(problem, progress, workers).run();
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
  private readonly searched = new Set<string>();
  /** By start: the polished order of its random guess. */
  private readonly drawn: (Polished | undefined)[] = [];
  private candidates: Candidate[] = [];
  private isStopped = false;

  constructor(problem: Problem, progress: Progress, executor: Executor) {
    this.problem = problem;
    this.progress = progress;
    this.hybrid = new Hybrid(problem.model, problem.parameters);
    this.survey = surveyOf(this.hybrid);
    this.fineness = { elements: this.survey.resolution, margin: FIRST_MARGIN, backOffs: [] };
    this.scores = new Scoreboard(problem);
    const setup = { parameters: problem.parameters, survey: this.survey };
    this.polishTask = executor.bind(polishTask, setup);
    this.homotopies = new Homotopies(this.hybrid, this.survey, executor.bind(homotopyTask, setup), progress);
  }

  async run(): Promise<MethodResult> {
    const { problem, hybrid, scores } = this;
    const { motion, snapshots } = simulatedMotion(hybrid, problem.start);
    const simulated = orderOf(hybrid, this.survey, snapshots);
    const orders = simulated.events.length > 0 ? [{ ...simulated, events: [] }, simulated] : [simulated];
    const baselines = await Promise.all(orders.map((order) => this.polish(order, motion, this.survey.cost)));
    this.admit(baselines, "baseline");
    // The first start is from the best motion that is feasible with the fewest events, and the second from the simulation.
    const plain = baselines.find((polished) => polished && isFeasible(polished));
    const given = { motion, events: simulated.events };
    const known = [plain ? { motion: plain.motion, events: plain.order.events } : given, given];
    const { starts } = problem.settings.freezing;
    for (let id = 0; id < starts && hybrid.sites.length > 0 && !this.isOver(); id += STARTS_PER_ROUND) {
      const before = this.candidates[0]?.polished;
      const ids = Array.from({ length: Math.min(STARTS_PER_ROUND, starts - id) }, (_, index) => id + index);
      await this.round(ids, await Promise.all(ids.map((own) => known[own] ?? this.randomGuess(own, given))));
      const after = this.candidates[0]?.polished;
      const isFruitless = before && isFeasible(before) && after.cost > before.cost - WORTHWHILE * Math.abs(before.cost);
      if (isFruitless && this.homotopies.work > CHEAP) break;
    }
    const ending = await this.conclude();
    this.homotopies.publish();
    this.progress.report({ stage: scores.best.stage });
    return { x: scores.best.x, ending };
  }

  /** The motion of a random plan. Its own order of events is worth a polish too. */
  private async randomGuess(id: number, otherwise: Guess): Promise<Guess> {
    const { problem, hybrid, survey } = this;
    const x = randomChoice(problem, survey.choices, seededRandom(problem.settings.freezing.seed, RANDOM_RUNS + id));
    const run = attempt([], () => simulatedMotion(hybrid, x));
    if (!run) return otherwise;
    const order = orderOf(hybrid, survey, run.snapshots);
    this.drawn[id] = await this.polish(order, run.motion, survey.cost);
    return { motion: run.motion, events: order.events };
  }

  private async round(ids: number[], guesses: Guess[]): Promise<void> {
    const { hybrid, survey, homotopies } = this;
    const known = this.candidates[0]?.polished;
    const costSize = known && isFeasible(known) ? Math.max(Math.abs(known.cost), 1e-4 * survey.cost) : survey.cost;
    const recipes = ids.map((id, index) => recipeFor(hybrid, survey, id, guesses[index]));
    const found = await Promise.all(
      recipes.map(async (recipe) => {
        const end = await homotopies.follow(recipe, costSize, () => this.isOver());
        return end && { end, polished: await this.polish(end.order, end.motion, end.costSize) };
      }),
    );
    for (const [index, result] of found.entries()) {
      if (!result) continue;
      this.scores.enter(result.end.motion.x, "mpcc");
      if (result.polished && isFeasible(result.polished)) homotopies.notePolished(ids[index], result.polished.cost);
    }
    this.admit(
      found.map((result) => result?.polished),
      "polish",
    );
    const drawn = ids.flatMap((id) => this.drawn[id] ?? []);
    this.admit(drawn, "baseline");
    const own = [...found.flatMap((result) => result?.polished ?? []), ...drawn].reduce<Polished | undefined>(
      better,
      undefined,
    );
    for (const first of [own, this.candidates[0]?.polished]) await this.search(first);
  }

  private async search(first?: Polished): Promise<void> {
    if (!first?.isSolved || this.searched.has(keyOf(first.order))) return;
    const best = await searchOrders(this.hybrid.sites, this.survey, first, {
      polish: async (order, from) => (await this.polish(order, from.motion, this.sizeAfter(from))) ?? from,
      isOver: () => this.isOver(),
    });
    this.searched.add(keyOf(first.order)).add(keyOf(best.order));
    this.admit([best], "neighbour");
  }

  /** Keeps the candidates best first. Of two equals, the one that an MPCC found is credited, and else the earlier. */
  private admit(results: (Polished | undefined)[], stage: Stage): void {
    for (const polished of results) {
      if (!polished) continue;
      const { candidates } = this;
      const twin = candidates.find(
        (other) => !improves(other.polished, polished) && !improves(polished, other.polished),
      );
      if (twin && stage === "polish") twin.stage = stage;
      if (twin) continue;
      const place = candidates.findIndex((other) => improves(polished, other.polished));
      this.candidates = candidates.toSpliced(place < 0 ? candidates.length : place, 0, { polished, stage });
    }
  }

  private async conclude(): Promise<MethodResult["ending"]> {
    const { problem, scores, progress } = this;
    const feasible = this.candidates.filter(({ polished }) => isFeasible(polished));
    for (const { polished, stage } of this.candidates.slice(0, MOST_CERTIFIED)) scores.enter(polished.motion.x, stage);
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
    if (feasible.length === 0 && this.candidates[0]?.polished.isSolved && !scores.best.judged.feasible)
      return "infeasible";
    // The simulator does something that no order of events here describes, such as a long run of ever smaller bounces.
    const shot = attempt([], () => gradientFrom(scores.best.x, problem, progress));
    for (const x of [shot?.alternative, shot?.x]) if (x instanceof Float64Array) scores.enter(x, "shooting");
    return shot && (shot.ending !== "converged" || scores.preferLast()) ? shot.ending : "stalled";
  }

  private async polish(order: Order, guess: Motion, costSize: number): Promise<Polished | undefined> {
    if (order.events.length > MOST_EVENTS || this.isOver()) return undefined;
    const polished = await this.polishTask(this.inputFor(order, guess, costSize));
    this.homotopies.noteOrder();
    const shown = better(this.candidates[0]?.polished, polished);
    this.isStopped ||= !this.progress.iterate(shown.cost, shown.violation);
    return polished;
  }

  /** With a fineness of its own it is solved accurately. */
  private inputFor(order: Order, guess: Motion, costSize: number, fineness?: Fineness): PolishInput {
    const solver = this.problem.settings.nlpSolver === "ipopt" ? "ipopt" : "built-in";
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

function better(kept: Polished | undefined, next: Polished): Polished {
  return kept && !improves(next, kept) ? kept : next;
}
