/** The record of a fit, which is a part of the run at its fitted values. */
import type { Database } from "better-sqlite3";
import * as z from "zod/mini";
import { fail } from "../diagnostic.ts";
import { checked, json } from "./records.ts";
import type { EstimationRecord } from "./stored-run.ts";

const number = z.number();
const numbers = z.array(number);
const parameter = z.object({
  value: number,
  start: number,
  stdev: z.nullable(number),
  interval: z.nullable(z.tuple([number, number])),
  bound: z.optional(z.enum(["min", "max"])),
});
const comparison = z
  .object({
    block: z.string(),
    experiment: z.string(),
    unit: z.optional(z.string()),
    rows: number,
    rms: number,
    time: numbers,
    measured: numbers,
    initial: numbers,
    differences: numbers,
  })
  .check(
    z.refine(({ time, measured, initial, differences }) =>
      [measured, initial, differences].every(({ length }) => length === time.length),
    ),
  );
const fit = z
  .object({
    method: z.string(),
    loss: z.string(),
    converged: z.boolean(),
    parameters: z.record(z.string(), parameter),
    // With a robust loss, the sums of squares may overflow, and then they are not stored.
    residual: z._default(number, Infinity),
    initialResidual: z._default(number, Infinity),
    rows: number,
    evaluations: number,
    failures: number,
    iterations: number,
    derivatives: z.optional(z.enum(["exact", "differences"])),
    noise: z.optional(number),
    correlation: z.optional(z.array(z.array(z.nullable(number)))),
    history: z.array(z.object({ evaluations: number, cost: number })),
    comparisons: z.array(comparison),
  })
  .check(
    z.refine(({ parameters, correlation }) =>
      (correlation ? [correlation, ...correlation] : []).every(
        ({ length }) => length === Object.keys(parameters).length,
      ),
    ),
  );
const recordShape = z.object({ fit, seconds: z.optional(number) });

export function readEstimation(database: Database, id: number): EstimationRecord {
  const stored = database.prepare("SELECT json FROM run_parts WHERE run = ? AND part = 'estimation'").pluck().get(id);
  if (stored === undefined) fail(`Run ${id} is not a fit.`);
  return checked(json(recordShape), stored, `the fit of run ${id}`);
}
