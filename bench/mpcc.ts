/** Time-freezing on the ball in a box and the turbo car: whole optimizations, and one homotopy beside Ipopt. */
import { withExecutor } from "../app/service/parallel/executor.ts";
import { ensureBuilt } from "../app/setup/build-state.js";
import { hasIpopt } from "../engine/nlp/ipopt.ts";
import { Hybrid } from "../engine/optimize/mpcc/model/hybrid.ts";
import { simulatedMotion } from "../engine/optimize/mpcc/model/motion.ts";
import { surveyOf } from "../engine/optimize/mpcc/model/survey.ts";
import { orderOf } from "../engine/optimize/mpcc/polish/order.ts";
import { isFeasible } from "../engine/optimize/mpcc/polish/polish.ts";
import { recipeFor } from "../engine/optimize/mpcc/starts.ts";
import { homotopyTask, polishTask, type StepOutput } from "../engine/optimize/mpcc/tasks.ts";
import { ballInBox, turboCar } from "../engine/optimize/mpcc/testing/problems.ts";
import { modelOf } from "../engine/optimize/mpcc/testing/solve.ts";
import { optimize } from "../engine/optimize/optimize.ts";
import { diagramOf, type Sketch } from "../engine/testing/run.ts";
import type { Measurement } from "./measure.ts";

const PROBLEMS: Record<string, { sketch: (plan?: { nlpSolver: string }) => Sketch; aim?: number }> = {
  "slow box": { sketch: (plan) => ballInBox({ speed: Math.PI }, plan), aim: 3 },
  "fast box": { sketch: (plan) => ballInBox({}, plan), aim: 20 },
  "weakly driven box": {
    sketch: (plan) => ballInBox({ speed: 2 * Math.PI, drive: 25, damping: 0 }, { intervals: 25, ...plan }),
    aim: 20,
  },
  "turbo car": { sketch: (plan) => turboCar({}, plan) },
};

/** From the diagram to a confirmed result with default settings, starting the threads included. */
async function whole(name: string): Promise<Measurement> {
  const { sketch, aim } = PROBLEMS[name];
  const started = performance.now();
  const [diagram, model] = [diagramOf(sketch()), modelOf(sketch())];
  const { best, converged, mpcc } = await withExecutor({ diagram, model, isCancelled: () => false }, {}, (executor) =>
    optimize(model, { executor }),
  );
  if (!converged) throw new Error(`The ${name} has not converged.`);
  const note = `cost ${best?.cost.toPrecision(6)}, ${mpcc?.starts.length} starts, ${mpcc?.orders} orders`;
  return { name: `${name}, whole optimization`, value: (performance.now() - started) / 1000, unit: "s", aim, note };
}

/** The method's first homotopy. Both solvers get the same programs and derivative code. */
function homotopy(name: string, nlpSolver: string): { seconds: number; iterations: number; last: StepOutput } {
  const model = modelOf(PROBLEMS[name].sketch({ nlpSolver }));
  const hybrid = new Hybrid(model, {});
  const survey = surveyOf(hybrid);
  const { motion, snapshots } = simulatedMotion(hybrid, hybrid.problem.start);
  const simulated = orderOf(hybrid, survey, snapshots);
  const polish = polishTask.prepare(model, { parameters: {}, survey }, () => false);
  const fineness = { elements: survey.resolution, margin: 1e-5, backOffs: [] };
  const plain = [[], simulated.events]
    .map((events) => ({ order: { ...simulated, events }, guess: motion, costSize: survey.cost, fineness }))
    .map((input) => polish({ ...input, tolerance: 1e-6, solver: "built-in" }))
    .find(isFeasible);
  const guess = { motion: plain?.motion ?? motion, events: (plain?.order ?? simulated).events };
  const costSize = Math.max(plain?.cost ?? survey.cost, 1e-4 * survey.cost);
  const { start, steps } = recipeFor(hybrid, survey, 0, guess, () => 0.5);
  const solve = homotopyTask.prepare(model, { parameters: {}, survey }, () => false);
  const started = performance.now();
  const results: StepOutput[] = [];
  for (const step of steps) results.push(solve({ start, step, from: results.at(-1), costSize }));
  const iterations = results.reduce((sum, result) => sum + result.iterations, 0);
  return { seconds: (performance.now() - started) / 1000, iterations, last: results[results.length - 1] };
}

function besideIpopt(name: string): Measurement {
  const [own, peer] = [homotopy(name, "built-in"), hasIpopt() ? homotopy(name, "ipopt") : undefined];
  const told = ({ iterations, last }: typeof own): string =>
    `${iterations} iterations to cost ${last.cost.toPrecision(4)}, ${last.status}`;
  return {
    name: `${name}, one homotopy of ${own.last.size.unknowns} unknowns`,
    value: own.seconds,
    unit: "s",
    aim: peer && Number((peer.seconds / 2).toPrecision(3)),
    baseline: peer && { name: "Ipopt", value: peer.seconds },
    note: `${told(own)}; Ipopt ${peer ? told(peer) : "is missing"}`,
  };
}

export default async function measure(): Promise<Measurement[]> {
  ensureBuilt(["node"]);
  const measurements: Measurement[] = [];
  for (const name of Object.keys(PROBLEMS)) measurements.push(await whole(name));
  measurements.push({
    name: "peak memory of all these",
    value: process.resourceUsage().maxRSS / 1024,
    unit: "MB",
    aim: 1024,
  });
  return [...measurements, ...Object.keys(PROBLEMS).map(besideIpopt)];
}
