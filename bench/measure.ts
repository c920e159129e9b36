/** One line of the benchmark's report. */
export interface Measurement {
  name: string;
  value: number;
  unit: string;
  /** The most that it should be, in the same unit. */
  aim?: number;
  /** What it is compared with in the same run, in the same unit. The report gives the ratio. */
  baseline?: { name: string; value: number };
  note?: string;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of `work` in milliseconds, after a first call that warms it up. */
export function timed(work: () => unknown, repeats = 5): number {
  const times = Array.from({ length: repeats + 1 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  });
  return median(times.slice(1));
}
