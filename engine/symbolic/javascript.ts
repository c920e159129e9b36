/** Turns a program into straight-line JavaScript. Only numbers and indices reach the code, never a user's text. */
import { noise, Op, rank, SEMANTICS } from "./operations.ts";
import { INSTRUCTION, LOAD_STATIC, type Program, type Routine, STORE } from "./program.ts";
import { ANGLE, turn } from "./sine.ts";

/** V8 optimizes parts of this length much sooner than ones of 800, and they run as fast. */
const INSTRUCTIONS_PER_PART = 250;

/** A value is a local of its part, and also goes to its register in `r` if a later part needs it. */
export function translated({ code, registers }: Program): Routine {
  const partOf = (register: number): number => Math.floor(register / INSTRUCTIONS_PER_PART);
  const bodies = Array.from({ length: partOf(registers.length) + 1 }, (): string[] => []);
  const shared = new Set<number>();
  const reference = (register: number, part: number): string => {
    const op = code[register * INSTRUCTION];
    if (op === Op.constant) return `(${registers[register]})`;
    if (op === LOAD_STATIC) return `c[${code[register * INSTRUCTION + 1]}]`;
    if (op === Op.variable) return `s[${code[register * INSTRUCTION + 1]}]`;
    if (partOf(register) === part) return `n${register}`;
    shared.add(register);
    return `r[${register}]`;
  };
  for (let to = 0, at = 0; at < code.length; to++, at += INSTRUCTION) {
    const op = code[at];
    if (op === Op.constant || op === LOAD_STATIC || op === Op.variable) continue;
    const part = partOf(to);
    const a = reference(code[at + 1], part);
    const b = code[at + 2];
    if (op === STORE) bodies[part].push(`o[${b}]=${a};`);
    else if (op === Op.entry) bodies[part].push(`const n${to}=+k[${b}][${a}];`);
    else if (op === Op.rank) bodies[part].push(`const n${to}=rank(k[${b}],${a});`);
    else bodies[part].push(`const n${to}=${SEMANTICS[op].emit(a, reference(b, part), reference(code[at + 3], part))};`);
  }
  for (const register of shared) bodies[partOf(register)].push(`r[${register}]=n${register};`);
  const source = `"use strict";return [${bodies.map((body) => `(function(s,o,c,k){${body.join("")}})`).join()}]`;
  const parts = new Function("rank,noise,turn,angle,r", source)(rank, noise, turn, ANGLE, registers) as Routine[];
  if (parts.length === 1) return parts[0];
  return (s, o, c, k) => {
    for (let part = 0; part < parts.length; part++) parts[part](s, o, c, k);
  };
}
