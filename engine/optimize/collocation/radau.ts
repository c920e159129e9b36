/** Radau IIA with s stages, of order 2s − 1. An element has s + 1 points: its start, and the stages. */
const ROOT = Math.sqrt(6);

export interface Radau {
  points: number[];
  /** Of the quadrature, by point. */
  weights: number[];
  /** slopes[i][j]: what point j contributes to the polynomial's derivative at point i. */
  slopes: number[][];
}

/** By the number of stages, less one. */
export const RADAU: Radau[] = [
  { points: [0, 1], weights: [0, 1] },
  { points: [0, 1 / 3, 1], weights: [0, 3 / 4, 1 / 4] },
  { points: [0, (4 - ROOT) / 10, (4 + ROOT) / 10, 1], weights: [0, (16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9] },
].map((table) => ({ ...table, slopes: slopesOf(table.points) }));

export const { points: POINTS, weights: WEIGHTS, slopes: SLOPES } = RADAU[2];
export const STAGES = [1, 2, 3];

/** What each of the `nodes` contributes at `at` to the polynomial through all of them. */
export function basis(at: number, nodes: readonly number[] = POINTS): number[] {
  return nodes.map((own) =>
    nodes.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1),
  );
}

function slopesOf(points: number[]): number[][] {
  return points.map((at) =>
    points.map((own) =>
      points.reduce((sum, left) => {
        const others = points.filter((point) => point !== left);
        return left === own ? sum : sum + basis(at, others)[others.indexOf(own)] / (own - left);
      }, 0),
    ),
  );
}
