/** What time-freezing shows of its work. Plain data, so it can cross to the window and be stored. */

/** The MPCC's own trajectory. Times are in seconds, and numerical time is scaled so that each cell has its physical width. */
export interface Curves {
  numerical: number[];
  physical: number[];
  /** The stretches of numerical time in which the clock stands still. */
  frozen: [number, number][];
  /** `group` is the title of the chart that it belongs in. */
  series: { name: string; group: string; values: number[] }[];
}

export interface StepReport {
  sigma: number;
  /** The MPCC's own cost, without penalties. */
  cost: number;
  /** The largest product of complementarity. */
  residual: number;
  /** By how much it misses the problem's constraints, as a share of their sizes. */
  violation?: number;
  iterations: number;
  isSolved: boolean;
  /** How many events can be read from it. */
  events: number;
  /** Kept for the start that is shown. */
  curves?: Curves;
}

export interface StartReport {
  formulation: string;
  relaxation: string;
  size?: { unknowns: number; constraints: number; complementarities: number };
  steps: StepReport[];
  /** The cost of its order of events after the polish, if that order is feasible. */
  polished?: number;
}

export interface MpccReport {
  starts: StartReport[];
  /** The index of the start that did best. */
  shown: number;
  /** How many orders of events have been polished. */
  orders: number;
}

/** What each value of the outcome's `stage` says about the result. */
export const STAGES = {
  mpcc: "the MPCC's own solution",
  polish: "the polish of the order of events that the MPCC found",
  neighbour: "a neighbouring order of events",
  baseline: "the polish of a simulated order of events, or of none, which no MPCC improved on",
  shooting: "a gradient search from the best polished plan",
  start: "the starting plan",
} as const;

export type Stage = keyof typeof STAGES;

/** A sentence for people. A stored stage may be one that this version does not know. */
export function stageSentence(stage: string): string {
  return `The result comes from ${Object.hasOwn(STAGES, stage) ? STAGES[stage as Stage] : `the stage "${stage}"`}.`;
}

/** The relaxations by their names for people. */
export const RELAXATIONS: ReadonlyMap<string, string> = new Map([
  ["scholtes", "Scholtes"],
  ["penalty", "ℓ∞ penalty"],
]);
