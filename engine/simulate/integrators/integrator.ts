/** ẏ = f(t, y), and how closely it must be followed. */
export interface Ode {
  size: number;
  rates(t: number, y: Float64Array, out: Float64Array): void;
  /** The error allowed in entry i is atol[i] + rtol[i] · |y[i]|. */
  atol: Float64Array;
  rtol: Float64Array;
}

export type Interpolant = (theta: number, out: Float64Array) => void;

/** A one-step method with an error estimate and an interpolant. */
export interface Integrator {
  /** The error estimate grows as the step to this power. */
  readonly errorOrder: number;
  /** How many straight pieces make one step look smooth in a plot. */
  readonly rowsPerStep: number;
  /** The state at the end of the last attempt, and the rate there once it is accepted. */
  readonly end: Float64Array;
  readonly endRate: Float64Array;
  /** Tries a step from y, where the rate is `rate`. Returns its error: at most 1 to accept it, Infinity if it failed. */
  attempt(t: number, y: Float64Array, rate: Float64Array, h: number): number;
  /** The state at a share θ of the accepted step. */
  interpolate(theta: number, out: Float64Array): void;
  /** A copy of `interpolate` that outlives the step. */
  keep(): Interpolant;
  /** Drops what it remembers of earlier steps, because the equations have changed. */
  forget(): void;
}

/** The largest error as a share of what is allowed. NaN counts as infinite. */
export function errorNorm({ atol, rtol }: Ode, error: Float64Array, from: Float64Array, to: Float64Array): number {
  let worst = 0;
  for (let i = 0; i < error.length; i++) {
    const share = Math.abs(error[i]) / (atol[i] + rtol[i] * Math.max(Math.abs(from[i]), Math.abs(to[i])));
    if (!(share <= worst)) worst = Number.isFinite(to[i] + share) ? share : Infinity;
  }
  return worst;
}
