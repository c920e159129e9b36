/** The shape of each request. Diagrams are checked by their handlers, which word the faults for the user. */
import * as z from "zod/mini";
import { fail } from "../../engine/diagnostic.ts";
import type { Method } from "../protocol/protocol.ts";

const MOST_BUCKETS = 100_000;
const MOST_EVENTS = 1_000_000;

const nothing = z.unknown();
const id = z.int();
const path = z.string().check(z.regex(/^[^\0]+$/));
const diagram = z.unknown();
const time = z.union([z.number(), z.literal([-Infinity, Infinity])]);

const SHAPES = {
  current: nothing,
  create: nothing,
  open: z.object({ path }),
  listExamples: nothing,
  openExample: z.object({ id: z.string() }),
  edit: z.object({ diagram }),
  save: z.object({ path, diagram }),
  check: z.object({ diagram }),
  startRun: z.object({ diagram }),
  cancelRun: z.object({ id }),
  deleteRun: z.object({ id }),
  readRun: z.object({ id }),
  readSeries: z.object({
    id,
    signals: z.array(z.string()),
    from: time,
    to: time,
    buckets: z.number().check(z.gte(1), z.lte(MOST_BUCKETS)),
  }),
  readEvents: z.object({
    id,
    from: time,
    to: time,
    limit: z.int().check(z.gte(0), z.lte(MOST_EVENTS)),
    kinds: z.optional(z.array(z.string())),
  }),
  listFolder: z.object({ folder: z.optional(path) }),
} satisfies Record<Method, z.ZodMiniType>;

export type CheckedRequest<M extends Method> = z.output<(typeof SHAPES)[M]>;

export function checkRequest<M extends Method>(method: M, request: unknown): CheckedRequest<M> {
  if (!Object.hasOwn(SHAPES, method)) fail(`The engine has no request "${method}".`);
  const result = z.safeParse(SHAPES[method], request);
  if (!result.success)
    fail(`The request "${method}" has a missing or wrong "${result.error.issues[0].path.join(".")}".`);
  return result.data as CheckedRequest<M>;
}
