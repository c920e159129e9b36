/** Radau IIA with three stages, of order 5. An element has four points: its start, and the stages. */
const ROOT = Math.sqrt(6);

export const POINTS = [0, (4 - ROOT) / 10, (4 + ROOT) / 10, 1];
export const STAGES = [1, 2, 3];
/** Of the quadrature, by point. */
export const WEIGHTS = [0, (16 - ROOT) / 36, (16 + ROOT) / 36, 1 / 9];

/** What each of the `nodes` contributes at `at` to the polynomial through all of them. */
export function basis(at: number, nodes: readonly number[] = POINTS): number[] {
  return nodes.map((own) =>
    nodes.reduce((product, other) => (other === own ? product : (product * (at - other)) / (own - other)), 1),
  );
}

/** SLOPES[i][j]: what point j contributes to the cubic's derivative at point i. */
export const SLOPES = POINTS.map((at) =>
  POINTS.map((own) =>
    POINTS.reduce((sum, left) => {
      const others = POINTS.filter((point) => point !== left);
      return left === own ? sum : sum + basis(at, others)[others.indexOf(own)] / (own - left);
    }, 0),
  ),
);
