/** One step of the homotopy: the MPCC with its complementarity relaxed by σ, solved from the step before. */
import type { Multipliers, NlpStatus } from "../../../nlp/nlp.ts";
import { type SolverName, solveNlp } from "../../../nlp/solve.ts";
import { fix } from "../program/assembly.ts";
import type { Fesd, Parts } from "./fesd.ts";

/** `scholtes` bounds each product by σ. `penalty` adds the largest of them over σ to the cost. */
export type Relaxation = "scholtes" | "penalty";

export interface HomotopyPoint {
  x: Float64Array;
  multipliers?: Multipliers;
  /** What the cost is scaled by. */
  costSize: number;
}

export interface HomotopyStep {
  relaxation: Relaxation;
  sigma: number;
  /** Of the step equilibration, in units of the cost's size. */
  evenness: number;
  tolerance: number;
  solver: SolverName;
}

export interface StepResult extends HomotopyPoint {
  status: NlpStatus;
  iterations: number;
  /** Without any penalty. */
  cost: number;
  /** The largest product of complementarity, and by how much the problem's constraints are missed. */
  residual: number;
  violation: number;
}

const MOST_ITERATIONS = 100;
/** Each step begins well inside the bounds of the last, which lets lengths and events shift before they set again. */
const FIRST_BARRIER = 0.1;
/** From one step to the next, the size of the cost falls to no less than this share. */
const LEAST_COST_SHARE = 0.5;

export function homotopyStep(
  { survey }: Parts,
  fesd: Fesd,
  { relaxation, sigma, evenness, tolerance, solver }: HomotopyStep,
  from: HomotopyPoint,
  isCancelled: () => boolean,
): StepResult {
  const { nlp, assembly, elements, sizes } = fesd;
  const { costSize, multipliers } = from;
  const x = from.x.slice();
  const price = Math.max(costSize, survey.cost / 10) / sigma;
  fix(nlp, x, assembly.costUnit, costSize);
  fix(nlp, x, fesd.equilibration, (evenness * costSize) / elements.length);
  fix(nlp, x, fesd.relaxationPrice, relaxation === "penalty" ? price : 0);
  if (relaxation === "scholtes") fix(nlp, x, fesd.relaxation, sigma);
  else [nlp.lower[fesd.relaxation], nlp.upper[fesd.relaxation]] = [0, Infinity];
  sizes.unknowns[fesd.relaxation] = (10 * costSize) / price;
  for (const row of fesd.productRows) sizes.constraints[row] = Math.min(1, 10 * sigma);
  const result = solveNlp(
    nlp,
    { x, multipliers },
    {
      solver,
      sizes: { ...sizes, objective: costSize },
      tolerance,
      barrier: FIRST_BARRIER,
      push: Math.min(0.01, sigma / 10),
      boundRelaxation: 0,
      maxIterations: MOST_ITERATIONS,
      onIteration: () => !isCancelled(),
    },
  );
  const unpriced = result.x.slice();
  for (const unknown of [assembly.costUnit, fesd.equilibration, fesd.relaxationPrice, fesd.relaxation])
    unpriced[unknown] = 0;
  const rows = new Float64Array(nlp.constraintLower.length);
  const cost = nlp.values(unpriced, rows);
  return {
    x: result.x,
    multipliers: result.multipliers,
    costSize: Math.max(Math.abs(cost), LEAST_COST_SHARE * costSize),
    status: result.status,
    iterations: result.iterations,
    cost,
    residual: fesd.productRows.reduce((most, row) => Math.max(most, -rows[row]), 0),
    violation: assembly.missing(result.x).violation,
  };
}
