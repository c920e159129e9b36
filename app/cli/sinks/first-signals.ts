import type { Sink } from "./sink.ts";

/** Keeps from `sink` the signals after the first `count`, which are recorded only for a project's animation. */
export function firstSignals(sink: Sink, count: number): Sink {
  return {
    start: (plan) => sink.start({ ...plan, signals: plan.signals.slice(0, count) }),
    add: (chunk, reached) => sink.add({ ...chunk, values: chunk.values.slice(0, count) }, reached),
    finish: (end) => sink.finish(end),
  };
}
