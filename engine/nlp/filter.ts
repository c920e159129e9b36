/** What the line search weighs: θ, the sum of the violations, and φ, the objective with its barrier. */
export interface Merit {
  violation: number;
  objective: number;
}

/** Where a line search starts. `slope` is the derivative of φ along the step. */
export interface Reference extends Merit {
  slope: number;
}

/** The paper's γθ, γφ, ηφ, sθ, sφ and γα. */
const MARGIN = { violation: 1e-5, objective: 1e-8 };
const ARMIJO = 1e-8;
const POWER = { violation: 1.1, objective: 2.3 };
const SAFETY = 0.05;

/** Decides which trial points are progress: section 2.3 of Wächter and Biegler. */
export class Filter {
  private corners: Merit[] = [];
  private readonly smallViolation: number;
  private readonly mostViolation: number;

  constructor(firstViolation: number) {
    this.smallViolation = 1e-4 * Math.max(1, firstViolation);
    this.mostViolation = 1e4 * Math.max(1, firstViolation);
  }

  clear(): void {
    this.corners = [];
  }

  /** Bars all points that are not clearly better than this one in some respect. */
  add(merit: Merit): void {
    const corner = cornerOf(merit);
    this.corners = this.corners.filter((old) => old.violation < corner.violation || old.objective < corner.objective);
    this.corners.push(corner);
  }

  allows(trial: Merit): boolean {
    return this.corners.every((corner) => passes(trial, corner));
  }

  /** Whether a step of this length gains enough on its own start. */
  improves(from: Reference, length: number, trial: Merit): boolean {
    if (!(trial.violation <= this.mostViolation && Number.isFinite(trial.objective))) return false;
    // A leap of the objective by five orders is not worth any gain in feasibility.
    if (trial.objective - from.objective > 1e6 * Math.max(1, Math.abs(from.objective))) return false;
    if (from.violation <= this.smallViolation && aimsAtObjective(from, length)) return descends(from, length, trial);
    return passes(trial, cornerOf(from));
  }

  /** To be told of each step that is taken. */
  record(from: Reference, length: number, trial: Merit): void {
    if (!aimsAtObjective(from, length) || !descends(from, length, trial)) this.add(from);
  }

  /** No shorter step can be accepted, going by linear models. */
  shortestStep({ violation, slope }: Reference): number {
    if (slope >= 0) return SAFETY * MARGIN.violation;
    const switching = violation <= this.smallViolation ? violation ** POWER.violation / (-slope) ** POWER.objective : 1;
    return Math.max(1e-14, SAFETY * Math.min(MARGIN.violation, (MARGIN.objective * violation) / -slope, switching));
  }
}

function cornerOf({ violation, objective }: Merit): Merit {
  return { violation: (1 - MARGIN.violation) * violation, objective: objective - MARGIN.objective * violation };
}

function passes(trial: Merit, corner: Merit): boolean {
  return trial.violation < corner.violation || isAtMost(trial.objective, corner.objective);
}

function aimsAtObjective({ slope, violation }: Reference, length: number): boolean {
  return slope < 0 && length * (-slope) ** POWER.objective > violation ** POWER.violation;
}

function descends(from: Reference, length: number, trial: Merit): boolean {
  return isAtMost(trial.objective, from.objective + ARMIJO * length * from.slope);
}

function isAtMost(value: number, limit: number): boolean {
  return value - limit <= 10 * Number.EPSILON * Math.abs(limit);
}
