/** How well the data determine the unknowns, from the slopes at the fit. */
import { dot, tabulate } from "../linalg/dense.ts";
import type { Trial } from "./fitting.ts";
import { LinearModel } from "./linear-model.ts";
import type { RobustLoss } from "./loss.ts";
import type { Slopes } from "./objective.ts";
import { studentFactor } from "./student.ts";

/** An unknown takes part in a direction that the data cannot see if its share of it is above this. */
const TAKES_PART = 1e-3;

export interface Trust {
  /** By unknown. NaN where the data do not determine it, or there is no row to spare. */
  deviations: number[];
  /** Deviations to each side of the value for 95% confidence. */
  factor: number;
  /** NaN in the rows and columns of undetermined unknowns. */
  correlation: number[][];
  /** The unknowns that change no residual. */
  idle: number[];
  /** Those of which a joint change changes none. */
  entangled: number[];
  /** Rows beyond what the unknowns take up. */
  freedom: number;
}

/** The covariance is variance · (JᵀJ)⁻¹, on the directions that J resolves. */
export function trustIn({ x, differences }: Trial, { columns, precision }: Slopes, loss?: RobustLoss): Trust {
  const { norms, resolved, unresolved } = new LinearModel(x, columns, differences, precision);
  const indices = [...x.keys()];
  const isUnseen = indices.map((index) => Math.hypot(...unresolved.map(({ right }) => right[index])) > TAKES_PART);
  const freedom = differences.length - resolved.length;
  const variance = loss?.variance(differences, resolved.length) ?? dot(differences, differences) / freedom;
  const inverse = tabulate(x.length, x.length, (i, j) =>
    isUnseen[i] || isUnseen[j]
      ? Number.NaN
      : resolved.reduce((sum, { value, right }) => sum + (right[i] * right[j]) / value ** 2, 0),
  );
  return {
    deviations: indices.map((i) => (freedom > 0 ? Math.sqrt(variance * inverse[i][i]) / norms[i] : Number.NaN)),
    factor: freedom > 0 ? studentFactor(freedom) : Number.NaN,
    correlation: tabulate(x.length, x.length, (i, j) => inverse[i][j] / Math.sqrt(inverse[i][i] * inverse[j][j])),
    idle: indices.filter((index) => norms[index] === 0),
    entangled: indices.filter((index) => isUnseen[index] && norms[index] > 0),
    freedom,
  };
}

/** Of each row with the next in its series: near 0 for noise, and near 1 for a pattern. */
export function serialCorrelation(series: Float64Array[]): number {
  const products = series.reduce((sum, rows) => sum + dot(rows.subarray(1), rows), 0);
  return products / (series.reduce((sum, rows) => sum + dot(rows, rows), 0) || 1);
}
