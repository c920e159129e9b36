import type { Problem } from "../problem.ts";

/** Path constraints are sampled at about this many times at first, and at every knot. Peaks between them join later. */
const SAMPLES = 120;
const FIRST_PENALTY = 10;

/** A time at which the run is looked at, with a multiplier for each limit that holds then. */
interface Sample {
  share: number;
  multipliers: Float64Array;
}

export interface Assessment {
  merit: number;
  cost: number;
  /** The largest violation at a sample, in the signal's own units and as a share of its scale. */
  violation: number;
  infeasibility: number;
  /** ∂merit/∂signal, for the samples where that is not zero. */
  weights: Map<number, Float64Array>;
}

/** cost / scale + Σ (ρ/2) · dist(u + λ/ρ, [min, max])², with each u in units of its limit's scale. */
export class AugmentedLagrangian {
  penalty = FIRST_PENALTY;
  private readonly problem: Problem;
  private readonly costScale: number;
  private samples: Sample[] = [];
  /** Together, the samples of a path constraint weigh about as much as a few final ones. */
  private readonly pathWeight: number;

  constructor(problem: Problem, costScale: number) {
    const { intervals } = problem.settings;
    const count = problem.limits.some(({ at }) => at === "path") ? intervals * Math.ceil(SAMPLES / intervals) : 0;
    this.problem = problem;
    this.costScale = costScale;
    this.pathWeight = 1 / Math.sqrt(count || 1);
    this.sample([...Array.from({ length: count }, (_, k) => k / count), 1]);
  }

  get shares(): number[] {
    return this.samples.map(({ share }) => share);
  }

  /** Adds times to look at. Returns whether any was new. */
  sample(shares: number[]): boolean {
    const known = new Set(this.shares);
    const added = [...new Set(shares)].filter((share) => !known.has(share));
    const fresh = added.map((share) => ({ share, multipliers: new Float64Array(this.problem.limits.length) }));
    this.samples = [...this.samples, ...fresh].sort((a, b) => a.share - b.share);
    return added.length > 0;
  }

  /** `values` is by the problem's signals, then by sample. */
  assess(values: number[][]): Assessment {
    const { costs } = this.problem.model;
    const last = this.samples.length - 1;
    const cost = costs.reduce((sum, _, index) => sum + values[index][last], 0);
    const weights = new Map([[last, new Float64Array(values.length).fill(1 / this.costScale, 0, costs.length)]]);
    const result = { merit: cost / this.costScale, cost, violation: 0, infeasibility: 0, weights };
    this.eachTerm(values, (row, limit, excess, violation) => {
      const { scale, at } = this.problem.limits[limit];
      result.violation = Math.max(result.violation, violation);
      result.infeasibility = Math.max(result.infeasibility, violation / scale);
      if (excess === 0) return;
      const stiffness = this.penalty * (at === "path" ? this.pathWeight : 1);
      const rowWeights = weights.get(row) ?? new Float64Array(values.length);
      result.merit += (stiffness * excess ** 2) / 2;
      rowWeights[costs.length + limit] = (stiffness * excess) / scale;
      weights.set(row, rowWeights);
    });
    return result;
  }

  /** λ ← ρ · excess. Returns the largest change over ρ, which is zero only at a feasible, complementary point. */
  updateMultipliers(values: number[][]): number {
    let change = 0;
    this.eachTerm(values, (row, limit, excess) => {
      const { multipliers } = this.samples[row];
      change = Math.max(change, Math.abs(excess - multipliers[limit] / this.penalty));
      multipliers[limit] = this.penalty * excess;
    });
    return change;
  }

  private eachTerm(
    values: number[][],
    visit: (row: number, limit: number, excess: number, violation: number) => void,
  ): void {
    const { limits, model } = this.problem;
    limits.forEach(({ at, min, max, scale }, limit) => {
      const outside = (value: number): number => value - Math.min(max, Math.max(min, value));
      for (let row = at === "path" ? 0 : this.samples.length - 1; row < this.samples.length; row++) {
        const value = values[model.costs.length + limit][row];
        const shifted = value + (scale * this.samples[row].multipliers[limit]) / this.penalty;
        visit(row, limit, outside(shifted) / scale, Math.abs(outside(value)));
      }
    });
  }
}
