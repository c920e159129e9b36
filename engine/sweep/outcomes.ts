/** The scalars of a run that a sweep can record, as they are written: `max(ball.x)`, `impacts(hit)`, `cost`. */
import type { SignalStatistics } from "../analysis/statistics.ts";
import { fail } from "../diagnostic.ts";
import { suggestion } from "../suggest.ts";

/** What a signal did over the span that counts. */
export const OF_ROWS = {
  max: ({ max }) => max,
  min: ({ min }) => min,
  peak: ({ min, max }) => Math.max(-min, max),
  range: ({ min, max }) => max - min,
  mean: ({ mean }) => mean,
  rms: ({ rms }) => rms,
  deviation: ({ deviation }) => deviation,
  integral: ({ mean, duration }) => mean * duration,
  maxTime: ({ maxTime }) => maxTime,
  minTime: ({ minTime }) => minTime,
} satisfies Record<string, (statistics: SignalStatistics) => number>;

/** Of one block's events, or of all. */
export const OF_EVENTS = ["impacts", "events", "firstImpact", "lastImpact", "maxSpeed", "maxImpulse"] as const;
const OF_RUN = ["cost", "steps"] as const;
export const OF_SIGNAL = ["final", ...(Object.keys(OF_ROWS) as (keyof typeof OF_ROWS)[]), "at"] as const;
export const MEASURES = [...OF_SIGNAL, ...OF_EVENTS, ...OF_RUN];

export type Measure = (typeof MEASURES)[number];

export interface Outcome {
  measure: Measure;
  /** A signal, or for a measure of events a block. Empty where there is none. */
  subject: string;
  /** Of `at`. */
  time?: number;
}

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

/** A signal's name alone means its final value. */
export function parseOutcome(written: string): Outcome {
  const text = written.trim();
  const [, measure, inner = ""] = /^(\w+)(?:\s*\((.*)\))?$/s.exec(text) ?? ["", "final", text];
  const refuse = (why: string): never => fail(`The outcome "${text}" cannot be used. ${why}`);
  if (!isOneOf(MEASURES, measure))
    return refuse(`There is no measure "${measure}".${suggestion(measure, MEASURES)} An example is max(ball.x).`);
  const subject = inner.trim();
  if (isOneOf(OF_SIGNAL, measure) && subject === "")
    refuse(`Name a signal, as in ${measure}(ball.x${measure === "at" ? ", 2" : ""}).`);
  if (isOneOf(OF_RUN, measure) && subject !== "") refuse(`Write just "${measure}".`);
  if (measure !== "at") return { measure, subject };
  const comma = subject.lastIndexOf(",");
  const time = Number(subject.slice(comma + 1) || Number.NaN);
  if (comma < 0 || !(time >= 0 && time < Infinity)) refuse("Give a signal and a time in seconds, as in at(ball.x, 2).");
  return { measure, subject: subject.slice(0, comma).trim(), time };
}

export function formatOutcome({ measure, subject, time }: Outcome): string {
  return subject === "" ? measure : `${measure}(${subject}${time === undefined ? "" : `, ${time}`})`;
}

export function unitOf({ measure }: Outcome, signalUnit: string | undefined): string | undefined {
  if (isOneOf(["maxTime", "minTime", "firstImpact", "lastImpact"], measure)) return "s";
  if (measure === "integral") return signalUnit && `${signalUnit}·s`;
  return isOneOf(OF_SIGNAL, measure) ? signalUnit : undefined;
}

/** What a bifurcation diagram can show of an impact, besides a signal. */
export const OF_IMPACT = ["speed", "impulse", "interval"] as const;
