/** A run as a project gives it back. */
import type { Diagnostic } from "../diagnostic.ts";
import type { Diagram, SimulationSettings } from "../diagram/diagram.ts";
import type { Fit } from "../estimate/result.ts";
import type { OptimizeOutcome } from "../optimize/result.ts";
import type { RunStatistics, ScopeInfo, SignalInfo } from "../simulate/run.ts";
import type { SweepHead, SweepPoint, SweepProgress } from "../sweep/result.ts";

export const RUN_STATUSES = ["running", "ok", "error", "cancelled", "interrupted"] as const;

/** `interrupted`: the process that computed it ended first. What it had stored is kept. */
export type RunStatus = (typeof RUN_STATUSES)[number];

/** What the user has said about a run. */
export interface RunLabel {
  name?: string;
  pinned?: boolean;
}

export interface RunSummary extends RunLabel {
  id: number;
  /** It has an `OptimizationRecord`, and its rows are those of the best plan. */
  isOptimization?: boolean;
  /** It has an `EstimationRecord`, and its rows are those of a run at the fitted values. */
  isEstimation?: boolean;
  /** Present on a sweep, which has points in place of rows. */
  sweep?: SweepProgress;
  status: RunStatus;
  /** ISO 8601. */
  started: string;
  settings: SimulationSettings;
  /** The simulated time up to which there are results. */
  reached: number;
  rows: number;
  eventCount: number;
  diagnostics: Diagnostic[];
  statistics?: RunStatistics;
}

export interface RunDetail extends RunSummary {
  /** The diagram as it was when the run started. */
  diagram: Diagram;
  signals: SignalInfo[];
  scopes: ScopeInfo[];
}

/** Its status and diagnostics are its run's. */
export interface OptimizationRecord extends Omit<OptimizeOutcome, "status" | "diagnostics" | "seconds"> {
  /** When the run of the starting plan began. This names that run, whose id may change on Save. */
  initialStarted: string;
  seconds?: number;
}

/** Its status and diagnostics are its run's. */
export interface EstimationRecord {
  fit: Fit;
  /** Absent until it has ended. */
  seconds?: number;
}

/** Some of a sweep's points, in the order in which they were stored. */
export interface SweepPage {
  head: SweepHead;
  points: SweepPoint[];
  /** Where to go on reading, now if `hasMore`, or else when the sweep has advanced. */
  next: number;
  hasMore: boolean;
}

export interface StoredSweep extends Pick<RunSummary, "id" | "diagnostics">, Pick<SweepPage, "head" | "points"> {
  progress: SweepProgress;
}

/** What is known of a run before its first step. Its diagnostics are the compiler's warnings. */
export type RunPlan = Pick<RunDetail, "settings" | "signals" | "scopes" | "diagnostics">;

export interface RunEnd extends Pick<RunSummary, "reached" | "diagnostics" | "statistics"> {
  status: "ok" | "error" | "cancelled";
}

/** Rows of a run, thinned to what a plot can show with every peak kept. */
export interface Series {
  time: Float64Array;
  values: Float64Array[];
}

export interface SeriesQuery {
  signals: string[];
  from: number;
  to: number;
  buckets: number;
}

export interface EventQuery {
  from: number;
  to: number;
  limit: number;
  offset?: number;
  kinds?: string[];
}
