import { fail } from "../../../engine/diagnostic.ts";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import type { Sink } from "./sink.ts";

/** JSON lists each signal in turn, so the whole run has to be held in memory. */
const MOST_VALUES = 50_000_000;

/** Fills `result` with the fields of the JSON object. */
export function jsonSink(result: Record<string, unknown>): Sink {
  const time: number[] = [];
  const events: RunEvent[] = [];
  let columns: number[][] = [];
  return {
    start({ signals }) {
      columns = signals.map(() => []);
      Object.assign(result, {
        time,
        signals: Object.fromEntries(signals.map(({ name }, at) => [name, columns[at]])),
        events,
      });
    },
    add(chunk) {
      if ((time.length + chunk.time.length) * (columns.length + 1) > MOST_VALUES)
        fail(
          `--json holds at most ${MOST_VALUES} values. Ask for fewer with --signals or --at, or use --csv or --save without it.`,
        );
      for (const t of chunk.time) time.push(t);
      for (const [at, column] of columns.entries()) for (const value of chunk.values[at]) column.push(value);
      for (const event of chunk.events) events.push(event);
    },
    finish({ statistics }) {
      result.statistics = statistics;
    },
  };
}
