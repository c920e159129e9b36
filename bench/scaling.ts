/** A chain of masses beside one of a tenth of the size, compiling included. */
import type { Measurement } from "./measure.ts";
import { timedAlone } from "./peers/timing.ts";
import { chain } from "./peers/workloads.ts";

const MOST_GROWTH = 15;

export default async function scaling(): Promise<Measurement[]> {
  const small = timedAlone({ workload: chain(1000), repeats: 15, withCompiling: true });
  const large = timedAlone({ workload: chain(10_000), repeats: 3, withCompiling: true });
  return (["warm", "cold", "memory"] as const).map((what) => ({
    name: `chain of 10,000 masses, 1 s: ${what}`,
    value: large[what],
    unit: what === "memory" ? "MB" : "ms",
    aim: Number((MOST_GROWTH * small[what]).toPrecision(3)),
    baseline: { name: "1,000 masses", value: small[what] },
  }));
}
