/** Whether the method `auto` should take time-freezing. */
import type { Problem } from "../problem.ts";
import { Hybrid } from "./model/hybrid.ts";
import { type Snapshot, simulatedMotion } from "./model/motion.ts";
import { Inexpressible } from "./model/reading.ts";
import { surveyOf } from "./model/survey.ts";
import { orderOf } from "./polish/order.ts";

/** Above about this many unknowns a homotopy takes minutes. */
const MOST_UNKNOWNS = 20_000;
const POINTS_PER_INTERVAL = 8;
/** With more events than this and than intervals, the search over their orders takes minutes too. */
const FEW_EVENTS = 20;
/** Of the size of a gap. */
const TOUCHING = 2e-3;

/** A clause, or undefined if it fits. */
export function whyUnfit({ model, parameters, settings }: Problem): string | undefined {
  if (settings.update !== "quasi-newton") return 'the optimizer block chooses a step of "gradient"';
  try {
    const hybrid = new Hybrid(model, parameters);
    const { variables, sites } = hybrid;
    const unknowns = POINTS_PER_INTERVAL * settings.intervals * (variables.length + 3 * sites.length);
    if (unknowns > MOST_UNKNOWNS) return `its program would have more than ${MOST_UNKNOWNS} unknowns`;
    const survey = surveyOf(hybrid);
    const { snapshots } = simulatedMotion(hybrid, hybrid.problem.start);
    const { events } = orderOf(hybrid, survey, snapshots);
    const impacts = new Set(events.filter(({ struck }) => struck.length > 0).map(({ at }) => at));
    const isChained = ({ guards }: Snapshot): boolean => {
      const moved = sites.flatMap((site, at) =>
        site.kind === "contact" && !site.rests && guards[at] < TOUCHING * survey.guards[at]
          ? [...model.rows[site.row].acting.keys()]
          : [],
      );
      return new Set(moved).size < moved.length;
    };
    // The simulator strikes those in turn, closer together than the MPCC can tell apart.
    if (snapshots.some((snapshot) => impacts.has(snapshot.share) && isChained(snapshot)))
      return "an impact passes through several elastic contacts that touch";
    const isCrowded = events.length > Math.max(FEW_EVENTS, settings.intervals);
    return isCrowded ? `the start has ${events.length} events, more than its intervals` : undefined;
  } catch (thrown) {
    if (thrown instanceof Inexpressible) return thrown.reason;
    throw thrown;
  }
}
