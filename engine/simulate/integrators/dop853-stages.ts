/** The sums over the stages of DOP853, written out from its table. Loops over the table take three times as long. */
import { DENSE, ERROR_3, ERROR_5, NODES, STAGES } from "./dop853-table.ts";
import type { Ode } from "./integrator.ts";

/** The stage that is the rate at the end of the step. */
export const END = 12;
/** The interpolant has this many terms for each entry of y. */
export const TERMS = 8;

/**
 * A high term of the interpolant below this share of the step's change is rounding error, and is dropped. It would be
 * the same in each flight of a bouncing body, and add up.
 */
const NOISE = 4096 * Number.EPSILON;

export interface StepVectors {
  start: Float64Array;
  end: Float64Array;
  /** The state at the latest stage, and the rates at all of them. Those after the first, but for `END`, are less the first. */
  stage: Float64Array;
  k: Float64Array[];
  /** The errors of the embedded methods. */
  fifth: Float64Array;
  third: Float64Array;
  /** The interpolant: its terms for one entry of y, then for the next. */
  terms: Float64Array;
}

type Pass = (ode: Ode, t: number, h: number, vectors: StepVectors) => void;

export interface Passes {
  /** From `start` and k[0] to `end` and the errors. */
  step: Pass;
  /** From there and k[END] to `terms`. */
  interpolant: Pass;
}

/** Up to this many entries, each has its own statements and keeps its rates in locals. More share a loop. */
const MOST_UNROLLED = 12;

/** Writes the code of one pass. `size` is 0 for code that loops over any number of entries. */
class PassWriter {
  private readonly entries: string[];
  private readonly loops: boolean;
  private readonly firstStage: number;

  constructor(size: number, firstStage: number) {
    this.loops = size === 0;
    this.entries = this.loops ? ["i"] : Array.from({ length: size }, (_, entry) => String(entry));
    this.firstStage = firstStage;
  }

  rate(stage: number, i: string): string {
    return this.loops ? `k${stage}[i]` : `k${stage}_${i}`;
  }

  /**
   * h Σ weight · (k − k₀). The caller adds the total weight times k₀. The weights are large and of both signs, so on
   * the rates themselves they would magnify rounding.
   */
  sum(weights: number[], i: string): string {
    const terms = weights.flatMap((weight, stage) => {
      if (weight === 0 || stage === 0) return [];
      return `${weight}*${stage === END ? `(${this.rate(END, i)}-${this.rate(0, i)})` : this.rate(stage, i)}`;
    });
    return terms.length > 0 ? `h*(${terms.join("+")})` : "0";
  }

  /** Takes the stages before `endStage`, and then does `finish` for each entry. */
  pass(endStage: number, finish: (i: string) => string): Pass {
    const { firstStage } = this;
    const rates = NODES.slice(0, endStage).map((_, stage) => `k${stage}=k[${stage}]`);
    let code = `"use strict";const {start,end,stage,k,fifth,third,terms}=vectors,${rates.join()};`;
    for (let stage = 0; stage < firstStage && !this.loops; stage++)
      code += this.entries.map((i) => `const ${this.rate(stage, i)}=k${stage}[${i}];`).join("");
    for (let stage = firstStage; stage < endStage; stage++) {
      const change = (i: string): string => `${NODES[stage]}*h*${this.rate(0, i)}+${this.sum(STAGES[stage], i)}`;
      code += this.after(stage - 1, (i) => `stage[${i}]=start[${i}]+(${change(i)});`);
      code += `ode.rates(t+${NODES[stage]}*h,stage,k${stage});`;
    }
    return new Function("ode,t,h,vectors", code + this.after(endStage - 1, finish)) as Pass;
  }

  private after(stage: number, statements: (i: string) => string): string {
    const each = this.entries.map((i) => {
      const local = this.loops ? "" : `const ${this.rate(stage, i)}=`;
      return `${stage < this.firstStage ? "" : `${local}k${stage}[${i}]-=${this.rate(0, i)};`}{${statements(i)}}`;
    });
    return this.loops ? `for(let i=0;i<start.length;i++){${each[0]}}` : each.join("");
  }
}

function stepPass(size: number): Pass {
  const writer = new PassWriter(size, 1);
  return writer.pass(
    END,
    (i) => `end[${i}]=start[${i}]+(h*${writer.rate(0, i)}+${writer.sum(STAGES[END], i)});
      fifth[${i}]=${writer.sum(ERROR_5, i)};third[${i}]=${writer.sum(ERROR_3, i)};`,
  );
}

function interpolantPass(size: number): Pass {
  const writer = new PassWriter(size, END + 1);
  return writer.pass(NODES.length, (i) => {
    const [first, last] = [writer.rate(0, i), writer.rate(END, i)];
    const terms = [
      ...[`start[${i}]`, "change", `h*${first}-change`, `2*change-h*(${first}+${last})`],
      ...DENSE.map((weights) => `Math.abs(term=${writer.sum(weights, i)})<noise?0:term`),
    ];
    return `let term;const change=end[${i}]-start[${i}],noise=${NOISE}*h*(Math.abs(${first})+Math.abs(${last}));
      ${terms.map((term, index) => `terms[${TERMS}*${i}+${index}]=${term};`).join("")}`;
  });
}

const written: Passes[] = [];

export function dop853Passes(size: number): Passes {
  const unrolled = size <= MOST_UNROLLED ? size : 0;
  written[unrolled] ??= { step: stepPass(unrolled), interpolant: interpolantPass(unrolled) };
  return written[unrolled];
}
