import { applied, inverted, maxAbs } from "../../linalg/dense.ts";
import type { Dynamics } from "../dynamics.ts";
import type { Surface, Switches } from "./switches.ts";

/** Up to this many surfaces, all 2ⁿ combinations of their sides are evaluated. More must act independently. */
const MOST_COUPLED = 4;

/**
 * Filippov's sliding motion. On the given surfaces it mixes the two sides, a share α of the upper one, so that the
 * state stays on them. On several surfaces the mix is multilinear in the α.
 */
export class Sliding {
  readonly surfaces: readonly Surface[];
  readonly shares: number[];
  /** For each surface, by how much its rate falls from the lower side to the upper. Positive while it attracts. */
  readonly attraction: number[];
  /** False if the last `solve` found no shares, or found the surfaces coupled where they must not be. */
  isValid = true;
  private readonly dynamics: Dynamics;
  private readonly switches: Switches;
  private readonly downstream: number[];
  /** For each combination that is evaluated, the side of each surface. */
  private readonly corners: number[][];
  private readonly isCoupled: boolean;

  constructor(dynamics: Dynamics, switches: Switches, surfaces: readonly Surface[]) {
    const { length } = surfaces;
    this.dynamics = dynamics;
    this.switches = switches;
    this.surfaces = surfaces;
    this.shares = surfaces.map(() => 0.5);
    this.attraction = surfaces.map(() => 0);
    this.downstream = switches.downstreamOf(surfaces.map(({ index }) => index));
    this.isCoupled = length <= MOST_COUPLED;
    this.corners = this.isCoupled
      ? Array.from({ length: 2 ** length }, (_, bits) => surfaces.map((_, i) => (bits >> i) & 1))
      : Array.from({ length: length + 2 }, (_, corner) =>
          surfaces.map((_, i) => +(corner === i + 1 || corner > length)),
        );
  }

  /** Finds the shares at the workspace's state, and writes the mix of what `read` gives on each side. */
  solve(read: (out: Float64Array) => void, out: Float64Array): void {
    const { dynamics, switches, surfaces } = this;
    const { accelerations, multipliers } = dynamics.workspace;
    const results = this.onEachSide(() => {
      read(out);
      const all = switches.ratesOn(surfaces);
      return {
        rates: surfaces.map(({ index }) => all[index]),
        vectors: [out.slice(), accelerations.slice(), multipliers.slice()],
      };
    });
    this.findShares(results.map(({ rates }) => rates));
    const weights = this.weights(this.shares);
    [out, accelerations, multipliers].forEach((target, which) => {
      const first = results[0].vectors[which];
      for (let at = 0; at < target.length; at++) {
        // As differences, so that what is the same on all sides comes out exactly, even when it is infinite.
        target[at] = first[at];
        for (let corner = 1; corner < results.length; corner++) {
          const value = results[corner].vectors[which][at];
          if (value !== first[at]) target[at] += weights[corner] * (value - first[at]);
        }
      }
    });
  }

  /** Calls `visit` with the workspace solved for each combination of sides, in the order of `weights`. */
  onEachSide<T>(visit: () => T): T[] {
    const { modes } = this.dynamics.workspace;
    const resting = modes.slice();
    const results = this.corners.map((sides) => {
      for (const [i, { index, k }] of this.surfaces.entries()) modes[index] = k + sides[i];
      this.switches.follow(this.downstream);
      this.dynamics.solve();
      return visit();
    });
    modes.set(resting);
    return results;
  }

  weights(shares: number[]): number[] {
    if (!this.isCoupled) return [1 - shares.reduce((sum, share) => sum + share, 0), ...shares, 0];
    return this.corners.map((sides) => shares.reduce((weight, share, i) => weight * (sides[i] ? share : 1 - share), 1));
  }

  /** Newton's method. The mix is linear in each single share, so a difference gives its exact derivative. */
  private findShares(rates: number[][]): void {
    const { shares, attraction } = this;
    const mixed = (at: number[]): number[] => {
      const weights = this.weights(at);
      return shares.map((_, i) => rates.reduce((sum, corner, c) => sum + weights[c] * corner[i], 0));
    };
    const size = maxAbs(rates.flat());
    shares.fill(0.5);
    for (let iteration = 0; iteration < 30; iteration++) {
      const residual = mixed(shares);
      const columns = shares.map((share, j) => mixed(shares.with(j, share + 1)).map((rate, i) => rate - residual[i]));
      for (const i of shares.keys()) attraction[i] = -columns[i][i];
      this.isValid = residual.every((rate, i) => Math.abs(rate) <= 1e-14 * (Math.abs(attraction[i]) + 1e-2 * size));
      if (this.isValid) break;
      // The small shift lets two switches on one and the same surface share the work.
      const matrix = shares.map((_, i) =>
        columns.map((column, j) => column[i] * (i === j && shares.length > 1 ? 1 + 1e-9 : 1)),
      );
      const step = applied(inverted(matrix), residual);
      if (!step.every(Number.isFinite)) break;
      for (const i of shares.keys()) shares[i] -= step[i];
    }
    if (this.isCoupled) return;
    const predicted = mixed(shares.map(() => 1));
    if (predicted.every((rate, i) => Math.abs(rate - rates[rates.length - 1][i]) <= 1e-9 * size)) return;
    this.dynamics.workspace.stop(
      this.switches.definitions[this.surfaces[0].index],
      `the state slides on more than ${MOST_COUPLED} switches that act on each other. Smooth some of them, or use the solver "moreau".`,
    );
  }
}
