/** The inner optimization: from a guess to a local optimum of one collision sequence. */
import type { NlpResult, NlpStart } from "../../nlp/nlp.ts";
import { type NlpOptions, solveNlp } from "../../nlp/solve.ts";
import { horizonOf, type Motion } from "./motion.ts";
import { Program, type Tuning } from "./program.ts";
import { type Scales, scalesOf } from "./scales.ts";
import type { Setting } from "./setting.ts";

/** The largest aid on which a motion still relies: its root mean square, and that as a share of the scale. */
export interface Shortfall {
  coordinate: number;
  force: number;
  share: number;
}

export type Attempt =
  { motion: Motion; cost: number } | { motion?: undefined; shortfall?: Shortfall; isUnbounded?: boolean };

/** The problem as it is posed. */
export const EXACT: Tuning = { aidPrice: 0, shortestPhase: 2e-3, slowestImpact: 2e-3, clearance: 0.02, rounding: 0.02 };
/** While the aids hide the dynamics, a collision would gladly shrink to a graze and a phase to nothing. */
const GUIDED = { ...EXACT, shortestPhase: 0.15, slowestImpact: 0.1, rounding: 0.1 };
const PRICE_RISE = 30;
const MOST_PRICES = 6;
/** With aids below this share of their scale, the problem without them is near. */
const SMALL_AID = 0.02;
const MOST_ITERATIONS = 120;

export function isSolved({ status }: NlpResult): boolean {
  return status === "optimal" || status === "acceptable";
}

export function solveProgram(setting: Setting, program: Program, start: NlpStart, options: NlpOptions): NlpResult {
  const { nlpSolver } = setting.problem.settings;
  return solveNlp(program.nlp, start, {
    solver: nlpSolver,
    sizes: program.sizes,
    onIteration: () => !setting.isCancelled(),
    maxIterations: MOST_ITERATIONS,
    ...options,
  });
}

/** Makes the aids dearer until the controls do all the work, or until it is plain that they cannot. */
export function solveFrom(setting: Setting, guess: Motion, firstPrice: number): Attempt {
  let motion = guess;
  let last: NlpResult | undefined;
  let shortfall: Shortfall | undefined;
  for (let round = 0; round < MOST_PRICES; round++) {
    const scales = scalesOf(setting, motion, setting.probe(motion.designs));
    const aidPrice = firstPrice * PRICE_RISE ** round;
    const program = new Program(setting, motion, scales, { ...(round === 0 ? GUIDED : EXACT), aidPrice });
    program.sizes.objective = Math.max(scales.cost, Math.abs(last?.objective ?? 0));
    const result = solveProgram(setting, program, last ?? { x: program.start }, {
      tolerance: 1e-4,
      barrier: last ? 1e-4 : 1e-3,
    });
    if (!isSolved(result) && result.status !== "iteration-limit" && (round > 0 || result.status !== "infeasible"))
      return { shortfall, isUnbounded: result.status === "unbounded" };
    motion = program.motionOf(result.x);
    last = result;
    if (result.status === "infeasible") continue;
    const before = shortfall?.share ?? Infinity;
    shortfall = shortfallOf(program, result.x, scales);
    if (shortfall.share > SMALL_AID) {
      if (round >= 3 && shortfall.share > 0.8 * before) break;
      continue;
    }
    const exact = new Program(setting, motion, scalesOf(setting, motion, setting.probe(motion.designs)), EXACT);
    const solved = solveProgram(setting, exact, result, { tolerance: 1e-6, barrier: 1e-5 });
    if (isSolved(solved)) return { motion: exact.motionOf(solved.x), cost: solved.objective };
    return { shortfall, isUnbounded: solved.status === "unbounded" };
  }
  return { shortfall };
}

function shortfallOf(program: Program, x: Float64Array, { forces }: Scales): Shortfall {
  const horizon = horizonOf(program.motionOf(x));
  const all = forces.map((size, coordinate) => {
    let sum = 0;
    for (const { step, steps } of program.phases)
      for (const { aids } of steps) sum += x[step] * x[aids[coordinate]] ** 2;
    const force = Math.sqrt(sum / horizon);
    return { coordinate, force, share: force / size };
  });
  return all.reduce((worst, next) => (next.share > worst.share ? next : worst));
}
