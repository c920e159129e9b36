import { fail } from "../../engine/diagnostic.ts";
import { LIMITS } from "../../engine/limits.ts";
import type { RunChunk } from "../../engine/simulate/run.ts";
import type { Simulation } from "./types.ts";

/** Gathers the chunks of a run in memory. */
export class Rows {
  private readonly names: readonly string[];
  private readonly chunks: RunChunk[] = [];
  private count = 0;

  constructor(names: readonly string[]) {
    this.names = names;
  }

  add(chunk: RunChunk): void {
    if (chunk.time.length > 0 && (this.count + chunk.time.length) * (this.names.length + 1) > LIMITS.heldSamples)
      fail(`The run gives more than ${LIMITS.heldSamples} samples. Ask for fewer with "signals" or "at".`);
    this.count += chunk.time.length;
    this.chunks.push(chunk);
  }

  joined(): Omit<Simulation, "warnings"> {
    const column = (partOf: (chunk: RunChunk) => Float64Array): Float64Array => {
      const whole = new Float64Array(this.count);
      let at = 0;
      for (const part of this.chunks.map(partOf)) {
        whole.set(part, at);
        at += part.length;
      }
      return whole;
    };
    return {
      time: column(({ time }) => time),
      signals: Object.fromEntries(this.names.map((name, index) => [name, column(({ values }) => values[index])])),
      events: this.chunks.flatMap(({ events }) => events.map(({ t, block, kind }) => ({ t, block, kind }))),
    };
  }
}
