import type { Multipliers, Nlp, NlpSolver } from "./nlp.ts";

/** Typical magnitudes, all positive. The solver sees each quantity divided by its own. */
export interface Sizes {
  objective: number;
  unknowns: Float64Array;
  constraints: Float64Array;
}

/** A solver that works in scaled quantities. Only the infeasibility that it reports on the way stays scaled. */
export function rescaled(solver: NlpSolver, sizes: Sizes): NlpSolver {
  const convert = ({ constraints, bounds }: Multipliers, power: number): Multipliers => ({
    constraints: constraints.map((value, row) => value * (sizes.constraints[row] / sizes.objective) ** power),
    bounds: bounds.map((value, i) => value * (sizes.unknowns[i] / sizes.objective) ** power),
  });
  return (nlp, { x, multipliers }, settings) => {
    const { onIteration } = settings;
    const result = solver(
      scaledProgram(nlp, sizes),
      { x: divided(x, sizes.unknowns), multipliers: multipliers && convert(multipliers, 1) },
      {
        ...settings,
        onIteration: onIteration && ((now) => onIteration({ ...now, objective: now.objective * sizes.objective })),
      },
    );
    return {
      ...result,
      x: result.x.map((value, i) => Math.min(nlp.upper[i], Math.max(nlp.lower[i], value * sizes.unknowns[i]))),
      objective: result.objective * sizes.objective,
      multipliers: convert(result.multipliers, -1),
    };
  };
}

function divided(values: Float64Array, sizes: Float64Array): Float64Array {
  return values.map((value, i) => value / sizes[i]);
}

function scaledProgram(nlp: Nlp, { objective, unknowns, constraints }: Sizes): Nlp {
  const { jacobianPattern, hessianPattern } = nlp;
  const [point, weights] = [unknowns.slice(), constraints.slice()];
  const unscaled = (x: Float64Array): Float64Array => {
    for (let i = 0; i < point.length; i++) point[i] = x[i] * unknowns[i];
    return point;
  };
  return {
    lower: divided(nlp.lower, unknowns),
    upper: divided(nlp.upper, unknowns),
    constraintLower: divided(nlp.constraintLower, constraints),
    constraintUpper: divided(nlp.constraintUpper, constraints),
    jacobianPattern,
    hessianPattern,
    values(x, out) {
      const value = nlp.values(unscaled(x), out);
      for (let row = 0; row < constraints.length; row++) out[row] /= constraints[row];
      return value / objective;
    },
    derivatives(x, gradient, jacobian) {
      const { rows, columns } = jacobianPattern;
      nlp.derivatives(unscaled(x), gradient, jacobian);
      for (let i = 0; i < unknowns.length; i++) gradient[i] *= unknowns[i] / objective;
      for (let at = 0; at < rows.length; at++) jacobian[at] *= unknowns[columns[at]] / constraints[rows[at]];
    },
    hessian(x, weight, multipliers, hessian) {
      const { rows, columns } = hessianPattern;
      for (let row = 0; row < weights.length; row++) weights[row] = multipliers[row] / constraints[row];
      nlp.hessian(unscaled(x), weight / objective, weights, hessian);
      for (let at = 0; at < rows.length; at++) hessian[at] *= unknowns[rows[at]] * unknowns[columns[at]];
    },
  };
}
