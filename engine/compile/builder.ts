import { type Diagnostic, DiagnosticError, fail, type Place } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { directionalDerivative } from "../symbolic/derivatives.ts";
import { Graph, type Node, ONE, ZERO } from "../symbolic/graph.ts";
import { CONTINUOUS, Kind } from "../symbolic/variables.ts";
import type { Declared, Origin, Requirement, Switch, Thresholds } from "./flat-model.ts";
import { type Definition, type Lazy, Resolver } from "./lazy.ts";
import { asScalar, entriesOf, type Value } from "./values.ts";

/** Of the derivative of an unknown or a delay. A contact on a located point needs the second. */
const HIGHEST_ORDER = 6;

/** Collects the variables of a model while its blocks are elaborated, and knows the rate of each. */
export class ModelBuilder {
  readonly graph = new Graph();
  readonly time = this.graph.variable(Kind.time, 0);
  readonly declared: Declared = {
    coordinates: [],
    states: [],
    discretes: [],
    switches: [],
    unknowns: [],
    delays: [],
    events: [],
    requirements: [],
  };
  /** Block paths, by the owner numbers in the graph. */
  readonly owners: string[] = [];
  readonly diagnostics: Diagnostic[];
  /** The total derivative by time. */
  readonly derivative = directionalDerivative(this.graph, CONTINUOUS, (variable) => this.rateOf(variable));
  private readonly resolver: Resolver;
  private readonly ownerNumbers = new Map<string, number>();
  private readonly unfinished: Lazy<unknown>[] = [];
  private readonly stateRates: (() => Node)[] = [];
  private readonly implicitDefinitions = new Map<Node, Lazy<Node>>();
  private readonly switchNumbers = new Map<string, number>();
  private readonly orders = new Map<Node, number>();
  private steps = 0;

  constructor(diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
    this.resolver = new Resolver(diagnostics);
  }

  /** Where the value now being computed was written. */
  get place(): Place {
    return this.resolver.path.at(-1)?.place ?? {};
  }

  /** A value that `finish` computes if nothing has needed it by then, so that every mistake is found. */
  lazy<T>(place: Place, label: string, compute: () => T, breakLoop?: Definition<T>["breakLoop"]): Lazy<T> {
    const owner = this.ownerNumber(place.block);
    const owned = (): T => {
      // The value that filled the graph has said so.
      if (this.graph.size >= LIMITS.graphNodes && this.resolver.errors > 0) throw new DiagnosticError([]);
      const outer = this.graph.owner;
      this.graph.owner = owner;
      try {
        return compute();
      } finally {
        this.graph.owner = outer;
      }
    };
    const lazy = this.resolver.lazy({ place, label, compute: owned, breakLoop });
    this.unfinished.push(lazy as Lazy<unknown>);
    return lazy;
  }

  /** A value that may depend on itself. If it does, it becomes an unknown of an algebraic loop. */
  signal(place: Place, name: string, compute: () => Value): Lazy<Value> {
    return this.lazy(place, name, compute, (path) => {
      const isLocal = path.every((step) => step.place.block === place.block);
      const steps = [path[0], ...path.slice(1).reverse()];
      const loop = steps.map((step) => (isLocal ? step.label : (step.place.block ?? step.label)));
      const refuseArray = (value: Value): void => {
        if (entriesOf(value).length === 1) return;
        const blocks = [...new Set(loop)].join(" → ");
        fail(`The algebraic loop ${blocks} carries a vector. Put a filter, a delay or an integrator into it.`);
      };
      const standIn = this.addUnknown({ block: place.block, name }, loop, () => {
        return this.graph.subtract(standIn, closing);
      });
      let closing = standIn;
      return {
        standIn,
        close: (computed) => {
          refuseArray(computed);
          closing = asScalar(computed);
        },
      };
    });
  }

  /** Counts work that may add no node to the graph, and so would escape its limit. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.compileSteps)
      this.giveUp(`Compiling takes more than ${LIMITS.compileSteps} steps, which is the limit. Use smaller arrays.`);
  }

  /** Called before `count` variables are added. */
  makeRoom(count: number): void {
    const { coordinates, states, discretes, delays } = this.declared;
    if (coordinates.length + states.length + discretes.length + delays.length + count > LIMITS.variables)
      this.giveUp(`The model has more than ${LIMITS.variables} states, which is the limit. Use smaller arrays.`);
  }

  private giveUp(message: string, place?: Place): never {
    this.resolver.errors = Infinity;
    return fail(message, place);
  }

  later(place: Place, work: () => void): void {
    this.lazy(place, "", work);
  }

  finish(): void {
    for (let index = 0; index < this.unfinished.length; index++) this.resolver.settle(this.unfinished[index]);
    this.unfinished.length = 0;
  }

  addCoordinate(origin: Origin, initialPosition: Node, initialVelocity: Node): Node {
    const index = this.declared.coordinates.push({ ...origin, initialPosition, initialVelocity }) - 1;
    return this.graph.variable(Kind.position, index);
  }

  addState(origin: Origin, initial: Node, rate: () => Node): Node {
    const state = { ...origin, initial, rate: ZERO };
    this.stateRates.push(rate);
    this.later({ block: origin.block }, () => {
      state.rate = rate();
    });
    return this.graph.variable(Kind.state, this.declared.states.push(state) - 1);
  }

  addDiscrete(origin: Origin, initial: Node): Node {
    return this.graph.variable(Kind.discrete, this.declared.discretes.push({ ...origin, initial }) - 1);
  }

  /** `residual` is computed later, so it may use the unknown itself. */
  addUnknown(origin: Origin, loop: string[], residual: () => Node, guess: Node = ZERO): Node {
    const unknown = { ...origin, loop, guess, residual: ZERO, needsResponse: false };
    const variable = this.graph.variable(Kind.unknown, this.declared.unknowns.push(unknown) - 1);
    const define = (): Node => {
      unknown.residual = residual();
      return unknown.residual;
    };
    this.implicitDefinitions.set(variable, this.lazy({ block: origin.block }, origin.name, define));
    return variable;
  }

  /** `input` is computed later, which is why a delay breaks an algebraic loop. */
  addDelay(origin: Origin, time: Node, before: Node, input: () => Node): Node {
    const delay = { ...origin, time, before, input: ZERO };
    const variable = this.graph.variable(Kind.delayed, this.declared.delays.push(delay) - 1);
    const define = (): Node => {
      delay.input = input();
      return delay.input;
    };
    this.implicitDefinitions.set(variable, this.lazy({ block: origin.block }, origin.name, define));
    return variable;
  }

  /** The mode variable of the switch on `argument`. Every use of one argument shares it. */
  switchOn(argument: Node, magnitude: Node, thresholds: Thresholds): { mode: Node; definition: Switch } {
    const { switches } = this.declared;
    const key = `${argument} ${JSON.stringify(thresholds)}`;
    let index = this.switchNumbers.get(key);
    if (index === undefined) {
      const { block, line } = this.place;
      const name = line === undefined ? "a switch" : `the switch on line ${line}`;
      index =
        switches.push({
          block,
          name,
          argument,
          magnitude,
          thresholds,
          testsEquality: false,
          jumps: false,
          drives: false,
        }) - 1;
      this.switchNumbers.set(key, index);
    }
    return { mode: this.graph.variable(Kind.mode, index), definition: switches[index] };
  }

  require(holds: Node, message: Requirement["message"], details: Partial<Requirement> = {}): void {
    if (holds === ONE) return;
    const usual = { values: [], place: this.place, severity: "error" as const, atStart: false };
    this.declared.requirements.push({ holds, message, ...usual, ...details });
  }

  /** Drops the errors in a library block's equations, once one of its requirements has said what caused them. */
  retract(path: string): void {
    const kept = this.diagnostics.filter(({ block, parameter }) => block !== path || parameter !== undefined);
    this.diagnostics.length = 0;
    for (const diagnostic of kept) this.diagnostics.push(diagnostic);
  }

  private ownerNumber(block: string | undefined): number {
    if (block === undefined) return -1;
    const number = this.ownerNumbers.get(block) ?? this.owners.push(block) - 1;
    this.ownerNumbers.set(block, number);
    return number;
  }

  /** The rate of an unknown or a delay is another. If it is defined by its own rate, each would call for the next. */
  private nextOrder(variable: Node, block: string | undefined, add: () => Node): Node {
    const order = (this.orders.get(variable) ?? 0) + 1;
    if (order > HIGHEST_ORDER)
      this.giveUp('A value depends on its own rate, through an algebraic loop or a delay. Make it a "state".', {
        block,
      });
    const rate = add();
    this.orders.set(rate, order);
    return rate;
  }

  private rateOf(variable: Node): Node {
    const { graph } = this;
    const index = graph.detail(variable);
    const rateOfDefinition = (): Node => this.derivative((this.implicitDefinitions.get(variable) as Lazy<Node>).get());
    switch (graph.kinds(variable)) {
      case Kind.time:
        return ONE;
      case Kind.position:
        return graph.variable(Kind.velocity, index);
      case Kind.velocity:
        return graph.variable(Kind.acceleration, index);
      case Kind.state:
        return this.stateRates[index]();
      case Kind.unknown: {
        const { block, name, loop } = this.declared.unknowns[index];
        return this.nextOrder(variable, block, () =>
          this.addUnknown({ block, name: `der(${name})` }, loop, rateOfDefinition),
        );
      }
      case Kind.delayed: {
        const { block, name, time } = this.declared.delays[index];
        return this.nextOrder(variable, block, () =>
          this.addDelay({ block, name: `der(${name})` }, time, ZERO, rateOfDefinition),
        );
      }
      default:
        return fail("This needs the rate of an acceleration or a contact force, which is not known. Filter it first.");
    }
  }
}
