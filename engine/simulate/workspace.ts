import { type Model, type Origin, STATUS } from "../compile/flat-model.ts";
import { fail, shown } from "../diagnostic.ts";
import type { SimulationSettings } from "../diagram/diagram.ts";
import { generateKernel, type Kernel, type KernelFactory } from "../symbolic/codegen.ts";
import type { Node } from "../symbolic/graph.ts";
import { Statics } from "../symbolic/statics.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Journal } from "./journal.ts";
import type { RunEvent, RunOptions, RunStatistics } from "./run.ts";

export interface RunInputs extends Pick<RunOptions, "parameters" | "settings" | "controls"> {
  /** Leaves alone the switches that only recorded signals use. For runs that record none of those. */
  isLean?: boolean;
}

/** Generated code outlives a run, so new parameter values need no recompile. */
const generated = new WeakMap<Model, Map<string, KernelFactory>>();

/** Times this close, relative to their size, are one instant: 3 · 0.1 and 0.3, say. */
const SAME_INSTANT = 8 * Number.EPSILON;

export function isDue(time: number, now: number): boolean {
  return time <= now + SAME_INSTANT * Math.abs(now);
}

/** The numbers of one run: every variable of the model in one array, with a view for each kind. */
export class Workspace {
  readonly model: Model;
  readonly inputs: RunInputs;
  readonly settings: SimulationSettings;
  /** Present when the run is being followed for its derivatives. */
  journal?: Journal;
  readonly statics: Statics;
  readonly variables: Float64Array;
  /** What is integrated: positions, velocities, then states. */
  readonly y: Float64Array;
  readonly q: Float64Array;
  readonly v: Float64Array;
  readonly x: Float64Array;
  readonly accelerations: Float64Array;
  readonly multipliers: Float64Array;
  readonly unknowns: Float64Array;
  readonly delayed: Float64Array;
  readonly discretes: Float64Array;
  readonly previous: Float64Array;
  readonly modes: Float64Array;
  readonly status: Float64Array;
  /** Distances and speeds below this count as zero. */
  readonly resolution: number;
  /** Events that the recorder has not taken yet. */
  readonly events: RunEvent[] = [];
  readonly statistics: RunStatistics = {
    steps: 0,
    rejectedSteps: 0,
    stiffSteps: 0,
    evaluations: 0,
    events: 0,
    seconds: 0,
  };
  /** Why the last evaluation gave NaN, where that is known. A smaller step may still get by. */
  trouble?: { origin: Origin; message: string };
  private readonly offsets = new Map<number, number>();

  constructor(model: Model, inputs: RunInputs = {}) {
    const given = inputs.parameters ?? {};
    const parameters = model.parameterNames.map((name, index) =>
      Object.hasOwn(given, name) ? given[name] : model.parameterValues[index],
    );
    const n = model.coordinates.length;
    const counts: [Kind, number][] = [
      [Kind.time, 1],
      [Kind.position, n],
      [Kind.velocity, n],
      [Kind.state, model.states.length],
      [Kind.acceleration, n],
      [Kind.multiplier, model.rows.length],
      [Kind.unknown, model.unknowns.length],
      [Kind.delayed, model.delays.length],
      [Kind.discrete, model.discretes.length],
      [Kind.previous, model.discretes.length],
      [Kind.mode, model.switches.length],
      [Kind.status, model.constraints.length * STATUS.count],
    ];
    this.model = model;
    this.inputs = inputs;
    this.settings = { ...model.settings, ...inputs.settings };
    this.statics = new Statics(model.graph, parameters);
    this.variables = new Float64Array(counts.reduce((total, [, count]) => total + count, 0));
    let offset = 0;
    const views = counts.map(([kind, count]) => {
      this.offsets.set(kind, offset);
      offset += count;
      return this.variables.subarray(offset - count, offset);
    });
    [, this.q, this.v, this.x, this.accelerations, this.multipliers, this.unknowns] = views;
    [this.delayed, this.discretes, this.previous, this.modes, this.status] = views.slice(7);
    this.y = this.variables.subarray(1, 1 + 2 * n + model.states.length);
    this.resolution = Math.min(1e-9, Math.max(1e-14, this.settings.atol));
  }

  get t(): number {
    return this.variables[0];
  }

  set t(time: number) {
    this.variables[0] = time;
  }

  load(t: number, y: Float64Array): void {
    const { variables } = this;
    variables[0] = t;
    for (let index = 0; index < y.length; index++) variables[index + 1] = y[index];
  }

  loadInitialValues(): void {
    const { model, statics } = this;
    this.q.set(model.coordinates.map(({ initialPosition }) => statics.value(initialPosition)));
    this.v.set(model.coordinates.map(({ initialVelocity }) => statics.value(initialVelocity)));
    this.x.set(model.states.map(({ initial }) => statics.value(initial)));
    this.discretes.set(model.discretes.map(({ initial }) => statics.value(initial)));
    this.previous.set(this.discretes);
    this.modes.set(model.switches.map(({ thresholds }) => (thresholds === "zero" ? 0.5 : 0)));
  }

  slotOf(variable: Node): number {
    const { graph } = this.model;
    return (this.offsets.get(graph.kinds(variable)) as number) + graph.detail(variable);
  }

  kernel(roots: readonly Node[]): Kernel {
    const factories = generated.get(this.model) ?? new Map<string, KernelFactory>();
    const key = roots.join();
    const factory = factories.get(key) ?? generateKernel(this.model.graph, roots, (variable) => this.slotOf(variable));
    generated.set(this.model, factories.set(key, factory));
    return factory(this.statics, this.variables);
  }

  kindsOf(nodes: readonly Node[]): number {
    return nodes.reduce((kinds, node) => kinds | this.model.graph.kinds(node), 0);
  }

  /** What entry `index` of y belongs to. */
  originOf(index: number): Origin {
    const { coordinates, states } = this.model;
    const n = coordinates.length;
    if (index >= 2 * n) return states[index - 2 * n];
    const { block, name } = coordinates[index % n];
    return { block, name: index < n ? name : `der(${name})` };
  }

  /** Makes the present discrete values the ones that `pre` gives. */
  keepDiscretes(): void {
    this.previous.set(this.discretes);
    this.journal?.keepDiscretes();
  }

  dissipate(energy: number): void {
    if (this.model.dissipated >= 0) this.x[this.model.dissipated] += energy;
  }

  note(kind: RunEvent["kind"], { block = "" }: Origin, details: Partial<RunEvent> = {}): void {
    this.events.push({ t: this.t, block, kind, ...details });
  }

  stopOnTrouble(): void {
    if (this.trouble) this.stop(this.trouble.origin, this.trouble.message);
  }

  /** Ends the run. `message` continues a sentence that begins with the time. */
  stop({ block }: Pick<Origin, "block">, message: string): never {
    return fail(`At t = ${shown(this.t)} s, ${message}`, { block, time: this.t });
  }
}
