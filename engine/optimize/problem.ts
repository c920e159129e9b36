import type { Model, OptimizerSettings } from "../compile/flat-model.ts";
import { DiagnosticError, fail, hasErrors } from "../diagnostic.ts";
import type { Schedule } from "../simulate/run.ts";
import { simulateIn } from "../simulate/simulate.ts";
import { type RunInputs, Workspace } from "../simulate/workspace.ts";
import { NONE, type Node } from "../symbolic/graph.ts";
import { rank } from "../symbolic/operations.ts";
import { variablesIn } from "../symbolic/traverse.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Optimum, Plan } from "./result.ts";

/** A violation of up to this share of a constraint's scale is let pass. Methods aim for a tenth of it. */
export const FEASIBLE = 1e-4;

/** A bound of the model, in numbers. */
export interface Limit {
  block: string;
  at: "path" | "final";
  /** The name under which a run records its value. */
  signal: string;
  min: number;
  max: number;
  /** The size of its bounds and of its value in the first run, and at least 1. */
  scale: number;
}

/** A `Problem`'s x, or a plan whose controls change at times of its own. */
export type Point = Float64Array | Plan;

export interface Judged extends Optimum {
  /** The largest violation, as a share of its constraint's scale. */
  infeasibility: number;
  /** Where path constraints peak outside their bounds, as shares of the horizon. */
  peaks: number[];
}

/**
 * An optimal control problem over one vector x: the values of each control in turn, then the design parameters, then
 * the horizon. A fixed horizon has equal bounds.
 */
export class Problem {
  readonly model: Model;
  readonly settings: OptimizerSettings;
  /** In the order of `model.bounds`. */
  readonly limits: Limit[];
  /** The names under which a run records each cost, and then each limit. */
  readonly signals: string[];
  readonly start: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The diagram parameters that were set for this optimization. */
  readonly parameters: Readonly<Record<string, number>>;
  /** False makes its runs the very ones that a user gets, to the last bit, which matters where a plan is unstable. */
  isLean = true;
  private readonly isCancelled?: () => boolean;
  private isScaled = false;

  constructor(model: Model, parameters: Readonly<Record<string, number>> = {}, isCancelled?: () => boolean) {
    this.model = model;
    this.settings = settingsOf(model);
    this.parameters = parameters;
    this.isCancelled = isCancelled;
    const { statics } = new Workspace(model, { parameters });
    const value = (node: Node): number => statics.value(node);
    const { intervals, horizon } = this.settings;
    const [least, most] = horizon.length > 0 ? horizon.map(value) : [model.settings.stop, model.settings.stop];
    const firstHorizon = Math.min(most, Math.max(least, model.settings.stop));
    const controls = model.controls.flatMap(({ variable, min, max, times, values }) => {
      const starts = Float64Array.from(times.slice(0, values.length), value);
      const levels = [model.discretes[model.graph.detail(variable)].initial, ...values].map(value);
      const guess = (k: number): number => levels[rank(starts, ((k + 0.5) * firstHorizon) / intervals)];
      return Array.from({ length: intervals }, (_, k) => [guess(k), value(min), value(max)]);
    });
    const designs = model.designs.map(({ name, min, max }) => [nodeOf(model, name), min, max].map(value));
    const unknowns = [...controls, ...designs, [firstHorizon, least, most]];
    this.start = Float64Array.from(unknowns, ([guess, low, high]) => Math.min(high, Math.max(low, guess)));
    this.lower = Float64Array.from(unknowns, ([, low]) => low);
    this.upper = Float64Array.from(unknowns, ([, , high]) => high);
    this.limits = model.bounds.map(({ block, at, min, max }, index) => {
      const sizes = [min, max].map((bound) => Math.abs(value(bound))).filter(Number.isFinite);
      const entries = model.bounds.filter((other) => other.block === block);
      const suffix = model.signalNodes.has(`${block}.u`) ? "" : `[${entries.indexOf(model.bounds[index]) + 1}]`;
      return {
        block,
        at,
        signal: `${block}.u${suffix}`,
        min: value(min),
        max: value(max),
        scale: Math.max(1, ...sizes),
      };
    });
    this.signals = [...model.costs.map(({ block }) => `${block}.J`), ...this.limits.map(({ signal }) => signal)];
  }

  planOf(x: ArrayLike<number> | Plan): Plan {
    if ("horizon" in x) return { horizon: x.horizon, controls: x.controls, parameters: x.parameters };
    const { controls, designs } = this.model;
    const { intervals } = this.settings;
    const numbers = Array.from(x);
    const horizon = numbers[numbers.length - 1];
    const schedule = (index: number): Schedule => ({
      times: Array.from({ length: intervals + 1 }, (_, k) => horizon * (k / intervals)),
      values: numbers.slice(index * intervals, (index + 1) * intervals),
    });
    return {
      horizon,
      controls: Object.fromEntries(controls.map(({ block }, index) => [block, schedule(index)])),
      parameters: Object.fromEntries(
        designs.map(({ name }, index) => [name, numbers[controls.length * intervals + index]]),
      ),
    };
  }

  /** What makes the event-exact solver follow x. */
  inputsOf(x: ArrayLike<number> | Plan): RunInputs {
    const { horizon, controls, parameters } = this.planOf(x);
    const settings = { stop: horizon, solver: "auto", outputStep: undefined } as const;
    return { controls, parameters: { ...this.parameters, ...parameters }, settings, isLean: this.isLean };
  }

  /**
   * Simulates x and looks at every row. It throws if the run fails, and gives undefined if it is cancelled and
   * `mayCancel`. The first call also sets the scales of the limits.
   */
  judge(x: Point, mayCancel = true): Judged | undefined {
    const { model, limits, signals } = this;
    const plan = this.planOf(x);
    const costs = model.costs.map(({ block }) => ({ block, cost: 0 }));
    const watches = limits.map((limit) => new LimitWatch(limit));
    const { status, diagnostics } = simulateIn(new Workspace(model, this.inputsOf(x)), {
      signals,
      isCancelled: mayCancel ? this.isCancelled : undefined,
      onChunk: ({ time, values }) => {
        for (const [index, entry] of costs.entries()) entry.cost = values[index].at(-1) ?? entry.cost;
        for (const [index, watch] of watches.entries()) watch.add(time, values[costs.length + index]);
      },
    });
    if (hasErrors(diagnostics)) throw new DiagnosticError(diagnostics);
    if (status === "cancelled") return undefined;
    if (!this.isScaled) for (const { limit, size } of watches) limit.scale = Math.max(limit.scale, size);
    this.isScaled = true;
    const violations = watches.map(({ limit, worst }) => ({
      block: limit.block,
      ...worst,
      allowed: FEASIBLE * limit.scale,
    }));
    const infeasibility = watches.reduce((most, { limit, worst }) => Math.max(most, worst.violation / limit.scale), 0);
    const peaks = watches.flatMap((watch) => watch.peaks.map((time) => time / plan.horizon));
    const cost = costs.reduce((sum, entry) => sum + entry.cost, 0);
    return {
      ...plan,
      cost,
      costs,
      violations,
      feasible: infeasibility <= FEASIBLE,
      infeasibility,
      peaks,
    };
  }
}

/** Follows one constraint through the rows of a run. */
class LimitWatch {
  readonly limit: Limit;
  worst = { violation: 0, time: 0 };
  /** The largest magnitude of the value, where the constraint holds along the path. */
  size = 0;
  readonly peaks: number[] = [];
  private last = { violation: 0, time: 0 };
  private isRising = false;

  constructor(limit: Limit) {
    this.limit = limit;
  }

  add(times: Float64Array, values: Float64Array): void {
    const { min, max, at, scale } = this.limit;
    for (const [row, value] of values.entries()) {
      const here = { violation: Math.max(0, min - value, value - max), time: times[row] };
      const { last } = this;
      if (at === "final" || here.violation > this.worst.violation) this.worst = here;
      if (at === "final") continue;
      this.size = Math.max(this.size, Math.abs(value));
      const rises = here.violation > last.violation;
      if (this.isRising && !rises && last.violation > (FEASIBLE / 10) * scale) this.peaks.push(last.time);
      [this.isRising, this.last] = [rises, here];
    }
  }
}

export function nodeOf({ parameterNames, parameterNodes }: Model, name: string): Node {
  return parameterNodes[parameterNames.indexOf(name)];
}

function settingsOf(model: Model): OptimizerSettings {
  const { optimizers, costs, controls, designs, bounds, graph } = model;
  const [settings, second] = optimizers;
  if (!settings) fail("The diagram has no optimizer block. Add one, with a cost and a control.");
  if (second)
    fail(`"${settings.block}" is already the diagram's optimizer. Delete one of them.`, { block: second.block });
  const { block, horizon } = settings;
  if (costs.length === 0) fail("There is no cost to minimize. Add a cost block, and wire a signal to it.", { block });
  if (controls.length + designs.length + horizon.length === 0) {
    fail("There is no control to choose. Add a control block or a design parameter.", { block });
  }
  const tuned = new Set(designs.map(({ name }) => model.parameterNames.indexOf(name)));
  for (const entry of [...controls, ...designs, ...bounds]) {
    if (
      variablesIn(graph, [entry.min, entry.max], Kind.parameter).some((variable) => tuned.has(graph.detail(variable)))
    ) {
      fail("A bound uses a parameter that the optimizer tunes. Constrain the difference instead.", {
        block: entry.block,
      });
    }
  }
  const array = designs.find(({ name }) => nodeOf(model, name) === NONE);
  if (array) fail(`"${array.name}" is not a single number, so it cannot be tuned.`, { block: array.block });
  return settings;
}
