import { fail } from "../../../engine/diagnostic.ts";
import type { RunEvent, SignalInfo } from "../../../engine/simulate/run.ts";
import type { DerivativeInfo } from "../../service/jobs/messages.ts";
import type { Sink } from "./sink.ts";

/** JSON lists each signal in turn, so the whole run has to be held in memory. */
const MOST_VALUES = 50_000_000;

type Columns = Record<string, number[]>;

/** Fills `result` with the fields of the JSON object. */
export function jsonSink(result: Record<string, unknown>): Sink {
  const time: number[] = [];
  const events: RunEvent[] = [];
  let columns: number[][] = [];
  return {
    start({ signals }) {
      columns = signals.map(() => []);
      const own: Columns = Object.create(null);
      const sensitivities: Record<string, Columns> = Object.create(null);
      for (const [at, signal] of (signals as (SignalInfo | DerivativeInfo)[]).entries()) {
        if ("by" in signal) {
          sensitivities[signal.of] ??= Object.create(null);
          sensitivities[signal.of][signal.by] = columns[at];
        } else own[signal.name] = columns[at];
      }
      Object.assign(result, { time, signals: own, events }, Object.keys(sensitivities).length > 0 && { sensitivities });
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
