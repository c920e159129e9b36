import type { Model } from "../compile/flat-model.ts";
import { parameterDerivative } from "../symbolic/derivatives.ts";
import type { Node } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";

/** The index of δt. It is zero except within an instant, whose time may shift. */
export const TIME = 0;
/** Where δy begins. */
export const STATE = 1;

const variations = new WeakMap<Model, Map<string, Variation>>();

/** The layout of a variation: δt, δy, the discrete values and their `pre`, the chosen parameters, and the horizon. */
export class Variation {
  readonly model: Model;
  readonly discrete: number;
  readonly previous: number;
  readonly parameter: number;
  readonly horizon: number;
  readonly size: number;
  /** The derivative by each chosen parameter. */
  readonly byParameter: ((node: Node) => Node)[];
  private readonly remembered = new Map<string, unknown>();

  private constructor(model: Model, parameters: readonly Node[]) {
    this.model = model;
    this.discrete = STATE + 2 * model.coordinates.length + model.states.length;
    this.previous = this.discrete + model.discretes.length;
    this.parameter = this.previous + model.discretes.length;
    this.horizon = this.parameter + parameters.length;
    this.size = this.horizon + 1;
    this.byParameter = parameters.map((node) => parameterDerivative(model.graph, node));
  }

  /** One for each model and choice of parameters, so that an optimizer differentiates the graph only once. */
  static of(model: Model, parameters: readonly Node[]): Variation {
    const known = variations.get(model) ?? new Map<string, Variation>();
    const variation = known.get(parameters.join()) ?? new Variation(model, parameters);
    variations.set(model, known.set(parameters.join(), variation));
    return variation;
  }

  /** The index of a variable of time, y, or a discrete value. */
  indexOf(variable: Node): number {
    const { graph, coordinates } = this.model;
    const kind = graph.kinds(variable);
    const before = kind === Kind.velocity ? 1 : kind === Kind.state ? 2 : 0;
    if (kind === Kind.time) return TIME;
    if (kind === Kind.discrete) return this.discrete + graph.detail(variable);
    if (kind === Kind.previous) return this.previous + graph.detail(variable);
    return STATE + before * coordinates.length + graph.detail(variable);
  }

  /** For symbolic work that serves every run. */
  remember<T>(key: string, make: () => T): T {
    if (!this.remembered.has(key)) this.remembered.set(key, make());
    return this.remembered.get(key) as T;
  }
}
