/**
 * Where the motion is unstable, the rounding of one run grows until it misses the target. The early controls are then
 * frozen, so that the simulator repeats itself bit for bit, and the rest is solved from the state that it has reached.
 */
import { maxAbs } from "../../linalg/dense.ts";
import { record } from "../../sensitivity/recording.ts";
import { type Motion, planOf, startTimes } from "./motion.ts";
import type { Program } from "./program.ts";
import type { Setting } from "./setting.ts";

/** How far the simulator may have strayed at an anchor, as a share of the scales. */
const STRAY = 1e-7;
/** The share of a phase that must be left, to steer with. */
const LEFT = 0.2;

/** Freezes `program` and changes x up to a later node than before. False if there is none to be had. */
export function anchor(setting: Setting, program: Program, x: Float64Array): boolean {
  const { nlp, sizes } = program;
  const motion = program.motionOf(x);
  const starts = startTimes(motion.phases);
  const places = program.phases.flatMap(({ controls, steps, nodes }, i) => {
    const left = Math.max(LEFT * controls.length, nodes[0].length + 1);
    return [...controls.keys()]
      .filter((interval) => interval > 0 && controls.length - interval >= left)
      .map((interval) => {
        const k = (interval * steps.length) / controls.length;
        const t = starts[i] + motion.phases[i].duration * (interval / controls.length);
        return { t, i, node: nodes[k], row: steps[k].firstRow, next: nodes[k + 1][0], open: controls.slice(interval) };
      })
      .filter(({ row }) => row > program.frozenRows);
  });
  const states = simulatedStates(
    setting,
    motion,
    places.map(({ t }) => t),
  );
  const strays = places.map(({ node }, at) =>
    maxAbs(node.map((unknown, j) => (states[j][at] - x[unknown]) / sizes.unknowns[unknown])),
  );
  const last = [...strays, Infinity].findIndex((stray) => !(stray <= STRAY)) - 1;
  if (last < 0) return false;

  const { i, node, row, next, open } = places[last];
  const stillOpen = new Set([...open.flat(), ...program.times.slice(i + 1)]);
  for (const [j, unknown] of node.entries()) x[unknown] = states[j][last];
  for (let unknown = 0; unknown < next; unknown++)
    if (!stillOpen.has(unknown)) [nlp.lower[unknown], nlp.upper[unknown]] = [x[unknown], x[unknown]];
  // The end of the frozen phase follows from its step length alone, and must be free to.
  nlp.constraintLower.fill(-Infinity, 0, row);
  nlp.constraintUpper.fill(Infinity, 0, row);
  if (i === program.phases.length - 1)
    [nlp.lower[program.times[i + 1]], nlp.upper[program.times[i + 1]]] = [-Infinity, Infinity];
  program.frozenRows = row;
  return true;
}

/** By entry of y, then by time. */
function simulatedStates(setting: Setting, motion: Motion, at: number[]): number[][] {
  const { problem, horizon, revealed } = setting;
  const inputs = problem.inputsOf(planOf(problem.model, motion, [horizon.min, horizon.max]));
  return record(revealed, { ...inputs, signals: [...revealed.signalNodes.keys()], at }).values;
}
