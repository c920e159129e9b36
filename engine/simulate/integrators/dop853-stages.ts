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

/**
 * h Σ weight · (k − k₀). The caller adds the total weight times k₀. The weights are large and of both signs, so on the
 * rates themselves they would magnify rounding.
 */
function sum(weights: number[]): string {
  const terms = weights.flatMap((weight, stage) => {
    if (weight === 0 || stage === 0) return [];
    return stage === END ? `${weight}*(k${END}[i]-k0[i])` : `${weight}*k${stage}[i]`;
  });
  return terms.length > 0 ? `h*(${terms.join("+")})` : "0";
}

function pass(firstStage: number, endStage: number, finish: string[]): Pass {
  const loopAfter = (stage: number, statements: string): string =>
    `for(let i=0;i<size;i++){${stage < firstStage ? "" : `k${stage}[i]-=k0[i];`}${statements}}`;
  const stages = STAGES.slice(firstStage, endStage).map((weights, offset) => {
    const stage = firstStage + offset;
    const state = `stage[i]=start[i]+(${NODES[stage]}*h*k0[i]+${sum(weights)})`;
    return `${loopAfter(stage - 1, state)}ode.rates(t+${NODES[stage]}*h,stage,k${stage});`;
  });
  const rates = NODES.slice(0, endStage).map((_, stage) => `k${stage}=k[${stage}]`);
  const names = `const {start,end,stage,k,fifth,third,terms}=vectors,size=start.length,${rates.join()};`;
  const body = `"use strict";${names}${stages.join("")}${loopAfter(endStage - 1, finish.join(";"))}`;
  return new Function("ode,t,h,vectors", body) as Pass;
}

function generate(): Passes {
  const low = ["start[i]", "change", "h*k0[i]-change", `2*change-h*(k0[i]+k${END}[i])`];
  return {
    step: pass(1, END, [
      `end[i]=start[i]+(h*k0[i]+${sum(STAGES[END])})`,
      `fifth[i]=${sum(ERROR_5)}`,
      `third[i]=${sum(ERROR_3)}`,
    ]),
    interpolant: pass(END + 1, NODES.length, [
      `const change=end[i]-start[i],noise=${NOISE}*h*(Math.abs(k0[i])+Math.abs(k${END}[i]))`,
      ...low.map((term, index) => `terms[${TERMS}*i+${index}]=${term}`),
      ...DENSE.map(
        (weights, index) =>
          `{const term=${sum(weights)};terms[${TERMS}*i+${low.length + index}]=Math.abs(term)<noise?0:term}`,
      ),
    ]),
  };
}

let passes: Passes | undefined;

/** Not made as the module loads, since the window imports it and may not generate code. */
export function dop853Passes(): Passes {
  passes ??= generate();
  return passes;
}
