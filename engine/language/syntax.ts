/** The syntax tree of the equation language. */
import type { MechanicalDomain } from "../block.ts";

export interface Position {
  line: number;
  column: number;
}

export type Operator = "+" | "-" | "*" | "/" | "^" | "<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or";

export type Expression = { at: Position } & (
  | { kind: "number"; value: number }
  | { kind: "name"; name: string }
  | { kind: "member"; name: string; member: string }
  | { kind: "index"; target: Expression; indices: Expression[] }
  | { kind: "call"; name: string; args: Expression[] }
  | { kind: "list"; items: Expression[] }
  | { kind: "negate" | "not"; operand: Expression }
  | { kind: "if"; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  /** Operators of one strength, applied from the left. A flat list, so that a long sum is not a deep tree. */
  | { kind: "chain"; first: Expression; rest: { operator: Operator; operand: Expression; at: Position }[] }
);

export interface Assignment {
  at: Position;
  name: string;
  /** The target is `der(name)`, a coordinate's velocity. */
  isVelocity: boolean;
  value: Expression;
}

interface Named {
  name: string;
  unit?: string;
  /** The comment on the same line. */
  help?: string;
}

export const CONSTRAINT_FIELDS = {
  contact: ["gap", "e", "mu", "slip"],
  friction: ["slip", "limit"],
  ratchet: ["rate", "while", "e"],
} as const;

export type ConstraintKind = keyof typeof CONSTRAINT_FIELDS;
export type ConstraintField = (typeof CONSTRAINT_FIELDS)[ConstraintKind][number];

export type Statement = { at: Position } & (
  | ({ kind: "input" | "output" | "state" | "discrete"; value?: Expression } & Named)
  | ({ kind: "parameter" | "let"; value: Expression } & Named)
  | ({ kind: "coordinate"; values: Expression[] } & Named)
  | ({ kind: "port"; domain: MechanicalDomain } & Named)
  | ({ kind: "locate"; guess: Expression; residual: Expression } & Named)
  | ({ kind: ConstraintKind; fields: Partial<Record<ConstraintField, Expression>> } & Named)
  | { kind: "der"; target: string; value: Expression }
  | { kind: "position" | "initial"; target: string; values: Expression[] }
  | { kind: "kinetic" | "potential"; value: Expression }
  | { kind: "force" | "damping"; along: Expression; value: Expression }
  | { kind: "torque"; target: string; value: Expression }
  | { kind: "when" | "whenever" | "every" | "sample"; trigger: Expression; assignments: Assignment[]; quiet: boolean }
  | { kind: "require"; condition: Expression; message?: string }
);

type WithKind<Union, Kind> = Union extends { kind: infer Own } ? (Kind extends Own ? Union : never) : never;

export type StatementOf<Kind extends Statement["kind"]> = WithKind<Statement, Kind>;
export type ExpressionOf<Kind extends Expression["kind"]> = WithKind<Expression, Kind>;
export type Declaration = Extract<Statement, Named>;

export function isDeclaration(statement: Statement): statement is Declaration {
  return "name" in statement;
}
