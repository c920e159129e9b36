import type { Sink } from "./sink.ts";

const BAR_CELLS = 24;
const REDRAW_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal, which is gone when the run ends. */
export function progressSink(): Sink {
  let stop = 1;
  let drawn = performance.now();
  return {
    start({ settings }) {
      stop = settings.stop;
    },
    add(_chunk, reached) {
      if (performance.now() - drawn < REDRAW_MS) return;
      drawn = performance.now();
      const done = Math.min(1, reached / stop);
      const bar = "#".repeat(Math.floor(done * BAR_CELLS)).padEnd(BAR_CELLS, ".");
      process.stderr.write(
        `${CLEAR_LINE}[${bar}] ${Math.floor(100 * done)}%  t = ${reached.toPrecision(4)} of ${stop} s`,
      );
    },
    finish: () => void process.stderr.write(CLEAR_LINE),
  };
}
