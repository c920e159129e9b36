/** A stretch of simulated time, in seconds. */
export interface Span {
  from: number;
  to: number;
}

/** Takes a run's rows chunk by chunk, in order of time, so that a run of any length fits in memory. */
export interface Meter<Result> {
  add(time: Float64Array, values: Float64Array[]): void;
  finish(): Result;
}

export function measured<Result>(meter: Meter<Result>, rows: { time: Float64Array; values: Float64Array[] }): Result {
  meter.add(rows.time, rows.values);
  return meter.finish();
}
