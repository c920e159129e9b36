import { interiorPoint } from "./interior-point.ts";
import { ipopt } from "./ipopt.ts";
import type { Nlp, NlpResult, NlpSettings, NlpStart } from "./nlp.ts";
import { rescaled, type Sizes } from "./rescale.ts";

const SOLVERS = { "built-in": interiorPoint, ipopt };

export type SolverName = keyof typeof SOLVERS;

export interface NlpOptions extends Partial<NlpSettings> {
  solver?: SolverName;
  sizes?: Sizes;
}

/** Finds a local minimum. It throws a diagnostic if Ipopt is asked for and missing. */
export function solveNlp(nlp: Nlp, start: NlpStart, options: NlpOptions = {}): NlpResult {
  checkBounds("Unknown", nlp.lower, nlp.upper);
  checkBounds("Constraint", nlp.constraintLower, nlp.constraintUpper);
  const { constraints = nlp.constraintLower, bounds = nlp.lower } = start.multipliers ?? {};
  if (
    [start.x, bounds].some(({ length }) => length !== nlp.lower.length) ||
    constraints.length !== nlp.constraintLower.length
  )
    throw new RangeError("The start and the program differ in size.");
  const solver = SOLVERS[options.solver ?? "built-in"];
  const barrier = options.barrier ?? (start.multipliers ? 1e-6 : 0.1);
  return (options.sizes ? rescaled(solver, options.sizes) : solver)(nlp, start, {
    tolerance: options.tolerance ?? 1e-8,
    maxIterations: options.maxIterations ?? 3000,
    barrier,
    push: options.push ?? Math.min(0.01, start.multipliers ? barrier : 1),
    boundRelaxation: options.boundRelaxation ?? 1e-8,
    onIteration: options.onIteration,
  });
}

function checkBounds(what: string, lower: Float64Array, upper: Float64Array): void {
  const at = lower.findIndex((low, i) => !(low <= upper[i] && low < Infinity && upper[i] > -Infinity));
  if (at >= 0) throw new RangeError(`${what} ${at} has the bounds ${lower[at]} and ${upper[at]}, which nothing meets.`);
}
