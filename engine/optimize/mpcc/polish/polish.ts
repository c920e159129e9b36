/** Solves the program of an order of events, and lets events that press against the end of their cell move on. */
import type { Multipliers } from "../../../nlp/nlp.ts";
import { type SolverName, solveNlp } from "../../../nlp/solve.ts";
import type { Motion } from "../model/motion.ts";
import type { Survey } from "../model/survey.ts";
import { evaluate, fix, lookUp } from "../program/assembly.ts";
import { causesOf, type Fineness, Multiphase } from "./multiphase.ts";
import { drifts } from "./neighbours.ts";
import { type Change, keyOf, type Order } from "./order.ts";
import type { Phases } from "./phases.ts";

export interface PolishInput {
  order: Order;
  guess: Motion;
  /** What the cost is expected to be, roughly. */
  costSize: number;
  fineness: Fineness;
  tolerance: number;
  solver: SolverName;
}

/** Where the motion comes nearest to an exit that it does not take. */
export interface Approach extends Change {
  distance: number;
  /** Shares of the horizon. They differ where it stays that near for a while. */
  from: number;
  until: number;
}

export interface Polished {
  order: Order;
  motion: Motion;
  isSolved: boolean;
  cost: number;
  /** By how much it misses the constraints and the conditions of its order, as a share of their sizes. */
  violation: number;
  approaches: Approach[];
}

/** A violation below this is the solver's tolerance. */
export const MET = 1e-6;
const MOST_ITERATIONS = 100;
/** The solver sees the cost as about this large, so that the barrier of many bounds does not drown it. */
const EMPHASIS = 10;
const MOST_DRIFTS = 12;
/** A cost that comes out near zero is still scaled by this share of the survey's. */
const LEAST_COST_SHARE = 1e-6;

/** Whether `a` is better by more than the solver's tolerance could make it. */
export function improves(a: Polished, b: Polished): boolean {
  if (a.isSolved !== b.isSolved) return a.isSolved;
  if (a.violation > MET || b.violation > MET) return a.violation < 0.999 * b.violation;
  return a.cost < b.cost - 1e-5 * Math.abs(b.cost);
}

export function isFeasible({ isSolved, violation }: Polished): boolean {
  return isSolved && violation <= MET;
}

export function costSizeAfter(survey: Survey, { cost }: Pick<Polished, "cost">): number {
  return Math.max(Math.abs(cost), LEAST_COST_SHARE * survey.cost);
}

export function polish(phases: Phases, input: PolishInput, isCancelled: () => boolean): Polished {
  const { hybrid, survey } = phases.context;
  let best = solveOrder(phases, input, isCancelled);
  if (input.order.events.some(({ isForced }) => isForced)) {
    const order = { ...best.order, events: best.order.events.map(({ isForced, ...event }) => event) };
    best = solveOrder(phases, { ...input, order, guess: best.motion }, isCancelled);
  }
  const tried = new Set([keyOf(best.order)]);
  for (let left = MOST_DRIFTS; left > 0 && best.isSolved && !isCancelled(); left--) {
    const order = drifts(hybrid.sites, survey, best.order).find((next) => !tried.has(keyOf(next)));
    if (!order) break;
    tried.add(keyOf(order));
    const costSize = best.violation > MET ? input.costSize : costSizeAfter(survey, best);
    const next = solveOrder(phases, { ...input, order, guess: best.motion, costSize }, isCancelled);
    if (improves(next, best)) best = next;
  }
  return best;
}

function solveOrder(phases: Phases, input: PolishInput, isCancelled: () => boolean): Polished {
  const { order, guess, fineness, tolerance, solver } = input;
  const program = new Multiphase(phases, order, guess, fineness);
  const { assembly, points } = program;
  const { nlp, sizes } = assembly.build(EMPHASIS);
  let x: Float64Array = Float64Array.from(assembly.guess);
  let multipliers: Multipliers = {
    constraints: new Float64Array(nlp.constraintLower.length),
    bounds: new Float64Array(x.length),
  };
  for (let [costSize, round] = [input.costSize, 0]; ; round++) {
    fix(nlp, x, assembly.costUnit, costSize);
    const result = solveNlp(
      nlp,
      { x, multipliers },
      {
        solver,
        sizes: { ...sizes, objective: costSize / EMPHASIS },
        tolerance,
        barrier: round === 0 ? 1e-2 : 1e-4,
        maxIterations: MOST_ITERATIONS,
        onIteration: () => !isCancelled(),
      },
    );
    ({ x, multipliers } = result);
    const { violation, price } = assembly.missing(x);
    const cost = result.objective - price;
    const isSolved = result.status === "optimal" || result.status === "acceptable";
    const fitting = costSizeAfter(phases.context.survey, { cost });
    // The tolerance and the price of missing mean little if the cost has turned out far from its size.
    const isMisscaled = violation > MET ? fitting > 10 * costSize : fitting < costSize / 30;
    if (isSolved && isMisscaled && round < 3) {
      costSize = fitting;
      continue;
    }
    const events = order.events.map((event, index) => ({ ...event, at: x[program.times[index]] }));
    const motion = motionOf(phases, program, x, guess);
    const approaches = points.length > 0 ? approachesOf(phases, program, order, x) : [];
    return { order: { ...order, events }, motion, isSolved, cost, violation, approaches };
  }
}

function shareOf({ context: { common } }: Phases, { scope }: Multiphase["points"][number], x: Float64Array): number {
  const [start, end] = [x[lookUp(scope, common.start)], x[lookUp(scope, common.end)]];
  return start + lookUp(scope, common.along) * (end - start);
}

/** The start and each event get a second row, with the values of the first point after them. */
function motionOf(phases: Phases, { points, times }: Multiphase, x: Float64Array, guess: Motion): Motion {
  const [shares, values] = [[0], [guess.values[0]]];
  for (const [index, point] of points.entries()) {
    const row = Array.from(evaluate(point.phase.readout, point.scope, x));
    const followsEvent = point.next > (points[index - 1]?.next ?? 0);
    for (const share of followsEvent
      ? [x[times[point.next - 1]], shareOf(phases, point, x)]
      : [shareOf(phases, point, x)]) {
      shares.push(Math.max(share, shares[shares.length - 1]));
      values.push(row);
    }
  }
  return { x: x.slice(0, guess.x.length), shares: Float64Array.from(shares), values };
}

/** Distances this close to their least belong to the same approach. */
const PLATEAU = 1e-3;

function approachesOf(phases: Phases, { points }: Multiphase, { events }: Order, x: Float64Array): Approach[] {
  const series = new Map<string, Approach[][]>();
  for (const [index, point] of points.entries()) {
    const distances = evaluate(point.phase.distances, point.scope, x);
    const share = shareOf(phases, point, x);
    const passed = events.slice(points[index - 1]?.next ?? 0, point.next);
    for (const [exit, { site, to }] of point.phase.exits.entries()) {
      const runs = series.get(`${site} ${to}`) ?? [[]];
      series.set(`${site} ${to}`, runs);
      if (passed.some((event) => touches(event, site))) runs.push([]);
      runs[runs.length - 1].push({ site, to, distance: distances[exit], from: share, until: share });
    }
  }
  return [...series.values()].flat().flatMap((run) => {
    const minima: Approach[] = [];
    for (let at = 1; at < run.length; at++) {
      const { distance } = run[at];
      if (distance > run[at - 1].distance || distance > (run[at + 1]?.distance ?? Infinity)) continue;
      let [first, last] = [at, at];
      while (run[first - 1]?.distance < distance + PLATEAU) first--;
      while (run[last + 1]?.distance < distance + PLATEAU) last++;
      const isTaken = first === 0 || (last === run.length - 1 && run[last].until < 1 - 1e-9);
      if (!isTaken || last - first > 3) minima.push({ ...run[at], from: run[first].from, until: run[last].until });
      at = last;
    }
    return minima;
  });
}

function touches(event: Order["events"][number], site: number): boolean {
  return causesOf(event).includes(site) || event.changes.some((change) => change.site === site);
}
