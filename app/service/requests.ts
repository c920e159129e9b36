/** The shape of each request. Diagrams are checked by their handlers, which word the faults for the user. */
import * as z from "zod/mini";
import { fail } from "../../engine/diagnostic.ts";
import type { Method } from "../protocol/protocol.ts";

const MOST_BUCKETS = 100_000;
const MOST_EVENTS = 1_000_000;
const MOST_ROWS = 200_000;

const nothing = z.unknown();
const id = z.int();
const path = z.string().check(z.regex(/^[^\0]+$/));
const diagram = z.unknown();
const time = z.union([z.number(), z.literal([-Infinity, Infinity])]);
const signals = z.array(z.string());
const buckets = z.pipe(z.number().check(z.gte(1), z.lte(MOST_BUCKETS)), z.transform(Math.ceil));
const kinds = z.optional(z.array(z.string()));
const stretch = { id, from: time, to: time };

const SHAPES = {
  current: nothing,
  create: nothing,
  open: z.object({ path }),
  listExamples: nothing,
  openExample: z.object({ id: z.string() }),
  edit: z.object({ diagram }),
  save: z.object({ path, diagram, overwrite: z.optional(z.boolean()) }),
  listOutsideFiles: z.object({ diagram }),
  importFile: z.object({ name: path, size: z.int().check(z.gte(0)), offset: z.int(), bytes: z.instanceof(Uint8Array) }),
  previewData: z.object({ params: z.record(z.string(), z.union([z.string(), z.number()])) }),
  inspectFile: nothing,
  listRecoverable: nothing,
  recover: z.object({ id: z.string() }),
  discardRecoverable: z.object({ id: z.string() }),
  check: z.object({ diagram }),
  startRun: z.object({ diagram }),
  startOptimization: z.object({ diagram }),
  startEstimation: z.object({ diagram }),
  readEstimation: z.object({ id }),
  readOptimization: z.object({ id }),
  startSweep: z.object({ diagram }),
  resumeSweep: z.object({ id }),
  readSweep: z.object({ id, from: z.int().check(z.gte(0)) }),
  exportSweep: z.object({ id, path }),
  listRecordable: z.object({ diagram }),
  readWorkerSettings: nothing,
  writeWorkerSettings: z.partial(
    z.object({ threads: z.number(), url: z.string(), password: z.string(), usesCluster: z.boolean() }),
  ),
  listWorkers: nothing,
  rankParameters: z.object({ diagram, signal: z.string(), time }),
  cancelRanking: nothing,
  describeModel: z.object({ diagram }),
  describeRoad: z.object({ diagram, block: z.string() }),
  describeScene: z.object({ diagram }),
  preview: z.object({ diagram, signals: z.optional(signals), buckets }),
  cancelRun: z.object({ id: z.optional(id) }),
  labelRun: z.object({ id, name: z.optional(z.string()), pinned: z.optional(z.boolean()) }),
  deleteRun: z.object({ id }),
  readRun: z.object({ id }),
  readSeries: z.object({ ...stretch, signals, buckets }),
  readRows: z.object({ ...stretch, signals, most: z.number().check(z.gte(1), z.lte(MOST_ROWS)) }),
  readStatistics: z.object({ ...stretch, signals }),
  readSpectrum: z.object({ ...stretch, signals }),
  readEvents: z.object({
    ...stretch,
    kinds,
    limit: z.int().check(z.gte(0), z.lte(MOST_EVENTS)),
    offset: z.optional(z.int().check(z.gte(0))),
  }),
  countEvents: z.object({ ...stretch, kinds }),
  exportRun: z.object({ id, signals, format: z.enum(["csv", "mat"]), path }),
  writeFile: z.object({ path, bytes: z.instanceof(Uint8Array) }),
  listFolder: z.object({ folder: z.optional(path), extension: z.optional(z.string()) }),
  listRecent: nothing,
  listSaved: nothing,
  saveBlock: z.object({ name: z.string(), block: z.unknown() }),
  deleteSaved: z.object({ name: z.string() }),
} satisfies Record<Method, z.ZodMiniType>;

export type CheckedRequest<M extends Method> = z.output<(typeof SHAPES)[M]>;

export function checkRequest<M extends Method>(method: M, request: unknown): CheckedRequest<M> {
  if (!Object.hasOwn(SHAPES, method)) fail(`The engine has no request "${method}".`);
  const result = z.safeParse(SHAPES[method], request);
  if (!result.success)
    fail(`The request "${method}" has a missing or wrong "${result.error.issues[0].path.join(".")}".`);
  return result.data as CheckedRequest<M>;
}
