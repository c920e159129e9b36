/**
 * The shooting correction. Each step of the program is shifted by what it misses the exact motion by, and the program is
 * solved again, until its nodes lie on one exact motion. This is multiple shooting with DMOC for derivatives, so an
 * unstable target does not upset it. What a whole run of the event-exact simulator still misses is mended from an
 * anchor on that run, or else by shifting the target.
 */
import { attempt } from "../../diagnostic.ts";
import type { NlpResult } from "../../nlp/nlp.ts";
import { record } from "../../sensitivity/recording.ts";
import { FEASIBLE, type Judged } from "../problem.ts";
import { anchor } from "./anchor.ts";
import { type Impact, impactsOf } from "./impacts.ts";
import { isSolved, solveProgram } from "./inner.ts";
import { controlsAt, lastOf, type Motion, planOf, startTimes } from "./motion.ts";
import { LEAST_FORCE, type Program } from "./program.ts";
import type { Setting } from "./setting.ts";

/** A motion, and what the event-exact simulator makes of its controls. */
export interface Replay {
  motion: Motion;
  judged: Judged;
  impacts: Impact[];
  /** The impacts are those of the sequence. */
  isFaithful: boolean;
}

const MOST_ROUNDS = 20;
/** As shares of the scales: from here on a run is worth its time, and here the steps are as exact as they get. */
const DRIFT = { near: 1e-7, settled: 1e-11 };
const GOOD = FEASIBLE / 100;

export function isSound(replay: Replay | undefined): replay is Replay {
  return replay?.isFaithful === true && replay.judged.feasible;
}

/** The best replay, sound or not. Undefined if the rounds never got near an exact motion. */
export function corrected(setting: Setting, program: Program, solved: NlpResult): Replay | undefined {
  let [result, lastDrift] = [solved, Infinity];
  let best: Replay | undefined;
  for (let round = 1; round <= MOST_ROUNDS && !setting.isCancelled(); round++) {
    const motion = program.motionOf(result.x);
    const drift = shiftSteps(setting, program, motion, result.x);
    if (!Number.isFinite(drift)) break;
    const isStuck = round > 2 && drift > 0.7 * lastDrift;
    let hasMoved = false;
    if (drift < DRIFT.near || isStuck || round === MOST_ROUNDS) {
      const run = replayed(setting, motion);
      if (!run) break;
      const { replay, ends } = run;
      if (!best || isBetter(replay, best)) best = replay;
      if (replay.isFaithful && replay.judged.infeasibility <= GOOD) break;
      if (drift < DRIFT.settled || isStuck) {
        hasMoved = anchor(setting, program, result.x);
        if (hasMoved) shiftSteps(setting, program, program.motionOf(result.x), result.x);
        else if (replay.isFaithful) shiftTarget(setting, program, result.x, ends);
        else break;
      }
    }
    lastDrift = hasMoved ? Infinity : drift;
    const barrier = Math.min(1e-6, Math.max(1e-9, drift / 100));
    result = solveProgram(setting, program, result, {
      tolerance: 1e-9,
      barrier,
      boundRelaxation: 1e-11,
      maxIterations: 40,
    });
    if (!isSolved(result) && result.status !== "stalled" && result.status !== "iteration-limit") break;
  }
  return best;
}

function isBetter(a: Replay, b: Replay): boolean {
  return a.isFaithful === b.isFaithful ? a.judged.infeasibility < b.judged.infeasibility : a.isFaithful;
}

/**
 * Also draws in each path constraint and lasting force by how far it gets beyond what the program sees of it.
 * Returns the largest miss of a step, scaled.
 */
function shiftSteps(setting: Setting, program: Program, motion: Motion, x: Float64Array): number {
  const { stages, equations, problem, readings } = setting;
  const { step, dynamicRows, entryLimits, pathLimits } = stages;
  const { constraintLower, constraintUpper } = program.nlp;
  const probe = setting.probe(motion.designs);
  const starts = startTimes(motion.phases);
  let drift = 0;
  for (const [i, phase] of motion.phases.entries()) {
    const { steps, nodes } = program.phases[i];
    const h = phase.duration / steps.length;
    const bulges: number[][] = [];
    for (const [k, { unknowns, data, firstRow, forces }] of steps.entries()) {
      if (firstRow < program.frozenRows) continue;
      const first = probe
        .at(starts[i] + k * h, phase.nodes[k], controlsAt(phase, k), phase.held)
        .read(equations.bounded);
      const firstForces = probe.read(readings.forces);
      const middle = probe.advance(h / 2) && probe.read(equations.bounded);
      const end = probe.advance(h / 2);
      if (!middle || !end) return Infinity;
      const lastForces = probe.read(readings.forces);
      for (const j of phase.held) {
        const dip = x[forces[j]] - Math.min(firstForces[j], lastForces[j]);
        program.nlp.lower[forces[j]] = LEAST_FORCE * program.sizes.unknowns[forces[j]] + Math.max(0, dip);
      }
      bulges[k] = probe.read(equations.bounded).map((last, at) => middle[at] - (first[at] + last) / 2);
      for (const [at, unknown] of nodes[k + 1].entries())
        drift = Math.max(drift, Math.abs(end[at] - x[unknown]) / program.sizes.unknowns[unknown]);
      step.inputs.set([...unknowns.map((unknown) => x[unknown]), ...data]);
      step.inputs.set(end, end.length);
      const shifts = step.values.run().subarray(1, 1 + dynamicRows);
      constraintLower.set(shifts, firstRow);
      constraintUpper.set(shifts, firstRow);
    }
    const limits = [...entryLimits, ...pathLimits];
    for (const [k, { firstRow }] of steps.entries()) {
      for (const [at, index] of limits.entries()) {
        const isExit = at >= entryLimits.length;
        // The end of a phase may be pinned to the bound, by a contact or the target.
        if (firstRow < program.frozenRows || (isExit && k === steps.length - 1)) continue;
        const { min, max } = problem.limits[index];
        const near = [0, bulges[k][index], isExit ? bulges[k + 1][index] : 0];
        const row = firstRow + step.rowCount - limits.length + at;
        constraintLower[row] = min + Math.min(-Math.min(...near), (max - min) / 4);
        constraintUpper[row] = max - Math.min(Math.max(...near), (max - min) / 4);
      }
    }
  }
  return drift;
}

/** `ends` has the final value of each limit in the simulator. */
function shiftTarget({ stages, problem }: Setting, { nlp, finalRow }: Program, x: Float64Array, ends: number[]): void {
  const rows = nlp.constraintLower.slice();
  nlp.values(x, rows);
  for (const [at, index] of stages.finalLimits.entries()) {
    const excess = ends[index] - rows[finalRow + at];
    nlp.constraintLower[finalRow + at] = problem.limits[index].min - excess;
    nlp.constraintUpper[finalRow + at] = problem.limits[index].max - excess;
  }
}

function replayed({ problem, horizon }: Setting, motion: Motion): { replay: Replay; ends: number[] } | undefined {
  const { model, limits } = problem;
  const plan = planOf(model, motion, [horizon.min, horizon.max]);
  const judged = attempt([], () => problem.judge(plan));
  if (!judged) return undefined;
  const signals = limits.map(({ signal }) => signal);
  const { events, values } = record(model, { ...problem.inputsOf(plan), signals, at: [plan.horizon] });
  const wanted = motion.phases.flatMap(({ strikes }) => strikes ?? []);
  const last = lastOf(motion.phases);
  // A motion that ends on a contact may touch it a moment early.
  const arrival = plan.horizon - last.duration / (last.nodes.length - 1) / 4;
  const impacts = impactsOf(model, events).filter(({ t }) => t < arrival);
  const isFaithful = impacts.length === wanted.length && impacts.every(({ contact }, i) => contact === wanted[i]);
  return { replay: { motion, judged, impacts, isFaithful }, ends: values.map(([value]) => value) };
}
