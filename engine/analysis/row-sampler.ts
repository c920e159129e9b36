/** True rows of a span, for pictures that need all signals at one instant. Thinned extremes are not simultaneous. */
import type { Meter, Span } from "./span.ts";

export interface SampledRows {
  time: Float64Array;
  values: Float64Array[];
  /** Every `stride`-th row of the span is here, and its last. With 1, none is missing. */
  stride: number;
}

/** Keeps the row on each side of the span too, and doubles its stride whenever it holds more than `most` rows. */
export class RowSampler implements Meter<SampledRows> {
  private readonly span: Span;
  private readonly most: number;
  /** Time, then each signal. */
  private columns: number[][];
  private last: number[] = [];
  private seen = 0;
  private stride = 1;
  private isDone = false;

  constructor(signalCount: number, span: Span, most: number) {
    this.span = span;
    this.most = Math.max(2, most);
    this.columns = Array.from({ length: signalCount + 1 }, () => []);
  }

  add(time: Float64Array, values: Float64Array[]): void {
    if (this.isDone || time.length === 0) return;
    const sources = [time, ...values];
    const before = time[0] < this.span.from ? time.findLastIndex((t) => t < this.span.from) : -1;
    if (before >= 0) {
      this.columns = this.columns.map(() => []);
      this.seen = 0;
    }
    const after = time[time.length - 1] > this.span.to ? time.findIndex((t) => t > this.span.to) : -1;
    this.isDone = after >= 0;
    const end = this.isDone ? after + 1 : time.length;
    for (let row = Math.max(0, before); row < end; row++) {
      if (this.seen++ % this.stride !== 0) continue;
      for (let column = 0; column < sources.length; column++) this.columns[column].push(sources[column][row]);
      if (this.columns[0].length <= this.most) continue;
      this.columns = this.columns.map((column) => column.filter((_, index) => index % 2 === 0));
      this.stride *= 2;
    }
    this.last = sources.map((source) => source[end - 1]);
  }

  finish(): SampledRows {
    const lacksLast = this.seen > 0 && (this.seen - 1) % this.stride !== 0;
    const [time, ...values] = this.columns.map((column, index) =>
      Float64Array.from(lacksLast ? [...column, this.last[index]] : column),
    );
    return { time, values, stride: this.stride };
  }
}
