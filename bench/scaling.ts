/** A chain of masses beside one of a tenth of the size, compiling included. */
import type { Measurement } from "./measure.ts";
import { firstRun, warmTime } from "./peers/timing.ts";
import { chain, compiled, resultOf } from "./peers/workloads.ts";

const MOST_GROWTH = 15;

function grown(what: string, unit: string, [small, large]: number[]): Measurement {
  return {
    name: `chain of 10,000 masses, 1 s: ${what}`,
    value: large,
    unit,
    aim: Number((MOST_GROWTH * small).toPrecision(3)),
    baseline: { name: "1,000 masses", value: small },
  };
}

export default async function scaling(): Promise<Measurement[]> {
  const chains = [1000, 10_000].map(chain);
  const firsts = chains.map(firstRun);
  const warm = chains.map((work, index) => warmTime(() => resultOf(compiled(work.diagram), work), index ? 3 : 15));
  const [cold, memory] = [firsts.map(({ time }) => time), firsts.map((first) => first.memory)];
  return [grown("warm", "ms", warm), grown("cold", "ms", cold), grown("memory", "MB", memory)];
}
