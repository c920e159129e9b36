/** The values that a sweep gives one parameter, as they are written in a diagram and on the command line. */
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { normalFrom } from "../parallel/random.ts";

export type Steps =
  { kind: "linear" | "log"; from: number; to: number; count: number } | { kind: "list"; list: number[] };
export type Distribution =
  { kind: "uniform" | "loguniform"; from: number; to: number } | { kind: "normal"; mean: number; deviation: number };
export type Values = Steps | Distribution;

const FORMS =
  "Write FROM..TO:COUNT, FROM..TO:COUNT:log, a list such as 1,2,5, uniform(FROM,TO), loguniform(FROM,TO) or " +
  "normal(MEAN,DEVIATION).";

export function isRandom(values: Values): values is Distribution {
  return values.kind === "uniform" || values.kind === "loguniform" || values.kind === "normal";
}

export function parseValues(name: string, text: string): Values {
  const refuse = (why: string): never => fail(`The values of "${name}" in the sweep cannot be used. ${why}`);
  const numberIn = (word: string): number =>
    /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(word.trim()) && Number.isFinite(Number(word))
      ? Number(word)
      : refuse(`"${word.trim().slice(0, 40)}" is not a number. ${FORMS}`);
  const [, kind, first, second] = /^(uniform|loguniform|normal)\s*\(([^,]*),([^,]*)\)$/.exec(text.trim()) ?? [];
  const [range, count, scale, ...rest] = text.split(":");
  const ends = kind ? [first, second] : range.split("..");
  if (!kind && ends.length === 1) return { kind: "list", list: text.split(",").map(numberIn) };
  const isWellFormed = kind || (count !== undefined && rest.length === 0 && (scale?.trim() ?? "log") === "log");
  if (!isWellFormed || ends.length !== 2 || text.includes("...")) refuse(FORMS);
  const [from, to] = ends.map(numberIn);
  if (kind === "normal")
    return to > 0 ? { kind, mean: from, deviation: to } : refuse("The deviation must be greater than 0.");
  if (from === to) refuse("The two ends must differ.");
  if ((kind === "loguniform" || scale) && !(from > 0 && to > 0))
    refuse("On a log scale both ends must be greater than 0.");
  if (kind) return { kind: kind as "uniform" | "loguniform", from, to };
  const steps = numberIn(count);
  if (!Number.isInteger(steps) || steps < 2 || steps > LIMITS.sweepPoints)
    refuse(`The count must be a whole number from 2 to ${LIMITS.sweepPoints}.`);
  return { kind: scale ? "log" : "linear", from, to, count: steps };
}

export function listSteps(steps: Steps): number[] {
  if (steps.kind === "list") return steps.list;
  const { kind, from, to, count } = steps;
  const noise = kind === "log" ? 0 : 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return Array.from({ length: count }, (_, step) => {
    if (step === 0 || step === count - 1) return step === 0 ? from : to;
    const value = between(from, to, step / (count - 1), kind === "log");
    // 0.3 and 0 rather than 0.30000000000000004 and 1e-17: what someone would type to repeat the point.
    const short = Math.abs(value) <= noise ? 0 : Number(value.toPrecision(12));
    return Math.abs(short - value) <= Math.max(noise, 16 * Number.EPSILON * Math.abs(value)) ? short : value;
  });
}

export function draw(distribution: Distribution, uniform: () => number): number {
  if (distribution.kind === "normal") return distribution.mean + distribution.deviation * normalFrom(uniform);
  return between(distribution.from, distribution.to, uniform(), distribution.kind === "loguniform");
}

function between(from: number, to: number, share: number, isLogarithmic: boolean): number {
  return isLogarithmic ? from ** (1 - share) * to ** share : from * (1 - share) + to * share;
}
