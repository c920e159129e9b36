/** Follows the events of a run as its chunks come. */
import type { RunChunk, RunEvent } from "../simulate/run.ts";
import type { OF_EVENTS } from "./outcomes.ts";

/** Enough to fill a chaotic band. */
const KEPT_IMPACTS = 200;

/** An empty `block` stands for all. */
function isOf(block: string, event: RunEvent): boolean {
  return block === "" || event.block === block;
}

export class EventMeter {
  readonly found: Record<(typeof OF_EVENTS)[number], number> = {
    events: 0,
    impacts: 0,
    firstImpact: Number.NaN,
    lastImpact: Number.NaN,
    maxSpeed: 0,
    maxImpulse: 0,
  };
  private readonly block: string;
  private readonly after: number;

  constructor(block: string, after: number) {
    this.block = block;
    this.after = after;
  }

  add({ events }: RunChunk): void {
    const { found } = this;
    for (const event of events) {
      if (event.t < this.after || !isOf(this.block, event)) continue;
      found.events++;
      if (event.kind !== "impact") continue;
      if (found.impacts++ === 0) found.firstImpact = event.t;
      found.lastImpact = event.t;
      found.maxSpeed = Math.max(found.maxSpeed, event.speed ?? 0);
      found.maxImpulse = Math.max(found.maxImpulse, event.impulse ?? 0);
    }
  }
}

/** A value for each of the last impacts: a Poincaré section at the contact. */
export class Section {
  private readonly values: number[] = [];
  private readonly block: string;
  private readonly after: number;
  /** A property of the impact, or the column of the signal that is read just before it. */
  private readonly of: string | number;
  private previous = Number.NaN;
  /** The first row at the latest time of the earlier chunks: an impact may come in the chunk after its rows. */
  private carried = { time: -Infinity, value: Number.NaN };

  constructor(block: string, after: number, of: string | number) {
    this.block = block;
    this.after = after;
    this.of = of;
  }

  add({ time, values, events }: RunChunk): void {
    const column = typeof this.of === "number" ? values[this.of] : undefined;
    let row = 0;
    for (const event of events) {
      if (event.kind !== "impact" || !isOf(this.block, event)) continue;
      while (row < time.length - 1 && time[row] < event.t) row++;
      const own = this.of === "interval" ? event.t - this.previous : this.of === "speed" ? event.speed : event.impulse;
      const value = !column ? own : this.carried.time >= event.t ? this.carried.value : column[row];
      this.previous = event.t;
      if (event.t >= this.after && value !== undefined && Number.isFinite(value)) this.values.push(value);
    }
    this.values.splice(0, this.values.length - KEPT_IMPACTS);
    const latest = time.at(-1) ?? -Infinity;
    if (column && latest > this.carried.time) this.carried = { time: latest, value: column[time.indexOf(latest)] };
  }

  finish(): number[] {
    return this.values;
  }
}
