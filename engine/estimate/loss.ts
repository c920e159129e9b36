/** Robust losses. Each is written as a residual whose square is the loss, so that every method stays least squares. */
import type { Estimator } from "../compile/flat-model.ts";

/** The median of |x| for a standard normal x. */
const NORMAL_MEDIAN = 0.6744897501960817;

/** In units of the threshold, for a difference u ≥ 0. */
interface Shape {
  /** In deviations of the noise. It keeps 95% of the efficiency of squares on normal noise. */
  threshold: number;
  loss(u: number): number;
  /** Half the first and half the second derivative of the loss. */
  pull(u: number): number;
  curvature(u: number): number;
}

const SHAPES: Record<Exclude<Estimator["loss"], "squares">, Shape> = {
  huber: {
    threshold: 1.345,
    loss: (u) => (u <= 1 ? u * u : 2 * u - 1),
    pull: (u) => Math.min(u, 1),
    curvature: (u) => (u <= 1 ? 1 : 0),
  },
  cauchy: {
    threshold: 2.385,
    loss: (u) => Math.log1p(u * u),
    pull: (u) => u / (1 + u * u),
    curvature: (u) => (1 - u * u) / (1 + u * u) ** 2,
  },
};

export class RobustLoss {
  readonly noise: number;
  private readonly shape: Shape;
  private readonly threshold: number;

  constructor(name: keyof typeof SHAPES, noise: number) {
    this.noise = noise;
    this.shape = SHAPES[name];
    this.threshold = this.shape.threshold * noise;
  }

  residual(difference: number): number {
    return Math.sign(difference) * this.threshold * Math.sqrt(this.shape.loss(Math.abs(difference) / this.threshold));
  }

  /** Of `residual`, by the difference. */
  slope(difference: number): number {
    const u = Math.abs(difference) / this.threshold;
    return u < 1e-8 ? 1 : this.shape.pull(u) / Math.sqrt(this.shape.loss(u));
  }

  /** What takes the place of residual / (n − p) in the covariance: Huber's, with his correction for few rows. */
  variance(differences: Float64Array, unknowns: number): number {
    const rows = differences.length;
    const sizes = differences.map((difference) => Math.abs(difference) / this.threshold);
    const meanOf = (read: (u: number) => number): number => sizes.reduce((sum, u) => sum + read(u), 0) / rows;
    const curvature = meanOf(this.shape.curvature);
    if (!(curvature > 0)) return Number.NaN;
    const correction =
      1 + ((unknowns / rows) * meanOf((u) => (this.shape.curvature(u) - curvature) ** 2)) / curvature ** 2;
    const pull = (meanOf((u) => this.shape.pull(u) ** 2) * rows) / (rows - unknowns);
    return pull * ((this.threshold * correction) / curvature) ** 2;
  }
}

/** The deviation of the noise, from the median difference. A fit can make its smallest few zero, so they are left out. */
export function noiseIn(differences: Float64Array, unknowns: number): number {
  const sizes = differences
    .map(Math.abs)
    .sort()
    .subarray(Math.min(unknowns, differences.length) - 1);
  return (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2 / NORMAL_MEDIAN;
}
