/** A start from the simulator: the diagram's own plan, or random pushes, if the collisions come as wanted. */
import { clamp } from "../../../nlp/vectors.ts";
import { normalFrom } from "../../../parallel/random.ts";
import { record } from "../../../sensitivity/recording.ts";
import { rank } from "../../../symbolic/operations.ts";
import type { Plan } from "../../result.ts";
import { impactsOf } from "../impacts.ts";
import { lastOf, type Motion, type Phase } from "../motion.ts";
import { scalesOf } from "../scales.ts";
import { kicked } from "./poses.ts";
import { type Sketching, splineStart } from "./spline.ts";

const TRIALS = 8;
const PUSHES = 5;
/** A run that rattles on a contact is of no use as a start, and slow. */
const MOST_EVENTS = 200;

/** Undefined if no run begins with the sequence. */
export function simulatedStart(sketching: Sketching): Motion | undefined {
  const { setting, legs, daring } = sketching;
  const { problem } = setting;
  if (legs.some(({ held }) => held.length > 0)) return undefined;
  const wanted = legs.flatMap(({ strikes }) => strikes ?? []);
  const plans = daring > 0 ? randomPlans(sketching) : [problem.planOf(problem.start)];
  const runs = plans.flatMap((plan) => {
    const inputs = problem.inputsOf(plan);
    const settings = { ...inputs.settings, rtol: 1e-6, atol: 1e-9, maxEvents: MOST_EVENTS + wanted.length };
    const { events, reached } = record(problem.model, { ...inputs, settings, signals: [], at: [] });
    const impacts = impactsOf(problem.model, events);
    const ends = [...impacts.map(({ t }) => t), reached].slice(0, legs.length);
    const fits = wanted.every((contact, i) => impacts[i]?.contact === contact);
    return fits && ends.every((end, i) => end > (ends[i - 1] ?? 0)) ? [{ plan, ends }] : [];
  });
  if (runs.length === 0) return undefined;
  const { plan, ends } = runs.reduce((best, run) => (lastOf(run.ends) > lastOf(best.ends) ? run : best));
  return followed(sketching, plan, ends);
}

function randomPlans(sketching: Sketching): Plan[] {
  const { setting, probe, random } = sketching;
  const { problem } = setting;
  const sizes = scalesOf(setting, splineStart(sketching), probe).controls;
  const own = problem.planOf(problem.start);
  const times = Array.from({ length: PUSHES + 1 }, (_, k) => (own.horizon * k) / PUSHES);
  return Array.from({ length: TRIALS }, () => {
    const strength = random();
    const schedules = setting.controls.map(({ start, min, max }, at) => {
      const values = times.slice(1).map(() => clamp(start + strength * sizes[at] * normalFrom(random), min, max));
      return [problem.model.controls[at].block, { times, values }];
    });
    return { ...own, controls: Object.fromEntries(schedules) };
  });
}

/** The run on the grid, up to the first collision too many. Its last phase is then stretched to the horizon. */
function followed({ setting, probe, legs, grid }: Sketching, plan: Plan, ends: number[]): Motion | undefined {
  const { readings } = setting;
  const schedules = setting.problem.model.controls.map(({ block }) => plan.controls[block]);
  const phases: Phase[] = [];
  let y: number[] | undefined = probe.initial;
  for (const [i, leg] of legs.entries()) {
    const start = ends[i - 1] ?? 0;
    const h = (ends[i] - start) / (grid.intervals * grid.stepsEach);
    const phase: Phase = { ...leg, duration: ends[i] - start, nodes: [y], controls: [] };
    for (let k = 0; k < grid.intervals * grid.stepsEach; k++) {
      const t = start + k * h;
      const u = schedules.map(({ times, values }) => values[rank(new Float64Array(times.slice(1, -1)), t + h / 2)]);
      if (k % grid.stepsEach === 0) phase.controls.push(u);
      y = probe.at(t, y, u).advance(h);
      if (!y) return undefined;
      phase.nodes.push(y);
    }
    phases.push(phase);
    if (leg.strikes === undefined) phase.duration = Math.max(phase.duration, setting.horizon.min - start);
    else {
      const [rate, restitution] = [readings.rates, readings.restitutions].map(
        (nodes) => probe.read(nodes)[leg.strikes ?? 0],
      );
      y = kicked(setting, probe, y, leg.strikes, -restitution * rate);
    }
  }
  return { phases, designs: setting.firstDesigns };
}
