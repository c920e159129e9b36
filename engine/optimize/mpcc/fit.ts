/** Whether the method `auto` should take time-freezing. */
import type { Problem } from "../problem.ts";
import { Hybrid } from "./model/hybrid.ts";
import { simulatedMotion } from "./model/motion.ts";
import { Inexpressible } from "./model/reading.ts";
import { surveyOf } from "./model/survey.ts";
import { orderOf } from "./polish/order.ts";

/** Above about this many unknowns a homotopy takes minutes. */
const MOST_UNKNOWNS = 20_000;
const POINTS_PER_INTERVAL = 8;
/** With more events than this and than intervals, the search over their orders takes minutes too. */
const FEW_EVENTS = 20;

/** A clause, or undefined if it fits. */
export function whyUnfit({ model, parameters, settings }: Problem): string | undefined {
  if (settings.update !== "quasi-newton") return 'the optimizer block chooses a step of "gradient"';
  try {
    const hybrid = new Hybrid(model, parameters);
    const { variables, sites } = hybrid;
    const unknowns = POINTS_PER_INTERVAL * settings.intervals * (variables.length + 3 * sites.length);
    if (unknowns > MOST_UNKNOWNS) return `its program would have more than ${MOST_UNKNOWNS} unknowns`;
    const { events } = orderOf(hybrid, surveyOf(hybrid), simulatedMotion(hybrid, hybrid.problem.start).snapshots);
    const isCrowded = events.length > Math.max(FEW_EVENTS, settings.intervals);
    return isCrowded ? `the start has ${events.length} events, more than its intervals` : undefined;
  } catch (thrown) {
    if (thrown instanceof Inexpressible) return thrown.reason;
    throw thrown;
  }
}
