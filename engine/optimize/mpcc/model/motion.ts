/** Trajectories, as the stages of the method hand them to each other. */
import { rank } from "../../../symbolic/operations.ts";
import { trace } from "../../collocation/mesh.ts";
import type { Hybrid } from "./hybrid.ts";
import type { Mode } from "./sites.ts";

export interface Motion {
  /** As `Problem` has it. */
  x: Float64Array;
  /** The times of the rows, as shares of the horizon. They never fall. */
  shares: Float64Array;
  /** By row, the values of `Hybrid.variables`. */
  values: number[][];
}

/** The sites at one time. */
export interface Snapshot {
  share: number;
  mode: Mode;
  guards: number[];
  /** The rate of each contact's gap. */
  speeds: number[];
}

/** Linear between rows. */
export function valuesAt({ shares, values }: Motion, share: number): number[] {
  const next = rank(shares, share);
  if (next === 0 || next === shares.length) return values[Math.max(0, next - 1)];
  const weight = (share - shares[next - 1]) / (shares[next] - shares[next - 1]);
  return values[next].map((value, i) => value * weight + values[next - 1][i] * (1 - weight));
}

/** What the event-exact simulator makes of x. It throws if the run fails. */
export function simulatedMotion(hybrid: Hybrid, x: Float64Array): { motion: Motion; snapshots: Snapshot[] } {
  const { problem, sites, variables } = hybrid;
  const smooth = variables.slice(0, variables.length - sites.length);
  const fields = ["variable", "guard", "speed", "state"] as const;
  const nodes = [...smooth, ...fields.flatMap((field) => sites.map(({ observed }) => observed[field]))];
  const { times, rows } = trace(problem, x, nodes);
  const shares = Float64Array.from(times, (time) => time / x[x.length - 1]);
  const snapshots = rows.map((row, index) => {
    const [, guards, speeds, mode] = fields.map((_, field) => {
      const from = smooth.length + field * sites.length;
      return row.slice(from, from + sites.length);
    });
    return { share: shares[index], mode, guards, speeds };
  });
  return { motion: { x, shares, values: rows.map((row) => row.slice(0, variables.length)) }, snapshots };
}
