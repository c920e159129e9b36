import type { Model } from "../../compile/flat-model.ts";
import type { Node } from "../../symbolic/graph.ts";
import type { Problem } from "../problem.ts";
import { type Equations, equationsOf } from "./equations.ts";
import { lastOf } from "./motion.ts";
import { Probe } from "./probe.ts";
import { type Stages, stagesOf } from "./stages.ts";

interface Choice {
  start: number;
  min: number;
  max: number;
}

/** A problem as DMOC sees it: all that its sequences share. */
export class Setting {
  readonly problem: Problem;
  readonly equations: Equations;
  /** The number of coordinates. */
  readonly n: number;
  readonly controls: Choice[];
  readonly designs: Choice[];
  readonly horizon: Choice;
  /** Lists for `Probe.read`. `acting` has W by columns. */
  readonly readings: Record<
    "gaps" | "rates" | "restitutions" | "acting" | "forces" | "algebraic" | "cost" | "kinks",
    Node[]
  >;
  /** The model, with y for its signals. */
  readonly revealed: Model;
  readonly isCancelled: () => boolean;
  private generated?: Stages;

  constructor(problem: Problem, isCancelled: () => boolean) {
    const { model, settings, start, lower, upper } = problem;
    const equations = equationsOf(problem);
    const { contacts } = equations;
    const choices = Array.from(start, (value, at): Choice => ({ start: value, min: lower[at], max: upper[at] }));
    problem.isLean = false;
    this.problem = problem;
    this.equations = equations;
    this.n = model.coordinates.length;
    this.controls = model.controls.map((_, at) => choices[at * settings.intervals]);
    this.designs = choices.slice(model.controls.length * settings.intervals, -1);
    this.horizon = lastOf(choices);
    this.readings = {
      gaps: contacts.map(({ gap }) => gap),
      rates: contacts.map(({ rate }) => rate),
      restitutions: contacts.map(({ restitution }) => restitution),
      acting: contacts.flatMap(({ acting }) => acting),
      forces: contacts.map(({ force }) => force),
      algebraic: equations.algebraic.map(({ variable }) => variable),
      kinks: equations.kinks.map(({ excess }) => excess),
      cost: [equations.runningCost, equations.finalCost],
    };
    const signalNodes = new Map(equations.variables.map((variable, at) => [`y${at}`, variable]));
    this.revealed = { ...model, signalNodes, signals: [...signalNodes.keys()].map((name) => ({ name })) };
    this.isCancelled = isCancelled;
  }

  get stages(): Stages {
    this.generated ??= stagesOf(this.problem, this.equations);
    return this.generated;
  }

  /** The controls at t = 0 of the diagram's own plan. */
  get firstControls(): number[] {
    return this.controls.map(({ start }) => start);
  }

  get firstDesigns(): number[] {
    return this.designs.map(({ start }) => start);
  }

  /** A new one each time: it remembers contact points, and no result may depend on earlier work. */
  probe(designs: readonly number[] = this.firstDesigns): Probe {
    return new Probe(this.problem, this.equations, designs);
  }
}
