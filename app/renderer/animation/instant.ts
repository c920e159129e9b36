/** The scene's values at one time. */
import type { Part, Track } from "../../../engine/scene/scene.ts";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import { rank } from "../../../engine/symbolic/operations.ts";
import type { Series } from "../../protocol/protocol.ts";
import { valueAt } from "../plots/value-at.ts";

export type Reader = (track: Track) => number;

export interface Instant {
  time: number;
  read: Reader;
  /** From 0 to 1: how brightly a part's contact is lit. */
  glow(part: Part): number;
}

/** Rows of the scene's signals, and the impacts among them. */
export interface Reel {
  rows: Series;
  columns: Map<string, Float64Array>;
  impacts: RunEvent[];
}

export function reelOf(signals: string[], rows: Series, impacts: RunEvent[] = []): Reel {
  return { rows, impacts, columns: new Map(signals.map((name, index) => [name, rows.values[index]])) };
}

/** One for each row. */
export function readersOf({ rows, columns }: Reel): Reader[] {
  return Array.from(
    rows.time,
    (_, row) => (track) => (typeof track === "number" ? track : (columns.get(track)?.[row] ?? 0)),
  );
}

/** An impact takes no time, so it lights its contact for the `afterglow`, in simulated seconds. */
export function instantOf({ rows, columns, impacts }: Reel, wanted: number, afterglow: number): Instant {
  const time = Math.min(Math.max(wanted, rows.time[0]), rows.time[rows.time.length - 1]);
  const read: Reader = (track) => {
    if (typeof track === "number") return track;
    const column = columns.get(track);
    return (column && valueAt(rows.time, column, time)) ?? 0;
  };
  const recent = impacts.filter(({ t }) => t <= time && t > time - afterglow);
  const flashes = new Map(recent.map(({ block, t }) => [block, 1 - (time - t) / afterglow]));
  const row = rank(rows.time, time) - 1;
  const isOn = (track: Track): boolean => (typeof track === "number" ? track : (columns.get(track)?.[row] ?? 0)) !== 0;
  const glow = ({ block, shape, closed, reads }: Part): number => {
    const readsTouch = shape !== "force" && shape !== "torque" && shape !== "wheel";
    return closed.some(isOn) || (readsTouch && reads.some(isOn)) ? 1 : (flashes.get(block) ?? 0);
  };
  return { time, read, glow };
}

/** The least and the most that a quantity is over the run. */
export function extentOf(history: Reader[], quantity: (read: Reader) => number): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const read of history) {
    const value = quantity(read);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return least > most ? [0, 0] : [least, most];
}

/** By load, the greatest size that it has over the run. Its arrow is drawn as a share of that. */
export function peakLoads(parts: Part[], history: Reader[]): Map<Part, number> {
  const loads = parts.filter(({ shape }) => shape === "force" || shape === "torque");
  return new Map(loads.map((load) => [load, extentOf(history, (read) => Math.hypot(...load.reads.map(read)))[1] || 1]));
}
