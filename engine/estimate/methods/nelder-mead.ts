/** The simplex method of Nelder and Mead. Its points are projected onto the bounds, and its moves are tried at once. */
import { addTo } from "../../linalg/dense.ts";
import { byCost, type Ending, sizesAt, spansAt, type Trial, withinBounds } from "../fitting.ts";
import type { Objective } from "../objective.ts";
import type { Manner } from "./method.ts";

/** A simplex can go flat, on a bound or in a valley. So it is built anew until that brings nothing. */
export async function nelderMead(objective: Objective, start: Trial, { isCautious }: Manner): Promise<Ending> {
  const { fitting } = objective;
  let point = start;
  for (let isFirst = true; ; isFirst = false) {
    const isBold = isFirst && !isCautious;
    const spans = isBold ? spansAt(fitting, point.x) : sizesAt(fitting, point.x, isFirst ? 1 : undefined);
    const edges = spans.map((span) => span * (isBold ? 0.1 : 0.02));
    const found = await collapse(objective, point, edges);
    const gain = point.cost - found.cost;
    if (!isFirst && gain <= Math.max(100 * objective.negligible(found), objective.blur(found)))
      return { trial: found, converged: true };
    point = found;
  }
}

async function collapse(objective: Objective, point: Trial, edges: Float64Array): Promise<Trial> {
  const { upper } = objective.fitting;
  const corners = Array.from(point.x, (value, index) =>
    withinBounds(
      objective.fitting,
      point.x.with(index, value + (value + edges[index] <= upper[index] ? edges[index] : -edges[index])),
    ),
  );
  let simplex = [point, ...(await objective.evaluate(corners))].sort(byCost);
  for (;;) {
    const [best] = simplex;
    const isLevel = simplex.every(({ cost }) => cost - best.cost <= objective.negligible(best));
    if (isLevel || simplex.every(({ x }) => objective.isSamePoint(best.x, x))) return best;
    simplex = (await moved(objective, simplex)).sort(byCost);
    objective.endIteration();
  }
}

/** `simplex` is sorted. The factors are those of Gao and Han, which keep it from thinning in many dimensions. */
async function moved(objective: Objective, simplex: Trial[]): Promise<Trial[]> {
  const count = simplex.length - 1;
  const [best, kept, worst] = [simplex[0], simplex.slice(0, count), simplex[count]];
  const dimensions = Math.max(2, count);
  const contraction = 0.75 - 0.5 / dimensions;
  const centre = new Float64Array(count);
  for (const { x } of kept) addTo(centre, 1 / count, x);
  const between = (from: Float64Array, to: Float64Array, share: number): Float64Array =>
    withinBounds(
      objective.fitting,
      from.map((value, index) => value + share * (to[index] - value)),
    );
  // In the order of how often they are needed.
  const [reflect, contractInside, expand, contractOutside] = objective.inAdvance(
    [-1, contraction, -1 - 2 / dimensions, -contraction].map((share) => between(centre, worst.x, share)),
  );
  const reflected = await reflect();
  if (reflected.cost < best.cost) {
    const expanded = await expand();
    return [...kept, expanded.cost < reflected.cost ? expanded : reflected];
  }
  if (reflected.cost < kept[count - 1].cost) return [...kept, reflected];
  const contracted = await (reflected.cost < worst.cost ? contractOutside() : contractInside());
  if (contracted.cost < Math.min(reflected.cost, worst.cost)) return [...kept, contracted];
  return [best, ...(await objective.evaluate(simplex.slice(1).map(({ x }) => between(best.x, x, 1 - 1 / dimensions))))];
}
