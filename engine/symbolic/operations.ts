import { scramble } from "../parallel/random.ts";
import { turned } from "./sine.ts";

/** What a node of the expression graph can be. */
export const Op = {
  constant: 0,
  variable: 1,
  add: 2,
  subtract: 3,
  multiply: 4,
  divide: 5,
  negate: 6,
  power: 7,
  /** a · b, but exactly 0 where a is 0. It keeps the NaN of an idle branch out of derivatives. */
  scale: 8,
  select: 9,
  less: 10,
  lessOrEqual: 11,
  equal: 12,
  floor: 13,
  /** The identity, marking a value that came over a signal wire. No force flows back through it. */
  signal: 14,
  /** Entry a of the node's table. */
  entry: 15,
  /** How many entries of the node's table are at most a. */
  rank: 16,
  noise: 17,
  atan2: 18,
  sin: 19,
  cos: 20,
  tan: 21,
  asin: 22,
  acos: 23,
  atan: 24,
  sinh: 25,
  cosh: 26,
  tanh: 27,
  exp: 28,
  log: 29,
  sqrt: 30,
} as const;

export type Op = (typeof Op)[keyof typeof Op];

export const SMOOTH_FUNCTIONS = [
  ...["sin", "cos", "tan", "asin", "acos", "atan"],
  ...["sinh", "cosh", "tanh", "exp", "log", "sqrt"],
] as readonly (keyof typeof Op & keyof Math)[];

interface Semantics {
  evaluate(a: number, b: number, c: number): number;
  /** JavaScript for the same, from the code of the operands. */
  emit(a: string, b: string, c: string): string;
}

/** For every operation but constants, variables and those that read a table. */
export const SEMANTICS: Semantics[] = [];
SEMANTICS[Op.add] = { evaluate: (a, b) => a + b, emit: (a, b) => `${a}+${b}` };
SEMANTICS[Op.subtract] = { evaluate: (a, b) => a - b, emit: (a, b) => `${a}-${b}` };
SEMANTICS[Op.multiply] = { evaluate: (a, b) => a * b, emit: (a, b) => `${a}*${b}` };
SEMANTICS[Op.divide] = { evaluate: (a, b) => a / b, emit: (a, b) => `${a}/${b}` };
SEMANTICS[Op.negate] = { evaluate: (a) => -a, emit: (a) => `-${a}` };
SEMANTICS[Op.power] = { evaluate: (a, b) => a ** b, emit: (a, b) => `${a}**${b}` };
SEMANTICS[Op.scale] = { evaluate: (a, b) => (a === 0 ? 0 : a * b), emit: (a, b) => `${a}===0?0:${a}*${b}` };
// A comparison with NaN is NaN, and so is a choice made on one: a bad number must not vanish into a branch.
SEMANTICS[Op.select] = {
  evaluate: (a, b, c) => (a === 0 ? c : Number.isNaN(a) ? a : b),
  emit: (a, b, c) => `${a}===0?${c}:${a}===${a}?${b}:NaN`,
};
SEMANTICS[Op.less] = {
  evaluate: (a, b) => (a < b ? 1 : a >= b ? 0 : NaN),
  emit: (a, b) => `${a}<${b}?1:${a}>=${b}?0:NaN`,
};
SEMANTICS[Op.lessOrEqual] = {
  evaluate: (a, b) => (a <= b ? 1 : a > b ? 0 : NaN),
  emit: (a, b) => `${a}<=${b}?1:${a}>${b}?0:NaN`,
};
SEMANTICS[Op.equal] = { evaluate: (a, b) => (a === b ? 1 : 0), emit: (a, b) => `${a}===${b}?1:0` };
SEMANTICS[Op.floor] = { evaluate: Math.floor, emit: (a) => `Math.floor(${a})` };
SEMANTICS[Op.signal] = { evaluate: (a) => a, emit: (a) => a };
SEMANTICS[Op.noise] = { evaluate: noise, emit: (a, b) => `noise(${a},${b})` };
SEMANTICS[Op.atan2] = { evaluate: Math.atan2, emit: (a, b) => `Math.atan2(${a},${b})` };
for (const name of SMOOTH_FUNCTIONS) {
  SEMANTICS[Op[name]] = { evaluate: Math[name] as (a: number) => number, emit: (a) => `Math.${name}(${a})` };
}
for (const [quarters, op] of [Op.sin, Op.cos].entries()) {
  SEMANTICS[op] = { evaluate: (a) => turned(a, quarters), emit: (a) => `(angle[0]=${a},turn(${quarters}),angle[0])` };
}

export function rank(table: Float64Array, value: number): number {
  let low = 0;
  let high = table.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (table[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A standard normal number that depends on its arguments alone (Box-Muller), so a retried step sees the same noise. */
export function noise(seed: number, index: number): number {
  const key = scramble(scramble(Math.floor(seed) + 0x9e3779b9) ^ scramble(Math.floor(index) + 0x7f4a7c15));
  const radius = Math.sqrt(-2 * Math.log((key + 0.5) / 2 ** 32));
  return radius * Math.cos((2 * Math.PI * scramble(key + 0x3c6ef372 + Math.floor(index))) / 2 ** 32);
}
