/** Direct collocation, on a mesh that is refined until the event-exact simulator agrees with the result. */
import { attempt, fail } from "../../diagnostic.ts";
import type { Multipliers, NlpResult } from "../../nlp/nlp.ts";
import { solveNlp } from "../../nlp/solve.ts";
import type { MethodResult, Progress } from "../method.ts";
import { FEASIBLE, type Judged, type Problem } from "../problem.ts";
import { firstMesh, type Mesh, split } from "./mesh.ts";
import { elementErrors, partsForErrors, partsForPeaks } from "./refinement.ts";
import { whyNotSmooth } from "./smoothness.ts";
import { Stages } from "./stages.ts";
import { interpolated, simulated, type Trajectory } from "./trajectory.ts";
import { Transcription } from "./transcription.ts";

export { whyNotSmooth };

const MOST_ROUNDS = 12;
const MOST_UNKNOWNS = 400_000;
/** The element error of a mesh that is good enough to start on. The true error is far below this estimate. */
const ROUGH = 0.02;
/** The share by which the simulator's cost may differ, unless its own tolerance is wider. */
const COST_AGREEMENT = 1e-5;

export function collocation(problem: Problem, progress: Progress): MethodResult {
  const obstacle = whyNotSmooth(problem.model);
  if (obstacle) {
    fail(`Collocation needs a smooth model, but ${obstacle.reason}. Use the method "gradient".`, {
      block: obstacle.block ?? problem.settings.block,
    });
  }
  const first = problem.judge(problem.start);
  return first ? new Collocation(problem, progress, first).run() : { x: problem.start, ending: "stopped" };
}

class Collocation {
  private readonly problem: Problem;
  private readonly progress: Progress;
  private readonly stages: Stages;
  /** Keeps relative measures meaningful where the best cost is zero. */
  private leastCostSize = 0;
  private costSize: number;

  constructor(problem: Problem, progress: Progress, first: Judged) {
    this.problem = problem;
    this.progress = progress;
    this.stages = new Stages(problem);
    this.costSize = sizeOfCost(first);
  }

  run(): MethodResult {
    const { problem, stages } = this;
    let guess = this.resolved(problem.start, firstMesh(problem, stages.dae.modes));
    let program = new Transcription(stages, guess.mesh);
    // A first cost that is zero but for rounding says nothing about the size of the best one.
    const spread = program.costSpread(guess);
    if (this.costSize <= 1e-12 * spread) this.costSize = spread;
    this.leastCostSize = 1e-4 * Math.min(1, this.costSize);
    let multipliers: Multipliers | undefined;
    let best: { x: Float64Array; mismatch: number } | undefined;
    let lastMismatch = Infinity;
    for (let round = 1; ; round++) {
      const result = this.solve(program, guess, multipliers);
      const solution = program.unpack(result.x);
      const { x } = solution;
      if (result.status === "stopped") return { x, alternative: best?.x, ending: "stopped" };
      if (result.status === "unbounded") {
        fail("The cost falls without bound. Give the controls and parameters bounds, or add a cost on them.", {
          block: problem.settings.block,
        });
      }
      const isSolved = result.status === "optimal" || result.status === "acceptable";
      let next: Trajectory | undefined;
      if (isSolved) {
        const judged = attempt([], () => problem.judge(x));
        if (this.progress.isCancelled()) return { x, alternative: best?.x, ending: "stopped" };
        // No choice that the program has can mend the initial state.
        if (judged?.violations.some(({ time, violation, allowed }) => time === 0 && violation > allowed))
          return { x, ending: "infeasible" };
        const scaledBy = this.costSize;
        if (judged)
          this.costSize = Math.max(this.leastCostSize, Math.min(sizeOfCost(judged), 1e3 * Math.abs(result.objective)));
        const costMismatch = judged ? Math.abs(judged.cost - result.objective) / this.costTolerance() : Infinity;
        const mismatch = Math.max(costMismatch, (judged?.infeasibility ?? 0) / (FEASIBLE / 10));
        // The solver's tolerance means little if the cost has turned out far smaller than it was scaled for.
        if (mismatch <= 1 && scaledBy <= 30 * this.costSize) return { x, ending: "converged" };
        if (judged && !(best && best.mismatch < mismatch)) best = { x, mismatch };
        const parts = mismatch <= 1 ? [] : this.partsFor(solution, judged, costMismatch, mismatch > lastMismatch / 2);
        next = interpolated(solution, split(solution.mesh, parts));
        lastMismatch = mismatch;
      } else if (multipliers && result.status !== "infeasible") next = guess;
      else {
        // The failure may be the mesh's, if that cannot follow the motion at which the solver has ended.
        next = attempt([], () => this.resolved(x, solution.mesh));
        if (next?.mesh === solution.mesh) next = undefined;
      }
      if (!next || round === MOST_ROUNDS || this.isTooLarge(next.mesh))
        return result.status === "infeasible"
          ? { x, ending: "infeasible" }
          : { x, alternative: best?.x, ending: "stalled" };
      const coarse = program;
      guess = next;
      program = new Transcription(stages, guess.mesh);
      multipliers = isSolved ? program.inherit(coarse, result.multipliers) : undefined;
    }
  }

  private solve(program: Transcription, guess: Trajectory, multipliers?: Multipliers): NlpResult {
    const { nlpSolver, iterations } = this.problem.settings;
    return solveNlp(
      program.nlp,
      { x: program.pack(guess), multipliers },
      {
        solver: nlpSolver,
        sizes: program.sizesAt(guess, this.costSize),
        maxIterations: iterations,
        onIteration: ({ objective, infeasibility }) => this.progress.iterate(objective, infeasibility),
      },
    );
  }

  /** A simulation of x, on a mesh that is cut until it follows the motion roughly. */
  private resolved(x: Float64Array, first: Mesh): Trajectory {
    const { problem, stages } = this;
    let trajectory = simulated(problem, stages.dae, x, first);
    for (let round = 0; round < 4; round++) {
      const parts = partsForErrors(elementErrors(stages, trajectory, Infinity), ROUGH);
      const mesh = split(trajectory.mesh, parts);
      if (mesh.length === trajectory.mesh.length || this.isTooLarge(mesh) || this.progress.isCancelled()) break;
      trajectory = simulated(problem, stages.dae, x, mesh);
    }
    return trajectory;
  }

  private partsFor(solution: Trajectory, judged: Judged | undefined, costMismatch: number, isStuck: boolean): number[] {
    const { mesh } = solution;
    const errors = elementErrors(this.stages, solution, this.costSize);
    const worst = errors.reduce((most, error) => Math.max(most, error), 0);
    const forPeaks = judged ? partsForPeaks(mesh, judged) : [];
    const isOnlyPeaks = costMismatch <= 1 && forPeaks.some((count) => count > 1);
    const allowed =
      isOnlyPeaks && !isStuck ? ROUGH : Math.min(ROUGH, worst / Math.min(1000, Math.max(15, 3 * costMismatch)));
    // The estimate is blind to what lies between all points, such as a narrow pulse.
    const least = !isOnlyPeaks && (isStuck || worst === 0) ? 2 : 1;
    return partsForErrors(errors, allowed).map((count, index) => Math.max(least, count, forPeaks[index] ?? 1));
  }

  private costTolerance(): number {
    const { rtol, atol } = this.problem.model.settings;
    return Math.max(COST_AGREEMENT, 100 * rtol) * this.costSize + 100 * atol;
  }

  private isTooLarge(mesh: Mesh): boolean {
    const { differential, algebraic } = this.stages.dae;
    return 3 * mesh.length * (differential.length + algebraic.length + 1) > MOST_UNKNOWNS;
  }
}

function sizeOfCost({ costs }: Judged): number {
  return costs.reduce((sum, { cost }) => sum + Math.abs(cost), 0);
}
