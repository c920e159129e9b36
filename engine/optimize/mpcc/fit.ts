/** Whether the method `auto` should take time-freezing. */
import type { Problem } from "../problem.ts";
import { Hybrid } from "./model/hybrid.ts";
import { Inexpressible } from "./model/reading.ts";

/** Above about this many unknowns a homotopy takes minutes. */
const MOST_UNKNOWNS = 20_000;
const POINTS_PER_INTERVAL = 8;

/** A clause, or undefined if it fits. */
export function whyUnfit({ model, parameters, settings }: Problem): string | undefined {
  if (settings.update !== "quasi-newton") return 'the optimizer block chooses a step of "gradient"';
  try {
    const { variables, sites } = new Hybrid(model, parameters);
    const unknowns = POINTS_PER_INTERVAL * settings.intervals * (variables.length + 3 * sites.length);
    return unknowns > MOST_UNKNOWNS ? `its program would have more than ${MOST_UNKNOWNS} unknowns` : undefined;
  } catch (thrown) {
    if (thrown instanceof Inexpressible) return thrown.reason;
    throw thrown;
  }
}
