import { copy } from "../../linalg/dense.ts";
import { dop853Passes, END, type Passes, type StepVectors, TERMS } from "./dop853-stages.ts";
import { NODES } from "./dop853-table.ts";
import type { Integrator, Interpolant, Ode } from "./integrator.ts";

/** The explicit Runge-Kutta method of order 8 by Dormand and Prince. */
export class Dop853 implements Integrator {
  readonly errorOrder = 8;
  readonly rowsPerStep = 6;
  readonly end: Float64Array;
  readonly endRate: Float64Array;
  /** An estimate of h·|λ| for the fastest mode. The method is stable up to about 6. */
  stiffness = 0;
  private readonly ode: Ode;
  private readonly passes: Passes;
  private readonly vectors: StepVectors;
  private hasInterpolant = false;
  private t = 0;
  private h = 0;

  constructor(ode: Ode) {
    const { size } = ode;
    const vector = (): Float64Array => new Float64Array(size);
    this.ode = ode;
    this.passes = dop853Passes(size);
    this.vectors = {
      start: vector(),
      end: vector(),
      stage: vector(),
      k: NODES.map(vector),
      fifth: vector(),
      third: vector(),
      terms: new Float64Array(TERMS * size),
    };
    this.end = this.vectors.end;
    this.endRate = this.vectors.k[END];
  }

  attempt(t: number, y: Float64Array, rate: Float64Array, h: number): number {
    const { ode, vectors } = this;
    this.t = t;
    this.h = h;
    this.hasInterpolant = false;
    copy(y, vectors.start);
    copy(rate, vectors.k[0]);
    this.passes.step(ode, t, h, vectors);
    const error = this.error();
    if (error > 1) return error;
    ode.rates(t + h, this.end, this.endRate);
    return this.estimateStiffness() ? error : Infinity;
  }

  interpolate(theta: number, out: Float64Array): void {
    if (theta > 0 && theta < 1) evaluate(this.interpolant(), theta, out);
    else copy(theta <= 0 ? this.vectors.start : this.end, out);
  }

  keep(): Interpolant {
    const terms = this.interpolant().slice();
    return (theta, out) => evaluate(terms, theta, out);
  }

  forget(): void {
    this.stiffness = 0;
  }

  /** Both errors in the norm of `errorNorm`, blended as Hairer does. */
  private error(): number {
    const { atol, rtol } = this.ode;
    const { start, end, fifth, third } = this.vectors;
    let worstFifth = 0;
    let worstThird = 0;
    for (let i = 0; i < end.length; i++) {
      const weight = 1 / (atol[i] + rtol[i] * Math.max(Math.abs(start[i]), Math.abs(end[i])));
      const ofFifth = Math.abs(fifth[i]) * weight;
      const ofThird = Math.abs(third[i]) * weight;
      if (!Number.isFinite(end[i] + ofFifth + ofThird)) return Infinity;
      if (ofFifth > worstFifth) worstFifth = ofFifth;
      if (ofThird > worstThird) worstThird = ofThird;
    }
    const ratio = worstThird / worstFifth;
    return worstFifth === 0 ? 0 : worstFifth / Math.sqrt(1 + 0.01 * ratio * ratio);
  }

  /** The last stage is also at t + h, so the rates differ by the Jacobian times their distance. False if one is not finite. */
  private estimateStiffness(): boolean {
    const { atol, rtol } = this.ode;
    const { end, endRate } = this;
    const { stage, k } = this.vectors;
    let rateChange = 0;
    let distance = 0;
    for (let i = 0; i < end.length; i++) {
      if (!Number.isFinite(endRate[i])) return false;
      const weight = 1 / (atol[i] + rtol[i] * Math.abs(end[i]));
      const inRate = (endRate[i] - k[0][i] - k[END - 1][i]) * weight;
      const inState = (end[i] - stage[i]) * weight;
      rateChange += inRate * inRate;
      distance += inState * inState;
    }
    this.stiffness = distance > 0 ? this.h * Math.sqrt(rateChange / distance) : 0;
    return true;
  }

  private interpolant(): Float64Array {
    if (!this.hasInterpolant) this.passes.interpolant(this.ode, this.t, this.h, this.vectors);
    this.hasInterpolant = true;
    return this.vectors.terms;
  }
}

function evaluate(terms: Float64Array, theta: number, out: Float64Array): void {
  const rest = 1 - theta;
  for (let i = 0, at = 0; i < out.length; i++, at += TERMS) {
    const high = terms[at + 4] + theta * (terms[at + 5] + rest * (terms[at + 6] + theta * terms[at + 7]));
    out[i] = terms[at] + theta * (terms[at + 1] + rest * (terms[at + 2] + theta * (terms[at + 3] + rest * high)));
  }
}
