import { Stage } from "../../nlp/stage.ts";
import { Workspace } from "../../simulate/workspace.ts";
import { type Node, ZERO } from "../../symbolic/graph.ts";
import { substitute, variablesIn } from "../../symbolic/traverse.ts";
import { Kind } from "../../symbolic/variables.ts";
import type { Limit, Problem } from "../problem.ts";
import { type Dae, daeOf, designVariables } from "./dae.ts";
import { type Element, timeIn } from "./mesh.ts";
import { POINTS, WEIGHTS } from "./radau.ts";

/** A stage whose rows are `rates` scaled rates, `residuals` algebraic equations, and then the `limits`. */
export interface Part {
  stage: Stage;
  rates: number;
  residuals: number;
  limits: Limit[];
}

/** The equations at one point of the mesh. All take the point's variables and then `choices`, with `dataAt`. */
export class Stages {
  readonly problem: Problem;
  readonly dae: Dae;
  /** At t = 0. Its rates are the negated initial values. */
  readonly initial: Part;
  /** Just after a jump, where the states are known but all else may have changed. */
  readonly entry: Part;
  /** At a collocation point. Its rates are −h ẏ, with h the element's length in seconds. */
  readonly inner: Part;
  readonly final: Part;

  constructor(problem: Problem) {
    const { model, limits, lower, upper } = problem;
    const { graph } = model;
    const dae = daeOf(model);
    const { statics } = new Workspace(model, { parameters: problem.parameters });
    const [horizon, share, length, weight] = [0, 1, 2, 3].map((index) => graph.variable(Kind.placeholder, index));
    const last = lower.length - 1;
    const duration = lower[last] === upper[last] ? graph.constant(lower[last]) : horizon;
    const step = graph.multiply(length, duration);
    const designs = designVariables(model);
    const unknowns = [
      ...[...dae.differential, ...dae.algebraic, ...model.controls].map(({ variable }) => variable),
      ...designs,
      horizon,
    ];
    const partOf = (cost: Node, rates: Node[], residuals: Node[], bounds: number[], values = dae.bounded): Part => {
      const nodes = [cost, ...rates, ...residuals, ...bounds.map((index) => values[index])];
      const [timedCost, ...rows] = substitute(graph, nodes, Kind.time, () => graph.multiply(share, duration));
      const data = [share, length, weight, ...dae.modes];
      return {
        stage: new Stage(graph, statics, { unknowns, data, cost: timedCost, rows }),
        rates: rates.length,
        residuals: residuals.length,
        limits: bounds.map((index) => limits[index]),
      };
    };
    const [path, final] = ["path", "final"].map((at) => [...limits.keys()].filter((index) => limits[index].at === at));
    const mayJump = (index: number): boolean =>
      (graph.kinds(dae.bounded[index]) & (Kind.acceleration | Kind.unknown | Kind.discrete | Kind.mode)) !== 0;
    const initialOf = new Map(dae.differential.map(({ variable, initial }) => [variable, initial]));
    const atStart = substitute(graph, dae.bounded, ~Kind.parameter, (variable) => initialOf.get(variable) ?? variable);
    const isTuned = (index: number): boolean =>
      variablesIn(graph, [atStart[index]], Kind.parameter).some((variable) => designs.includes(variable));
    const residuals = dae.algebraic.map(({ residual }) => residual);

    this.problem = problem;
    this.dae = dae;
    this.initial = partOf(
      ZERO,
      dae.differential.map(({ initial }) => graph.negate(initial)),
      [],
      path.filter((index) => !mayJump(index) && isTuned(index)),
      atStart,
    );
    this.entry = partOf(ZERO, [], residuals, path.filter(mayJump));
    this.inner = partOf(
      graph.multiply(graph.multiply(weight, step), dae.runningCost),
      dae.differential.map(({ rate }) => graph.negate(graph.multiply(step, rate))),
      residuals,
      path,
    );
    this.final = partOf(dae.finalCost, [], [], final);
  }

  /** Where in the problem's x the controls of an element, the design parameters and the horizon are. */
  choices({ interval }: Element): number[] {
    const { model, settings } = this.problem;
    const first = model.controls.length * settings.intervals;
    return [
      ...model.controls.map((_, control) => control * settings.intervals + interval),
      ...Array.from({ length: model.designs.length + 1 }, (_, index) => first + index),
    ];
  }
}

export function dataAt(element: Element, point: number, weight = WEIGHTS[point]): number[] {
  return [timeIn(element, POINTS[point]), element.end - element.start, weight, ...element.modes];
}
