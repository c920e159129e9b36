import { firstNonFinite } from "../../linalg/dense.ts";
import { errorNorm, type Integrator, type Interpolant, type Ode } from "./integrator.ts";
import { type Linearization, ShiftedSystem } from "./linearization.ts";
import { ALPHA, BASIS, BASIS_INVERSE, BETA, ERROR, GAMMA, NODES } from "./radau-table.ts";

const MOST_ITERATIONS = 8;
/** Newton's method stops at this share of the allowed error. */
const NEWTON_TOLERANCE = 1e-3;
/** The share of a step at which the interpolant is least accurate, and how many tolerances it may be off there. */
const WORST_SHARE = 0.86;
const INTERPOLANT_LOOSENESS = 10;

/** The implicit Radau IIA method of order 5, for stiff equations. */
export class Radau implements Integrator {
  readonly errorOrder = 4;
  readonly rowsPerStep = 2;
  readonly end: Float64Array;
  readonly endRate: Float64Array;
  private readonly ode: Ode;
  private readonly linearization: Linearization;
  private readonly real: ShiftedSystem;
  private readonly complex: ShiftedSystem;
  private readonly start: Float64Array;
  private readonly stage: Float64Array;
  private readonly error: Float64Array;
  /** The stages' increments Z, the same in the eigenbasis, their rates, and Newton's corrections. */
  private readonly z: Float64Array[];
  private readonly w: Float64Array[];
  private readonly f: Float64Array[];
  private readonly corrections: Float64Array[];
  /** The increments and the length of the last accepted step. */
  private readonly accepted: Float64Array[];
  private acceptedStep = 0;
  private jacobian?: Float64Array;
  private factoredStep = 0;

  constructor(ode: Ode, linearization: Linearization) {
    const vectors = (count: number): Float64Array[] => Array.from({ length: count }, () => new Float64Array(ode.size));
    this.ode = ode;
    this.linearization = linearization;
    this.real = new ShiftedSystem(linearization, ode.size, 1);
    this.complex = new ShiftedSystem(linearization, ode.size, 2);
    [this.end, this.endRate, this.start, this.stage, this.error] = vectors(5);
    [this.z, this.w, this.f, this.corrections, this.accepted] = Array.from({ length: 5 }, () => vectors(3));
  }

  attempt(t: number, y: Float64Array, rate: Float64Array, h: number): number {
    const { ode, start, end, z } = this;
    start.set(y);
    let iterations = this.jacobian ? this.solveStages(t, h) : Infinity;
    if (iterations === Infinity) {
      this.jacobian = this.linearization.evaluate(t, y, rate);
      this.factoredStep = 0;
      iterations = this.solveStages(t, h);
    }
    if (iterations === Infinity) return Infinity;
    for (let i = 0; i < end.length; i++) end[i] = start[i] + z[2][i];
    let estimate = this.estimateError(rate, h);
    if (estimate > 1) {
      // The plain estimate does not vanish for very stiff modes; one more pass through the filter makes it.
      ode.rates(
        t,
        start.map((value, i) => value + this.error[i]),
        this.f[0],
      );
      estimate = this.estimateError(this.f[0], h);
    }
    if (iterations > 3) this.jacobian = undefined;
    if (estimate > 1) return estimate;
    // It only shortens the next step, since a transient too fast for any step must still be passed.
    estimate = Math.max(estimate, Math.min(1, this.interpolantError(t, h) / INTERPOLANT_LOOSENESS));
    ode.rates(t + h, end, this.endRate);
    if (firstNonFinite(this.endRate) >= 0) return Infinity;
    for (const [stage, increment] of z.entries()) this.accepted[stage].set(increment);
    this.acceptedStep = h;
    return estimate;
  }

  interpolate(theta: number, out: Float64Array): void {
    stateAt(this.start, this.accepted, theta, out);
  }

  keep(): Interpolant {
    const [start, ...increments] = [this.start, ...this.accepted].map((vector) => vector.slice());
    return (theta, out) => stateAt(start, increments, theta, out);
  }

  forget(): void {
    this.jacobian = undefined;
    this.acceptedStep = 0;
  }

  /** Simplified Newton. Returns how many iterations it took, or Infinity. */
  private solveStages(t: number, h: number): number {
    const { ode, start, stage, z, w, f, corrections } = this;
    if (h !== this.factoredStep) {
      const jacobian = this.jacobian as Float64Array;
      const shift = [ALPHA / h, -BETA / h, BETA / h, ALPHA / h];
      this.factoredStep = this.real.factor(jacobian, [GAMMA / h]) && this.complex.factor(jacobian, shift) ? h : 0;
      if (this.factoredStep === 0) return Infinity;
    }
    this.predict(h);
    transform(BASIS_INVERSE, z, w);
    for (let iteration = 1, last = Infinity; iteration <= MOST_ITERATIONS; iteration++) {
      for (let index = 0; index < 3; index++) {
        for (let i = 0; i < stage.length; i++) stage[i] = start[i] + z[index][i];
        ode.rates(t + NODES[index] * h, stage, f[index]);
      }
      transform(BASIS_INVERSE, f, corrections);
      for (let i = 0; i < stage.length; i++) {
        corrections[0][i] -= (GAMMA * w[0][i]) / h;
        corrections[1][i] -= (ALPHA * w[1][i] - BETA * w[2][i]) / h;
        corrections[2][i] -= (BETA * w[1][i] + ALPHA * w[2][i]) / h;
      }
      this.real.solve([corrections[0]]);
      this.complex.solve([corrections[1], corrections[2]]);
      for (let index = 0; index < 3; index++)
        for (let i = 0; i < stage.length; i++) w[index][i] += corrections[index][i];
      transform(BASIS, w, z);
      transform(BASIS, corrections, f);
      const size = f.reduce((most, change) => Math.max(most, errorNorm(ode, change, start, stage)), 0);
      const contraction = iteration === 1 ? 0.5 : size / last;
      if (size <= NEWTON_TOLERANCE || (contraction < 1 && (size * contraction) / (1 - contraction) <= NEWTON_TOLERANCE))
        return iteration;
      // Rounding in the rates of a very stiff model can stall the iteration, though well within the allowed error.
      if (!(contraction < 1)) return size <= 0.1 ? iteration : Infinity;
      last = size;
    }
    return Infinity;
  }

  /** Carries the last step's polynomial on, as a first guess. */
  private predict(h: number): void {
    for (const [index, increment] of this.z.entries()) {
      increment.fill(0);
      if (this.acceptedStep === 0) continue;
      collocated(this.accepted, 1 + (NODES[index] * h) / this.acceptedStep, increment);
      for (let i = 0; i < increment.length; i++) increment[i] -= this.accepted[2][i];
    }
  }

  /** A very stiff state is right at the end of any step, however poor the cubic is within it. Its defect shows that. */
  private interpolantError(t: number, h: number): number {
    const { ode, start, stage, error, z } = this;
    stateAt(start, z, WORST_SHARE, stage);
    ode.rates(t + WORST_SHARE * h, stage, error);
    const [a, b, c] = SLOPES;
    for (let i = 0; i < error.length; i++) error[i] -= (a * z[0][i] + b * z[1][i] + c * z[2][i]) / h;
    this.real.solve([error]);
    const size = errorNorm(ode, error, start, this.end);
    return size < Infinity ? size : 0;
  }

  private estimateError(rate: Float64Array, h: number): number {
    const { error, z } = this;
    for (let i = 0; i < error.length; i++)
      error[i] = rate[i] + (ERROR[0] * z[0][i] + ERROR[1] * z[1][i] + ERROR[2] * z[2][i]) / h;
    this.real.solve([error]);
    return errorNorm(this.ode, error, this.start, this.end);
  }
}

function stateAt(start: Float64Array, increments: Float64Array[], theta: number, out: Float64Array): void {
  collocated(increments, Math.min(1, Math.max(0, theta)), out);
  for (let i = 0; i < out.length; i++) out[i] += start[i];
}

function transform(matrix: number[][], from: Float64Array[], to: Float64Array[]): void {
  for (let row = 0; row < 3; row++) {
    const [a, b, c] = matrix[row];
    const out = to[row];
    for (let i = 0; i < out.length; i++) out[i] = a * from[0][i] + b * from[1][i] + c * from[2][i];
  }
}

/** The cubic that is 1 at one stage, and 0 at the others and at the start. */
function weight(stage: number, theta: number): number {
  let product = theta / NODES[stage];
  for (let other = 0; other < 3; other++)
    if (other !== stage) product *= (theta - NODES[other]) / (NODES[stage] - NODES[other]);
  return product;
}

/** The derivatives of the weights at `WORST_SHARE`. */
const SLOPES = NODES.map((_, stage) => {
  const zeros = NODES.map((node, other) => (other === stage ? 0 : node));
  return weight(stage, WORST_SHARE) * zeros.reduce((sum, zero) => sum + 1 / (WORST_SHARE - zero), 0);
});

/** The collocation polynomial through a step's stage increments. */
function collocated([first, second, third]: Float64Array[], theta: number, out: Float64Array): void {
  const [a, b, c] = [weight(0, theta), weight(1, theta), weight(2, theta)];
  for (let i = 0; i < out.length; i++) out[i] = a * first[i] + b * second[i] + c * third[i];
}
