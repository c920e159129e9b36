/** A local search over orders of events. */
import type { Site } from "../model/sites.ts";
import type { Survey } from "../model/survey.ts";
import { bestOf } from "./candidates.ts";
import { neighbours } from "./neighbours.ts";
import { keyOf, type Order } from "./order.ts";
import { improves, isFeasible, type Polished } from "./polish.ts";

/** So many neighbours are tried at once, however many workers there are: results must not depend on that. */
const BATCH = 4;
/** In one call of `from`. */
const MOST_TRIALS = 240;
/** At a local optimum, the search goes on from this many runners-up that have other events and cost this much more. */
const DETOURS = { count: 2, excess: 0.5 };

export interface Trials {
  /** Polishes an order, from the motion of another. */
  polish(order: Order, from: Polished): Promise<Polished>;
  isOver(): boolean;
}

/** It remembers what it has tried, so searches from different orders end where they meet. */
export class OrderSearch {
  private readonly sites: Site[];
  private readonly survey: Survey;
  private readonly trials: Trials;
  private readonly results = new Map<string, Polished>();
  /** The sequences of events, whatever their times, that a descent has passed through. */
  private readonly visited = new Set<string>();
  private readonly ends = new Set<string>();
  private trialsLeft = 0;

  constructor(sites: Site[], survey: Survey, trials: Trials) {
    this.sites = sites;
    this.survey = survey;
    this.trials = trials;
  }

  async from(first: Polished): Promise<Polished> {
    if (!first.isSolved || this.ends.has(keyOf(first.order))) return first;
    this.trialsLeft = MOST_TRIALS;
    let best = await this.descend(first);
    for (let left = DETOURS.count; left > 0 && isFeasible(best); left--) {
      const most = best.cost + DETOURS.excess * Math.abs(best.cost);
      const others = [...this.results.values()].filter(
        (one) => isFeasible(one) && one.cost < most && improves(best, one) && !this.visited.has(sequenceOf(one.order)),
      );
      const detour = bestOf(others);
      if (!detour) break;
      const end = await this.descend(detour, new Set(this.visited));
      if (improves(end, best)) [best, left] = [end, left + 1];
    }
    return best;
  }

  /** Takes the best of the first batch that improves. A move that has failed waits until all others have too.
   * A detour must not lead straight back, so the sequences in `taboo` are left out. */
  private async descend(first: Polished, taboo = new Set<string>()): Promise<Polished> {
    let best = first;
    const tried = new Set<string>();
    const failed = new Set<string>();
    while (this.trialsLeft > 0 && !this.trials.isOver() && !this.ends.has(keyOf(best.order))) {
      const from = best;
      tried.add(keyOf(from.order));
      this.visited.add(sequenceOf(from.order));
      const all = neighbours(this.sites, this.survey, from.order, from.approaches, isFeasible(from)).filter(
        ({ order }) => !taboo.has(sequenceOf(order)),
      );
      const untried = [...new Map(all.map((one) => [keyOf(one.order), one]))].filter(([key]) => !tried.has(key));
      const fresh = untried.filter(([, { move }]) => !failed.has(move));
      // A shift that failed for a similar order is not worth a second try, but a new event may fit by now.
      const retries = untried.filter(([, { move }]) => !move.startsWith("shift"));
      const batch = (fresh.length > 0 ? fresh : retries).slice(0, BATCH);
      if (batch.length === 0) break;
      this.trialsLeft -= batch.filter(([key]) => !this.results.has(key)).length;
      const results = await Promise.all(
        batch.map(([key, { order }]) => this.results.get(key) ?? this.trials.polish(order, from)),
      );
      for (const [index, result] of results.entries()) {
        const [key, { move }] = batch[index];
        tried.add(key);
        this.results.set(key, result);
        if (!improves(result, from)) failed.add(move);
        if (improves(result, best)) best = result;
      }
    }
    this.ends.add(keyOf(first.order)).add(keyOf(best.order));
    return best;
  }
}

function sequenceOf({ first, events }: Order): string {
  return JSON.stringify([first, events.map(({ struck, changes }) => [struck, changes])]);
}
