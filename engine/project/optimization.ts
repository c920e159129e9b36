/** The record of an optimization, which is a part of the run of its result. */
import type { Database } from "better-sqlite3";
import * as z from "zod/mini";
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { VERDICTS } from "../optimize/dmoc/tree.ts";
import { checked, json } from "./records.ts";
import type { OptimizationRecord } from "./stored-run.ts";

const number = z.number();
/** A method's estimate need not be finite, and then it is not stored. */
const estimate = z._default(number, Number.NaN);
const block = z.string();
const schedule = z
  .object({ times: z.array(number), values: z.array(number) })
  .check(z.refine(({ times, values }) => times.length === values.length + 1));
const plan = z.object({
  horizon: number.check(z.gt(0)),
  controls: z.record(block, schedule),
  parameters: z.record(z.string(), number),
});
const optimum = z.extend(plan, {
  cost: number,
  costs: z.array(z.object({ block, cost: number })),
  violations: z.array(z.object({ block, violation: number, time: number, allowed: number })),
  feasible: z.boolean(),
});
const column = z.array(number);
const trace = z.object({
  time: column,
  coordinates: z.array(z.object({ name: z.string(), position: column, momentum: column })),
});
const sequence = z.object({
  collisions: z.array(z.string()).check(z.maxLength(LIMITS.collisions)),
  verdict: z.enum(VERDICTS),
  reason: z.string(),
  cost: z.optional(number),
  impactTimes: z.optional(column),
  plan: z.optional(plan),
  trace: z.optional(trace),
});
const curves = z.object({
  numerical: column,
  physical: column,
  frozen: z.array(z.tuple([number, number])),
  series: z.array(z.object({ name: z.string(), group: z.string(), values: z.array(estimate) })),
});
const homotopy = z.object({
  formulation: z.string(),
  relaxation: z.string(),
  size: z.optional(z.object({ unknowns: number, constraints: number, complementarities: number })),
  steps: z.array(
    z.object({
      sigma: number,
      cost: estimate,
      residual: estimate,
      violation: z.optional(number),
      iterations: number,
      isSolved: z.boolean(),
      events: number,
      curves: z.optional(curves),
    }),
  ),
  polished: z.optional(number),
});
const recordShape = z.object({
  initialStarted: z.string(),
  converged: z.boolean(),
  method: z.optional(z.string()),
  reason: z.optional(z.string()),
  stage: z.optional(z.string()),
  mpcc: z.optional(z.object({ starts: z.array(homotopy), shown: number, orders: number })),
  sequences: z.optional(z.array(sequence)),
  iterations: z.array(z.object({ iteration: number, cost: estimate, infeasibility: estimate })),
  initial: z.optional(optimum),
  best: z.optional(optimum),
  seconds: z.optional(number),
});

export function readOptimization(database: Database, id: number): OptimizationRecord {
  const stored = database.prepare("SELECT json FROM run_parts WHERE run = ? AND part = 'optimization'").pluck().get(id);
  if (stored === undefined) fail(`Run ${id} is not an optimization.`);
  return checked(json(recordShape), stored, `the optimization of run ${id}`);
}
