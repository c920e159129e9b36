import type { Span } from "./span.ts";

export interface PieceReader {
  /** A straight line from (t0, y0) to (t1, y1). A jump has t0 = t1. */
  piece(t0: number, y0: number, t1: number, y1: number): void;
}

/** Joins one signal's rows by straight lines, across chunks, and cuts them to a span. */
export class Pieces {
  private readonly span: Span;
  private readonly reader: PieceReader;
  private lastTime = NaN;
  private lastValue = NaN;

  constructor(span: Span, reader: PieceReader) {
    this.span = span;
    this.reader = reader;
  }

  add(time: Float64Array, values: Float64Array): void {
    if (time.length === 0) return;
    const { from, to } = this.span;
    const isFirst = Number.isNaN(this.lastTime);
    let t0 = isFirst ? time[0] : this.lastTime;
    let y0 = isFirst ? values[0] : this.lastValue;
    for (let row = 0; row < time.length; row++) {
      const t1 = time[row];
      const y1 = values[row];
      if (t0 >= from && t1 <= to) this.reader.piece(t0, y0, t1, y1);
      else if (t1 > from && t0 < to) {
        const slope = (y1 - y0) / (t1 - t0);
        const start = Math.max(t0, from);
        const end = Math.min(t1, to);
        this.reader.piece(start, y0 + slope * (start - t0), end, y1 - slope * (t1 - end));
      }
      t0 = t1;
      y0 = y1;
    }
    this.lastTime = t0;
    this.lastValue = y0;
  }
}
