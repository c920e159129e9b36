/** For each limit, a diagram that goes past it. Most ask for far more than they hold. */
import { LIMITS } from "../../engine/limits.ts";

export interface Oversized {
  text(): string | Uint8Array;
  /** Sets the file's length afterwards, which costs no disk. */
  bytes?: number;
  refusal: RegExp;
}

const diagram = (fields: string): string => `{"saltus": 1, ${fields}}`;
const numbered = (count: number, item: (index: number) => string, separator = ","): string =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const listOf = (count: number, item: string): string => `[${`${item},`.repeat(count - 1)}${item}]`;
const blocks = (count: number, block: (index: number) => object): string =>
  `"blocks": {${numbered(count, (index) => `"b${index}": ${JSON.stringify(block(index))}`)}}`;
const block = (source: string): object => ({ type: "equations", params: { source } });
const equations = (source: string, simulation = {}): string =>
  diagram(`${blocks(1, () => block(source))}, "simulation": ${JSON.stringify(simulation)}`);
const lines = (count: number, line: (index: number) => string): string => numbered(count, line, "\n");
const nested = (levels: number): string =>
  `${'"blocks": {"s": {"type": "subsystem", '.repeat(levels)}"wires": []${"}}".repeat(levels)}`;

export const OVERSIZED: Record<string, Oversized> = {
  "file size": { text: () => diagram('"name": ""'), bytes: 2 ** 32, refusal: /larger than 64 MiB/ },
  "lines before a byte that is not text": {
    text: () => Buffer.alloc(LIMITS.diagramBytes, "\n").fill(0xc0, LIMITS.diagramBytes - 1),
    refusal: /not UTF-8/,
  },
  blocks: { text: () => diagram(blocks(LIMITS.blocks + 1, () => ({ type: "mass" }))), refusal: /100000 blocks/ },
  wires: { text: () => diagram(`"wires": ${listOf(LIMITS.wires + 1, '["a","b"]')}`), refusal: /400000 wires/ },
  subsystems: { text: () => diagram(nested(LIMITS.subsystemDepth + 2)), refusal: /Subsystems are nested/ },
  "JSON depth": { text: () => diagram(`"name": ${"[".repeat(1e7)}`), refusal: /nested more than 128/ },
  "entries of a list": { text: () => diagram(`"wires": ${listOf(2e7, "{}")}`), refusal: /1000000 entries/ },
  "JSON values": { text: () => diagram(`"wires": ${listOf(200, listOf(1e5, "{}"))}`), refusal: /5000000 values/ },
  "faults of form": {
    text: () => diagram(`"layout": {"notes": ${listOf(LIMITS.arrayEntries, "{}")}}`),
    refusal: /notes\[0\].text" is missing/,
  },
  "a name": { text: () => diagram(`"parameters": {"${"n".repeat(1e7)}": 1}`), refusal: /over 200 characters/ },
  "one block's text": { text: () => equations(`let y = ${"1+".repeat(2e6)}1`), refusal: /longer than 1000000/ },
  "all blocks' text": {
    text: () => diagram(blocks(20, (index) => block(`let y = ${"1+".repeat(45e4)}${index}`))),
    refusal: /16000000 characters/,
  },
  "expression depth": { text: () => equations(`let y = ${"(".repeat(5e5)}`), refusal: /nested more than 100/ },
  "inputs of a block": {
    text: () => diagram(blocks(1, () => ({ type: "scope", params: { inputs: 1e9 } }))),
    refusal: /whole number from 1 to/,
  },
  statements: {
    text: () => diagram(blocks(3000, () => block(lines(1000, (index) => `let a${index} = 1`)))),
    refusal: /2000000 statements/,
  },
  "entries of an array": { text: () => equations("let y = identity(1e5)"), refusal: /1000000 entries/ },
  "arrays that double": {
    text: () => equations(`let a0 = [t, 1]\n${lines(60, (n) => `let a${n + 1} = concat(a${n}, a${n})`)}`),
    refusal: /1000000 entries/,
  },
  "steps of compiling": {
    text: () => equations(`let a = zeros(1e6)\n${lines(1e4, (n) => `let b${n} = a`)}`),
    refusal: /50000000 steps/,
  },
  states: { text: () => equations("state x = zeros(1e6)\nder(x) = 1"), refusal: /500000 states/ },
  signals: { text: () => equations(lines(4, (n) => `let a${n} = zeros(1e6)`)), refusal: /3000000 signals/ },
  operations: {
    text: () =>
      equations(`let a = t * [${numbered(1e4, String)}]\n${lines(1000, (n) => `let b${n} = sum(sin(a + ${n}))`)}`),
    refusal: /operations/,
  },
  "coupled coordinates": {
    text: () => equations("coordinate q = zeros(20000)\nkinetic = sum(der(q))^2 + dot(der(q), der(q))"),
    refusal: /2000 coordinates/,
  },
  "output rows": { text: () => equations("output y = t", { outputStep: 1e-12 }), refusal: /1000000000 rows/ },
  "fixed steps": {
    text: () => equations("output y = t", { solver: "moreau", step: 1e-12 }),
    refusal: /1000000000 steps/,
  },
  samples: { text: () => equations("discrete y\nsample 1e-12: y = t"), refusal: /1000000000 events/ },
  "wires to nowhere": {
    text: () => diagram(`${blocks(5000, () => ({ type: "clock" }))}, "wires": ${listOf(5e4, '["x.y","y.u"]')}`),
    refusal: /more problems than are listed/,
  },
  "unknown names": {
    text: () => equations(lines(2e4, (n) => `let a${n} = b${n}`)),
    refusal: /more problems than are listed/,
  },
};
