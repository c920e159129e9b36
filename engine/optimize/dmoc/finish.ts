/** From the optimum on a coarse grid to controls that the event-exact simulator confirms. */

import { titleOf } from "../../compile/collisions.ts";
import { shown } from "../../diagnostic.ts";
import type { Plan } from "../result.ts";
import { corrected, isSound, type Replay } from "./correction.ts";
import { EXACT, isSolved, solveFrom, solveProgram } from "./inner.ts";
import { controlsAt, type Motion, resampled, startTimes } from "./motion.ts";
import { Program } from "./program.ts";
import { scalesOf } from "./scales.ts";
import type { Setting } from "./setting.ts";
import { sequenceTitle, type Trace } from "./tree.ts";

export interface Solution {
  plan: Plan;
  cost: number;
  impactTimes: number[];
  trace: Trace;
}

/** `fault` is a sentence on why there is no solution. */
export type Finished = { solution: Solution } | { solution?: undefined; fault: string };

const LEAST_STEPS = 80;
const MOST_TRIES = 3;
/** Of kinks. It is narrowed in a second solve, if that succeeds. */
const FINE_ROUNDING = 2e-3;
const MOST_STEPS = 20_000;
const TRACED_STEPS = 50;

export function finish(setting: Setting, coarse: Motion): Finished {
  const { intervals } = setting.problem.settings;
  const least = Math.ceil(Math.max(LEAST_STEPS, 2 * (coarse.phases[0].nodes.length - 1)) / intervals);
  let motion = coarse;
  let fault = "The motion that was found on a coarse grid does not hold on a fine one.";
  // Each further try halves the steps and keeps further from the contacts.
  for (let tries = 0; tries < MOST_TRIES && !setting.isCancelled(); tries++) {
    const grid = { intervals, stepsEach: least * 2 ** tries };
    if (tries > 0 && intervals * grid.stepsEach > MOST_STEPS) break;
    const solveAt = (
      guess: Motion,
      rounding = EXACT.rounding,
    ): { program: Program; result: ReturnType<typeof solveProgram> } => {
      const scales = scalesOf(setting, guess, setting.probe(guess.designs));
      const program = new Program(setting, guess, scales, {
        ...EXACT,
        clearance: EXACT.clearance * 40 ** tries,
        rounding,
      });
      const result = solveProgram(
        setting,
        program,
        { x: program.start },
        { tolerance: 1e-7, barrier: 1e-5, maxIterations: 200 },
      );
      return { program, result };
    };
    const guess = { ...motion, phases: motion.phases.map((phase) => resampled(phase, setting.n, grid)) };
    let { program, result } = solveAt(guess);
    if (!isSolved(result)) {
      const aided = solveFrom(setting, guess, 1000);
      if (aided.motion) ({ program, result } = solveAt(aided.motion));
      if (!isSolved(result)) break;
    }
    motion = program.motionOf(result.x);
    const sharper = setting.equations.kinks.length > 0 && tries === 0 && solveAt(motion, FINE_ROUNDING);
    if (sharper && isSolved(sharper.result)) ({ program, result } = sharper);
    const replay = corrected(setting, program, result);
    if (isSound(replay)) return { solution: solutionOf(setting, replay) };
    fault = faultOf(setting, replay);
  }
  return { fault };
}

function faultOf({ equations }: Setting, replay?: Replay): string {
  const found = "A motion was found, but";
  if (!replay) return `${found} the shooting correction does not settle on it.`;
  if (!replay.isFaithful) {
    const struck = replay.impacts.map(({ contact }) => equations.contacts[contact].title);
    return `${found} simulated, its controls give ${sequenceTitle(struck.slice(0, 8))}${struck.length > 8 ? " and more" : ""}.`;
  }
  const { block, violation } = replay.judged.violations.reduce((a, b) =>
    b.violation / b.allowed > a.violation / a.allowed ? b : a,
  );
  return `${found} simulated, its controls miss "${block}" by ${shown(violation)}.`;
}

function solutionOf(setting: Setting, { motion, judged, impacts }: Replay): Solution {
  const { problem, equations } = setting;
  const probe = setting.probe(motion.designs);
  const starts = startTimes(motion.phases);
  const rows = motion.phases.flatMap((phase, i) => {
    const steps = phase.nodes.length - 1;
    return Array.from({ length: TRACED_STEPS + 1 }, (_, at) => {
      const k = Math.round((at * steps) / TRACED_STEPS);
      const [t, y] = [starts[i] + phase.duration * (k / steps), phase.nodes[k]];
      return { t, y, p: probe.at(t, y, controlsAt(phase, k), phase.held).read(equations.momentum) };
    });
  });
  const column = (read: (row: (typeof rows)[number]) => number): number[] =>
    rows.map((row) => Number(shown(read(row))));
  const coordinates = problem.model.coordinates.map((origin, at) => ({
    name: titleOf(origin),
    position: column(({ y }) => y[at]),
    momentum: column(({ p }) => p[at]),
  }));
  return {
    plan: problem.planOf(judged),
    cost: judged.cost,
    impactTimes: impacts.map(({ t }) => t),
    trace: { time: column(({ t }) => t), coordinates },
  };
}
