/** The equations of DMOC. Their code is generated once, and serves every sequence and grid. */
import { Stage } from "../../nlp/stage.ts";
import { discreteMomentum, STEP_END, STEP_START } from "../../simulate/solvers/discrete-lagrangian.ts";
import { Workspace } from "../../simulate/workspace.ts";
import { type Node, ONE, ZERO } from "../../symbolic/graph.ts";
import { substitute } from "../../symbolic/traverse.ts";
import { Kind, RESPONSE } from "../../symbolic/variables.ts";
import { designVariables } from "../collocation/dae.ts";
import type { Problem } from "../problem.ts";
import type { Equations } from "./equations.ts";
import { rounded } from "./kinks.ts";

export interface Stages {
  /** Unknowns: y, designs. Rows: y less its initial value. */
  initial: Stage;
  /**
   * Unknowns: y₀, y₁, the mean velocity, z at the start, middle and end, λ, the aids, controls, the phase's start
   * time, h, designs. Data: the step's number, the aids' weights, each `closed`, each contact's margin, each kink's width.
   * Rows: as many for the dynamics as `dynamicRows`, z at both ends, each gap at both ends, `entryLimits`, `pathLimits`.
   */
  step: Stage;
  /**
   * Between two phases. Unknowns: y⁻, v⁺, Λ, and a `point`. Data: `closed`.
   * Rows: the balance of momentum, then each gap, each γ⁻, each γ⁺ + e γ⁻, and `reboundLimits`.
   */
  junction: Stage;
  /** Unknowns: y, and a `point`: z, λ, controls, t, designs. Data: `closed`, widths. Rows: gaps, `finalLimits`. */
  final: Stage;
  /** Positions, the momentum at both ends, states, and z at the middle. */
  dynamicRows: number;
  /** Indices of the problem's limits. Those at the entry of a step may jump with a control. */
  pathLimits: number[];
  entryLimits: number[];
  reboundLimits: number[];
  finalLimits: number[];
}

/** Evaluates nodes of the model at one point of the grid. */
type Place = (nodes: readonly Node[]) => Node[];

export function stagesOf(problem: Problem, equations: Equations): Stages {
  const { model, limits } = problem;
  const { graph } = model;
  const { variables, algebraic, contacts, momentum, bounded } = equations;
  const n = momentum.length;
  const { statics } = new Workspace(model, { parameters: problem.parameters });
  let used = 0;
  const fresh = (list: readonly unknown[]): Node[] => list.map(() => graph.variable(Kind.placeholder, used++));
  const at = (y: Node[], z: Node[], t: Node): Place => {
    const images = new Map([
      ...variables.map((variable, i) => [variable, y[i]] as const),
      ...algebraic.map(({ variable }, i) => [variable, z[i]] as const),
      [graph.variable(Kind.time, 0), t],
    ]);
    return (nodes) => substitute(graph, nodes, ~Kind.parameter, (variable) => images.get(variable) ?? variable);
  };
  const times = (factor: number, node: Node): Node => graph.multiply(graph.constant(factor), node);
  const minus = (a: Node[], b: Node[]): Node[] => a.map((node, i) => graph.subtract(node, b[i]));
  const valuesOf = (indices: number[]): Node[] => indices.map((index) => bounded[index]);

  const [path, finalLimits] = ["path", "final"].map((when) => [...limits.keys()].filter((i) => limits[i].at === when));
  const reads = (index: number, kinds: number): boolean => (graph.kinds(bounded[index]) & kinds) !== 0;
  const jumping = RESPONSE | Kind.unknown | Kind.discrete | Kind.status;
  const entryLimits = path.filter((index) => reads(index, jumping) && reads(index, ~(Kind.discrete | Kind.parameter)));
  const reboundLimits = path.filter((index) => reads(index, Kind.velocity) && !reads(index, jumping));

  const [y0, y1] = [fresh(variables), fresh(variables)];
  const [z0, zMiddle, z1] = [fresh(algebraic), fresh(algebraic), fresh(algebraic)];
  const [velocity, aids, weights] = [fresh(momentum), fresh(momentum), fresh(momentum)];
  const [margins, impulses] = [fresh(contacts), fresh(contacts)];
  const widths = fresh(equations.kinks);
  const smooth = (nodes: Node[]): Node[] => rounded(graph, nodes, equations.kinks, widths);
  const [t, h, k] = fresh([0, 1, 2]);
  const [forces, closed, gaps, rates] = (["force", "closed", "gap", "rate"] as const).map((field) =>
    contacts.map((contact) => contact[field]),
  );
  const controls = model.controls.map(({ variable }) => variable);
  const designs = designVariables(model);
  const residuals = algebraic.map(({ residual }) => residual);
  const point = [...z1, ...forces, ...controls, t, ...designs];

  function step(): Stage {
    const timeAt = (share: number): Node => graph.add(t, graph.multiply(graph.add(k, graph.constant(share)), h));
    const mean = y0.map((node, i) => velocity[i - n] ?? times(0.5, graph.add(node, y1[i])));
    const [entry, middle, exit] = [at(y0, z0, timeAt(0)), at(mean, zMiddle, timeAt(0.5)), at(y1, z1, timeAt(1))];
    const [p, force] = [
      middle(momentum),
      middle(smooth(equations.momentumRate)).map((node, i) => graph.add(node, aids[i])),
    ];
    const balance = (end: number, place: Place): Node[] =>
      minus(
        place(momentum),
        p.map((node, i) => discreteMomentum(graph, end, h, node, force[i])),
      );
    const advance = (from: number, slopes: Node[]): Node[] =>
      slopes.map((slope, i) => graph.subtract(graph.subtract(y1[from + i], y0[from + i]), graph.multiply(h, slope)));
    // The cubic through a gap's values and rates stays within the hull of its Bézier points g ± h γ / 3, so with these
    // above zero nothing is struck between the nodes. A closed contact has γ = 0 instead.
    const clearances = (place: Place, side: number): Node[] =>
      contacts.map((_, i) => {
        const [gap, rate] = place([gaps[i], rates[i]]);
        const lean = graph.subtract(times(side / 3, rate), graph.multiply(margins[i], h));
        const open = graph.multiply(graph.subtract(ONE, closed[i]), graph.add(gap, graph.multiply(h, lean)));
        return graph.add(open, graph.multiply(closed[i], rate));
      });
    const penalties = aids.map((aid, i) => graph.multiply(weights[i], graph.multiply(aid, aid)));
    return new Stage(graph, statics, {
      unknowns: [y0, y1, velocity, z0, zMiddle, z1, forces, aids, controls, t, h, designs].flat(),
      data: [k, ...weights, ...closed, ...margins, ...widths],
      cost: graph.multiply(h, graph.sum([...middle(smooth([equations.runningCost])), ...penalties])),
      rows: [
        advance(0, velocity),
        balance(STEP_START, entry),
        balance(STEP_END, exit),
        advance(2 * n, middle(smooth(equations.stateRates))),
        ...[middle, entry, exit].map((place) => place(residuals)),
        clearances(entry, 1),
        clearances(exit, -1),
        entry(valuesOf(entryLimits)),
        exit(valuesOf(path)),
      ].flat(),
    });
  }

  /** An impulse along W keeps the tangential momentum. With Newton's law at e = 1 it keeps the energy too. */
  function junction(): Stage {
    const before = at(y0, z1, t);
    const after = at(y0.toSpliced(n, n, ...velocity), z1, t);
    const kicks = momentum.map((_, i) =>
      graph.sum(contacts.map(({ acting }, j) => graph.multiply(impulses[j], acting[i]))),
    );
    const rebounds = before(contacts.map(({ restitution, rate }) => graph.multiply(restitution, rate)));
    return new Stage(graph, statics, {
      unknowns: [...y0, ...velocity, ...impulses, ...point],
      data: closed,
      cost: ZERO,
      rows: [
        minus(minus(after(momentum), before(momentum)), before(kicks)),
        before(gaps),
        before(rates),
        after(rates).map((rate, j) => graph.add(rate, rebounds[j])),
        after(valuesOf(reboundLimits)),
      ].flat(),
    });
  }

  const [finalCost, ...finalRows] = at(
    y0,
    z1,
    t,
  )([...smooth([equations.finalCost]), ...gaps, ...valuesOf(finalLimits)]);
  return {
    initial: new Stage(graph, statics, {
      unknowns: [...y0, ...designs],
      data: [],
      cost: ZERO,
      rows: minus(y0, equations.initial),
    }),
    step: step(),
    junction: junction(),
    final: new Stage(graph, statics, {
      unknowns: [...y0, ...point],
      data: [...closed, ...widths],
      cost: finalCost,
      rows: finalRows,
    }),
    dynamicRows: n + variables.length + algebraic.length,
    pathLimits: path,
    entryLimits,
    reboundLimits,
    finalLimits,
  };
}
