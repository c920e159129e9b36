import type { Ending, Trial } from "../fitting.ts";
import type { Objective } from "../objective.ts";

export interface Manner {
  /** The first steps stay near the start, and are measured against the unknowns' own sizes. */
  isCautious: boolean;
  /** For the evolution strategy. A population of 0 leaves the choice to it. */
  population: number;
  seed: number;
}

/** `start` has not failed, and the ending is no worse than it, give or take the simulation's error. */
export type Method = (objective: Objective, start: Trial, manner: Manner) => Promise<Ending>;
