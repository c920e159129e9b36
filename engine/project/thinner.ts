/** Reduces rows to four for each bucket of time: the first, each signal's two extremes in their order, and the last. */
import type { Series } from "./stored-run.ts";

const KEPT = 4;

/** What one column did within the current bucket. */
class Track {
  readonly output: number[] = [];
  private readonly head = new Float64Array(KEPT);
  private last = 0;
  private low = Infinity;
  private high = -Infinity;
  private lowTime = 0;
  private highTime = 0;
  private isLowFirst = true;

  add(values: Float64Array, time: Float64Array, start: number, end: number, rowsBefore: number): void {
    for (let row = start; row < end && rowsBefore + row - start < KEPT; row++)
      this.head[rowsBefore + row - start] = values[row];
    for (let row = start; row < end; row++) {
      const value = values[row];
      if (value < this.low) {
        this.low = value;
        this.lowTime = time[row];
        this.isLowFirst = false;
      }
      if (value > this.high) {
        this.high = value;
        this.highTime = time[row];
        this.isLowFirst = true;
      }
    }
    this.last = values[end - 1];
  }

  extremeTimes(): number[] {
    return this.isLowFirst ? [this.lowTime, this.highTime] : [this.highTime, this.lowTime];
  }

  close(rows: number, middle = this.isLowFirst ? [this.low, this.high] : [this.high, this.low]): void {
    if (rows <= KEPT) for (let row = 0; row < rows; row++) this.output.push(this.head[row]);
    else this.output.push(this.head[0], middle[0], middle[1], this.last);
    this.low = Infinity;
    this.high = -Infinity;
  }
}

export class Thinner {
  private readonly time = new Track();
  private readonly signals: Track[];
  private readonly bucketOf: (time: number) => number;
  private bucket = Number.NaN;
  private rows = 0;

  constructor(signalCount: number, bucketOf: (time: number) => number) {
    this.signals = Array.from({ length: signalCount }, () => new Track());
    this.bucketOf = bucketOf;
  }

  add(time: Float64Array, values: Float64Array[], first: number, end: number): void {
    for (let start = first; start < end; ) {
      const bucket = this.bucketOf(time[start]);
      if (bucket !== this.bucket) this.closeBucket();
      this.bucket = bucket;
      let stop = start + 1;
      while (stop < end && this.bucketOf(time[stop]) === bucket) stop++;
      this.time.add(time, time, start, stop, this.rows);
      for (const [at, track] of this.signals.entries()) track.add(values[at], time, start, stop, this.rows);
      this.rows += stop - start;
      start = stop;
    }
  }

  finish(): Series {
    this.closeBucket();
    return {
      time: Float64Array.from(this.time.output),
      values: this.signals.map((track) => Float64Array.from(track.output)),
    };
  }

  private closeBucket(): void {
    // All signals share one time column, so the extremes of each are shown at the times of the first one's.
    this.time.close(this.rows, this.signals[0]?.extremeTimes());
    for (const track of this.signals) track.close(this.rows);
    this.rows = 0;
  }
}
