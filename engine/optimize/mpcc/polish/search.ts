/** A local search over orders of events. */
import type { Site } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import { neighbours } from "./neighbours.ts";
import { keyOf, type Order } from "./order.ts";
import { improves, type Polished } from "./polish.ts";

/** So many neighbours are tried at once, however many workers there are: results must not depend on that. */
const BATCH = 4;
const MOST_TRIALS = 240;

export interface Trials {
  /** Polishes an order, from the motion of another. */
  polish(order: Order, from: Polished): Promise<Polished>;
  isOver(): boolean;
}

/** Takes the best of the first batch that improves. A move that has failed waits until all others have too. */
export async function searchOrders(sites: Site[], survey: Survey, first: Polished, trials: Trials): Promise<Polished> {
  let best = first;
  const tried = new Set([keyOf(best.order)]);
  const failed = new Set<string>();
  while (tried.size < MOST_TRIALS && !trials.isOver()) {
    const all = neighbours(sites, survey, best.order, best.approaches);
    const untried = [...new Map(all.map((one) => [keyOf(one.order), one]))].filter(([key]) => !tried.has(key));
    const fresh = untried.filter(([, { move }]) => !failed.has(move));
    // A shift that failed for a similar order is not worth a second try, but a new event may fit by now.
    const batch = (fresh.length > 0 ? fresh : untried.filter(([, { move }]) => !move.startsWith("shift"))).slice(
      0,
      BATCH,
    );
    if (batch.length === 0) break;
    const from = best;
    const results = await Promise.all(batch.map(([, { order }]) => trials.polish(order, from)));
    for (const [index, result] of results.entries()) {
      const [key, { move }] = batch[index];
      tried.add(key).add(keyOf(result.order));
      if (!improves(result, from)) failed.add(move);
      if (improves(result, best)) best = result;
    }
  }
  return best;
}
