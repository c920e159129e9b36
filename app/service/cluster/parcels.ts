/** What clients and workers leave for each other in Redis. All of it is data, and is checked by whoever takes it. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import * as z from "zod/mini";
import { fail } from "../../../engine/diagnostic.ts";
import { diagnosticShape } from "../../../engine/diagnostic-shape.ts";
import type { DataFile, Diagram } from "../../../engine/diagram/diagram.ts";
import { validateDiagram } from "../../../engine/diagram/schema.ts";
import { loadedFile } from "../../../engine/project/data-files.ts";
import manifest from "../../../package.json" with { type: "json" };
import { decodeMessage, encodeMessage } from "../../protocol/wire.ts";
import { bundlePath, unpacked } from "../paths.ts";

export const PREFIX = "saltus";
export const MOST_INPUTS = 1000;

/** A hash of `diagram`, each binding by its number, and `cancelled`. It expires soon after its client has gone. */
export const sessionKey = (session: string): string => `${PREFIX}:session:${session}`;
/** A list of answers, which only that client reads. */
export const answersKey = (session: string): string => `${PREFIX}:answers:${session}`;

let version: string | undefined;

/** The release, and a digest of the code that does tasks: two builds of one release may still compute differently. */
export function ownVersion(): string {
  const digest = (): string =>
    createHash("sha256")
      .update(readFileSync(unpacked(bundlePath("task"))))
      .digest("hex");
  version ??= `${manifest.version}+${digest().slice(0, 8)}`;
  return version;
}

/** Each version has its own queue, so no worker takes the job of another. */
export const queueName = (): string => `tasks-${ownVersion()}`;

const count = z.int().check(z.gte(0));

/** The data of a job: a batch of inputs, packed and in base64. */
export const jobShape = z.object({ session: z.uuid(), batch: count, binding: count, inputs: z.string() });
export const inputsShape = z.array(z.object({ input: z.optional(z.unknown()) })).check(z.maxLength(MOST_INPUTS));
export const bindingShape = z.object({ task: z.string(), setup: z.optional(z.unknown()) });

const diagnostics = z.optional(z.array(diagnosticShape));
/** Either a reply to each input in order, or why the batch as a whole failed. */
export const answerShape = z.object({
  batch: count,
  milliseconds: z.number(),
  replies: z.array(z.object({ output: z.optional(z.unknown()), diagnostics })),
  diagnostics,
});

export type JobData = z.output<typeof jobShape>;
export type Answer = z.output<typeof answerShape>;

export function pack(value: unknown): Buffer {
  requirePlain(value);
  return Buffer.from(encodeMessage(value).buffer);
}

export function unpack<Shape extends z.ZodMiniType>(shape: Shape, bytes: Uint8Array, what: string): z.output<Shape> {
  try {
    return z.parse(shape, decodeMessage(bytes));
  } catch {
    return fail(
      `The ${what} that came through Redis cannot be read. Something other than Saltus may be writing there.`,
    );
  }
}

const fileShape = z.union([z.instanceof(Uint8Array), z.string()]);
const diagramShape = z.object({ diagram: z.unknown(), files: z.array(z.tuple([z.string(), fileShape])) });

/** With the content of its data files, or why one could not be read. */
export function packDiagram({ layout, files = new Map(), ...diagram }: Diagram): Buffer {
  return pack({ diagram, files: [...files].map(([name, file]) => [name, "bytes" in file ? file.bytes : file.fault]) });
}

/** A worker never looks for a file on its own disk, whatever the diagram names. */
export function unpackDiagram(bytes: Uint8Array): Diagram {
  const { diagram, files } = unpack(diagramShape, bytes, "diagram");
  const fileOf = (sent: Uint8Array | string): DataFile =>
    typeof sent === "string" ? { fault: sent } : loadedFile(sent);
  return { ...validateDiagram(diagram), files: new Map(files.map(([name, sent]) => [name, fileOf(sent)])) };
}

/** Anything else would arrive changed, and give another result than on one machine. */
function requirePlain(value: unknown): void {
  if (typeof value !== "object" || value === null || value instanceof Float64Array || value instanceof Uint8Array)
    return;
  const isPlain = Array.isArray(value)
    ? !value.includes(undefined)
    : Object.prototype.toString.call(value) === "[object Object]";
  if (!isPlain) throw new Error(`a task's ${value.constructor.name} cannot be sent to a cluster`);
  for (const entry of Object.values(value)) requirePlain(entry);
}
