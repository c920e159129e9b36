import type { Stage } from "../report.ts";
import { improves, isFeasible, type Polished } from "./polish.ts";

export interface Candidate {
  polished: Polished;
  stage: Stage;
}

/** An order that costs this many times the best more is many slow moves away from it. */
const HOPELESS = 10;

/** Polished orders of events, the best first. */
export class Candidates {
  readonly list: Candidate[] = [];

  get best(): Polished | undefined {
    return this.list[0]?.polished;
  }

  get hasFeasible(): boolean {
    return this.list.some(({ polished }) => isFeasible(polished));
  }

  /** Whether a search from it has a fair chance of beating the best. */
  isPromising(polished: Polished): boolean {
    const { best } = this;
    if (!best || !isFeasible(best)) return true;
    return isFeasible(polished) && polished.cost - best.cost <= HOPELESS * Math.abs(best.cost);
  }

  /** Of two equals, one that an MPCC found is credited, and else the earlier. */
  admit(results: (Polished | undefined)[], stage: Stage): void {
    const { list } = this;
    for (const polished of results) {
      if (!polished) continue;
      const twin = list.find((other) => !improves(other.polished, polished) && !improves(polished, other.polished));
      if (twin && stage === "polish") twin.stage = stage;
      if (twin) continue;
      const place = list.findIndex((other) => improves(polished, other.polished));
      list.splice(place < 0 ? list.length : place, 0, { polished, stage });
    }
  }
}

export function bestOf(results: (Polished | undefined)[]): Polished | undefined {
  return results.reduce((kept, next) => (next && (!kept || improves(next, kept)) ? next : kept), undefined);
}
