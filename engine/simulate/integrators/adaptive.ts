import { Dop853 } from "./dop853.ts";
import { errorNorm, type Integrator, type Ode } from "./integrator.ts";

/** So many explicit steps near the edge of stability mean that the equations are stiff. */
const STIFF_STEPS = 15;
const NEAR_INSTABILITY = 3;
/** With fewer explicit steps than this left, the change would not pay. */
const STEPS_WORTH_SAVING = 300;
const POWER_ITERATIONS = 8;

/** A general power takes as long as an evaluation of a small model. */
function root(value: number, degree: number): number {
  return degree === 8 ? Math.sqrt(Math.sqrt(Math.sqrt(value))) : value ** (1 / degree);
}

/** Chooses the step length, and changes between the explicit and the implicit method as the equations demand. */
export class AdaptiveStepper {
  /** The method that took the last step. */
  method: Integrator;
  rejected = 0;
  private readonly ode: Ode;
  private readonly explicit: Dop853;
  private readonly implicit: () => Integrator;
  private isStiff = false;
  private h = 0;
  /** The length that the error of the last step allowed, if that error was what limited it. */
  private lastAllowed = Infinity;
  private stiffCount = 0;
  private calmCount = 0;
  /** Implicit steps between two looks at whether they are still needed. It doubles each time they were not. */
  private patience = 20;

  /** `implicit` is asked anew for each stiff step, so that it is built only when needed and can suit the modes. */
  constructor(ode: Ode, implicit: () => Integrator) {
    this.ode = ode;
    this.explicit = new Dop853(ode);
    this.implicit = implicit;
    this.method = this.explicit;
  }

  get isImplicit(): boolean {
    return this.method !== this.explicit;
  }

  /** Takes one step of at most `longest` toward `limit`. Returns where it ends, or NaN if no step is short enough. */
  step(t: number, y: Float64Array, rate: Float64Array, limit: number, longest: number, stop: number): number {
    this.chooseMethod(t, y, rate, stop);
    if (this.h === 0) this.h = this.firstStep(y, rate, longest);
    const { method } = this;
    const shortest = 8 * Number.EPSILON * Math.max(t, 1e-20 * stop);
    for (let growth = 8; ; growth = 1) {
      const wanted = Math.max(shortest, Math.min(this.h, longest));
      const end = t + 1.01 * wanted >= limit && limit - t <= longest * (1 + 1e-9) ? limit : Math.min(limit, t + wanted);
      const h = end - t;
      const error = method.attempt(t, y, rate, h);
      const factor = Math.max(0.2, Math.min(growth, 0.85 / root(error, method.errorOrder)));
      if (error <= 1) {
        // An implicit step of the same length reuses its factors; a step cut short says little about the next.
        const proposed = !this.isStiff ? this.steadied(h * factor) : factor > 1 && factor < 1.3 ? h : h * factor;
        this.lastAllowed = !this.isStiff && factor < 2 && h > 0.999 * wanted ? h * factor : Infinity;
        this.h = h < wanted && factor > 1 ? Math.max(this.h, proposed) : proposed;
        return end;
      }
      this.rejected++;
      this.h = h * factor;
      if (wanted <= shortest) return NaN;
    }
  }

  /** An event ended a step of length `taken` after `used`. What lies far beyond events costs time and accuracy. */
  cutShort(taken: number, used: number): void {
    this.h = Math.min(this.h, Math.max(1.5 * used, taken / 2));
    this.lastAllowed = Infinity;
  }

  /**
   * An error estimate that passes through zero allows one long step, which is then rejected. So a length grows only as
   * far as two steps in a row allow, and one that is falling is taken to go on falling, as in Gustafsson's rule.
   */
  private steadied(allowed: number): number {
    const { lastAllowed } = this;
    if (lastAllowed === Infinity) return allowed;
    return allowed < lastAllowed ? allowed * Math.max(0.7, allowed / lastAllowed) : lastAllowed;
  }

  /** A hundredth of the time in which the state would change by its own size. Steps grow eightfold from there. */
  private firstStep(y: Float64Array, rate: Float64Array, longest: number): number {
    const ratio = Math.max(1, errorNorm(this.ode, y, y, y)) / errorNorm(this.ode, rate, y, y);
    return Math.max(1e-9 * longest, Math.min(0.01 * ratio, 0.01 * longest));
  }

  private chooseMethod(t: number, y: Float64Array, rate: Float64Array, stop: number): void {
    if (!this.isStiff) {
      if (this.explicit.stiffness > NEAR_INSTABILITY) {
        this.stiffCount++;
        this.calmCount = 0;
      } else if (++this.calmCount >= 6) this.stiffCount = 0;
      this.isStiff = this.stiffCount >= STIFF_STEPS && stop - t > STEPS_WORTH_SAVING * this.h;
      if (this.isStiff) this.calmCount = 0;
    } else if (++this.calmCount % this.patience === 0 && this.h * this.spectralRadius(t, y, rate) < NEAR_INSTABILITY) {
      this.isStiff = false;
      this.stiffCount = 0;
      this.patience *= 2;
    }
    const method = this.isStiff ? this.implicit() : this.explicit;
    if (method !== this.method) method.forget();
    this.method = method;
  }

  /** By power iteration on differences. The mean growth is taken, because a complex pair makes it swing. */
  private spectralRadius(t: number, y: Float64Array, rate: Float64Array): number {
    const { ode } = this;
    const direction = y.map((value, i) => Math.cos(i * i + 1) * (ode.atol[i] + ode.rtol[i] * Math.abs(value)));
    const nudged = new Float64Array(y.length);
    let logSum = 0;
    for (let iteration = -2; iteration < POWER_ITERATIONS; iteration++) {
      const length = errorNorm(ode, direction, y, y);
      if (!(length > 0 && length < Infinity)) return length;
      for (let i = 0; i < y.length; i++) nudged[i] = y[i] + direction[i] / length;
      ode.rates(t, nudged, direction);
      for (let i = 0; i < y.length; i++) direction[i] -= rate[i];
      if (iteration >= 0) logSum += Math.log(errorNorm(ode, direction, y, y));
    }
    return Math.exp(logSum / POWER_ITERATIONS);
  }
}
