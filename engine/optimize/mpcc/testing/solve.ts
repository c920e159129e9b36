import { library } from "../../../../blocks/index.ts";
import { compile, type Model, orThrow } from "../../../index.ts";
import { diagramOf, type Sketch } from "../../../testing/run.ts";
import { gradientFrom } from "../../gradient/gradient.ts";
import { Problem } from "../../problem.ts";
import type { Optimum } from "../../result.ts";

export function modelOf(sketch: Sketch): Model {
  return orThrow(compile(diagramOf(sketch), library)).model;
}

/** The cheapest feasible cost that single shooting, which shares no program with time-freezing, reaches from a plan. */
export function costAfterShooting(
  model: Model,
  { controls, parameters, horizon, cost }: Optimum,
  iterations: number,
): number {
  const problem = new Problem(model);
  const x = Float64Array.from([
    ...Object.values(controls).flatMap(({ values }) => values),
    ...Object.values(parameters),
    horizon,
  ]);
  let [least, left] = [cost, iterations];
  const iterate = (reached: number, violation: number): boolean => {
    if (violation <= 1e-6) least = Math.min(least, reached);
    return left-- > 0;
  };
  gradientFrom(x, problem, { iterate, report() {}, isCancelled: () => false });
  return least;
}
