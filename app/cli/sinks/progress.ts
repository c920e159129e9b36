import { StatusLine } from "../status-line.ts";
import type { Sink } from "./sink.ts";

const BAR_CELLS = 24;

/** One line on a terminal, which is gone when the run ends. */
export function progressSink(): Sink {
  const line = new StatusLine();
  let stop = 1;
  return {
    start({ settings }) {
      stop = settings.stop;
    },
    add(_chunk, reached) {
      const done = Math.min(1, reached / stop);
      const bar = "#".repeat(Math.floor(done * BAR_CELLS)).padEnd(BAR_CELLS, ".");
      line.show(`[${bar}] ${Math.floor(100 * done)}%  t = ${reached.toPrecision(4)} of ${stop} s`);
    },
    finish: () => line.clear(),
  };
}
