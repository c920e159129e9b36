/** Statistics weighted by time. Rows crowd around impacts, so a plain average of rows would be wrong. */
import { type PieceReader, Pieces } from "./pieces.ts";
import type { Meter, Span } from "./span.ts";

/** Of the line through a signal's rows. */
export interface SignalStatistics {
  /** The seconds of the span that have rows. */
  duration: number;
  min: number;
  minTime: number;
  max: number;
  maxTime: number;
  mean: number;
  rms: number;
  deviation: number;
  final: number;
}

class Moments implements PieceReader {
  private duration = 0;
  private mean = 0;
  /** ∫(y − mean)² dt, updated as by Welford, so that a large offset costs no digits. */
  private spread = 0;
  private min = Infinity;
  private minTime = 0;
  private max = -Infinity;
  private maxTime = 0;
  private final = 0;

  piece(t0: number, y0: number, t1: number, y1: number): void {
    this.reach(t0, y0);
    this.reach(t1, y1);
    this.final = y1;
    const width = t1 - t0;
    if (width === 0) return;
    const offset = (y0 + y1) / 2 - this.mean;
    const share = width / (this.duration + width);
    this.spread += (width * (y1 - y0) ** 2) / 12 + offset ** 2 * this.duration * share;
    this.mean += offset * share;
    this.duration += width;
  }

  result(): SignalStatistics | null {
    const { duration, min, minTime, max, maxTime, final } = this;
    if (min > max) return null;
    const mean = duration > 0 ? this.mean : final;
    const deviation = duration > 0 ? Math.sqrt(this.spread / duration) : 0;
    return { duration, min, minTime, max, maxTime, mean, rms: Math.hypot(mean, deviation), deviation, final };
  }

  private reach(time: number, value: number): void {
    if (value < this.min) {
      this.min = value;
      this.minTime = time;
    }
    if (value > this.max) {
      this.max = value;
      this.maxTime = time;
    }
  }
}

/** Gives an entry for each signal, or none at all when the run has no rows in the span. */
export class StatisticsMeter implements Meter<SignalStatistics[]> {
  private readonly moments: Moments[];
  private readonly pieces: Pieces[];

  constructor(signalCount: number, span: Span) {
    this.moments = Array.from({ length: signalCount }, () => new Moments());
    this.pieces = this.moments.map((moments) => new Pieces(span, moments));
  }

  add(time: Float64Array, values: Float64Array[]): void {
    for (const [signal, pieces] of this.pieces.entries()) pieces.add(time, values[signal]);
  }

  finish(): SignalStatistics[] {
    return this.moments.flatMap((moments) => moments.result() ?? []);
  }
}
