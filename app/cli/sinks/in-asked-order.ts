import type { RunChunk } from "../../../engine/simulate/run.ts";
import type { Sink } from "./sink.ts";

/** The solver gives each time once, ascending. This hands on a row for each of `times` that it reached, in their order. */
export function inAskedOrder(sink: Sink, times: number[]): Sink {
  const rows = new Map<number, number[]>();
  let none: RunChunk;
  return {
    start(plan) {
      none = { time: new Float64Array(), values: plan.signals.map(() => new Float64Array()), events: [] };
      sink.start(plan);
    },
    add({ time, values, events }, reached) {
      for (const [row, t] of time.entries())
        rows.set(
          t,
          values.map((column) => column[row]),
        );
      sink.add({ ...none, events }, reached);
    },
    finish(end) {
      const time = Float64Array.from(times.filter((t) => rows.has(t)));
      const values = none.values.map((_, signal) => time.map((t) => (rows.get(t) as number[])[signal]));
      sink.add({ time, values, events: [] }, end.reached);
      sink.finish(end);
    },
  };
}
