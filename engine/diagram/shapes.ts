/** The shape of each part of a stored diagram. Every `error` completes the sentence "… must be". */
import * as z from "zod/mini";
import { LIMITS } from "../limits.ts";
import { IMPACT_LAWS, PLOT_KINDS, SOLVERS } from "./diagram.ts";

const number = z.number({ error: "a number" });
const text = z.string({ error: "text in double quotes" });
const positive = (error: string) => z.number({ error }).check(z.gt(0, { error }));
const seconds = positive("a number of seconds above 0");
const object = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.strictObject(shape, { error: "an object, {…}" });
const named = <Value extends z.core.SomeType>(value: Value) => z.record(z.string(), value, { error: "an object, {…}" });
const list = <Item extends z.core.SomeType>(item: Item) => z.array(item, { error: "a list, […]" });
const oneOf = <const Choices extends readonly string[]>(choices: Choices) =>
  z.enum(choices, { error: `one of ${choices.map((choice) => `"${choice}"`).join(", ")}` });

const RELATIVE = "a number above 0 and below 1";
const WHOLE = "a whole number above 0";

export const settingsShape = object({
  stop: z.optional(seconds),
  rtol: z.optional(positive(RELATIVE).check(z.lt(1, { error: RELATIVE }))),
  atol: z.optional(positive("a number above 0")),
  solver: z.optional(oneOf(SOLVERS)),
  step: z.optional(seconds),
  maxStep: z.optional(seconds),
  outputStep: z.optional(seconds),
  impactLaw: z.optional(oneOf(IMPACT_LAWS)),
  maxEvents: z.optional(z.int({ error: WHOLE }).check(z.gt(0, { error: WHOLE }))),
});

export const placementShape = object({
  x: number,
  y: number,
  rotation: z.optional(z.literal([0, 90, 180, 270], { error: "0, 90, 180 or 270" })),
  flipped: z.optional(z.boolean({ error: "true or false" })),
});

const SCALE = "a number above 0 and at most 10";

export const noteShape = object({
  text,
  x: number,
  y: number,
  width: z.optional(positive("a number above 0")),
  scale: z.optional(positive(SCALE).check(z.lte(10, { error: SCALE }))),
});

const wire = z.tuple([text, text], { error: 'two ends, such as ["ball.p", "hit.a"]' });

const corner = z.tuple([number, number], { error: "a point, such as [120, 40]" });

const whole = (least: number, most: number) => {
  const error = `a whole number from ${least} to ${most}`;
  return z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
};

export const sweepShape = object({
  vary: named(text),
  samples: z.optional(whole(1, LIMITS.sweepPoints)),
  seed: z.optional(whole(0, LIMITS.seed)),
  outcomes: z.optional(list(text)),
  overlay: z.optional(list(text)),
  bifurcation: z.optional(object({ of: text, contact: z.optional(text) })),
  after: z.optional(number.check(z.gte(0, { error: "a number of seconds from 0 up" }))),
});

const layoutShape = object({
  blocks: z.optional(named(placementShape)),
  bends: z.optional(list(object({ wire, via: list(corner) }))),
  notes: z.optional(list(noteShape)),
  sliders: z.optional(named(object({ min: number, max: number }))),
  plots: z.optional(list(object({ kind: oneOf(PLOT_KINDS), signals: list(text) }))),
  sweep: z.optional(sweepShape),
});

/** Blocks are checked one by one, so that each fault is reported on its block. */
const sheet = {
  blocks: z.optional(named(z.unknown())),
  wires: z.optional(list(wire)),
  layout: z.optional(layoutShape),
};

export const blockShape = object({ type: text, params: z.optional(named(z.unknown())), ...sheet });

export const diagramShape = object({
  $schema: z.optional(text),
  saltus: z.literal(1, { error: "1" }),
  name: z.optional(text),
  parameters: z.optional(named(z.union([number, text], { error: "a number, or an expression in double quotes" }))),
  simulation: z.optional(settingsShape),
  ...sheet,
});
