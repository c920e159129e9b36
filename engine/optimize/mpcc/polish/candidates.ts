import type { Stage } from "../report.ts";
import { improves, isFeasible, type Polished } from "./polish.ts";

export interface Candidate {
  polished: Polished;
  stage: Stage;
}

/** Polished orders of events, the best first. */
export class Candidates {
  readonly list: Candidate[] = [];

  get best(): Polished | undefined {
    return this.list[0]?.polished;
  }

  get hasFeasible(): boolean {
    return this.list.some(({ polished }) => isFeasible(polished));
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
