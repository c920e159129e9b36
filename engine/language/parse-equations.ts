import type { MechanicalDomain } from "../block.ts";
import { attempt, type Diagnostic, fail } from "../diagnostic.ts";
import { suggestion } from "../suggest.ts";
import { readExpression } from "./parse-expression.ts";
import {
  type Assignment,
  CONSTRAINT_FIELDS,
  type ConstraintKind,
  type Expression,
  isDeclaration,
  type Position,
  type Statement,
  type StatementOf,
} from "./syntax.ts";
import { TokenReader, tokenize } from "./tokens.ts";

export interface Equations {
  statements: Statement[];
  diagnostics: Diagnostic[];
}

const MOST_ERRORS = 50;
const DOMAINS: MechanicalDomain[] = ["translation", "rotation", "planar", "spatial"];

/** A line with a mistake is reported and skipped, so the ports on the other lines stay known. */
export function parseEquations(source: string): Equations {
  const statements: Statement[] = [];
  const diagnostics: Diagnostic[] = [];
  const tokens = attempt(diagnostics, () => tokenize(source));
  if (!tokens) return { statements, diagnostics };
  const reader = new TokenReader(tokens);
  while (!reader.isDone && diagnostics.length < MOST_ERRORS) {
    const line = reader.peek().kind === "end" ? [] : attempt(diagnostics, () => readLine(reader));
    while (reader.peek().kind !== "end") reader.next();
    const help = reader.next().text;
    for (const statement of line ?? []) {
      statements.push(help && isDeclaration(statement) ? { ...statement, help } : statement);
    }
  }
  return { statements, diagnostics };
}

function readLine(reader: TokenReader): Statement[] {
  const at = reader.position;
  if (reader.peek().kind !== "word") reader.complain("a statement");
  const keyword = reader.next().text;
  const read = STATEMENTS.get(keyword);
  if (!read && reader.sees("=")) fail(`"${keyword}" needs a keyword before it, as in "let ${keyword} = …".`, at);
  if (!read) fail(`Unknown statement "${keyword}".${suggestion(keyword, STATEMENTS.keys())}`, at);
  const statements = [read(reader, at)].flat();
  if (reader.peek().kind !== "end") reader.complain("an operator or the end of the line");
  return statements;
}

type StatementReader = (reader: TokenReader, at: Position) => Statement | Statement[];

function readValue(reader: TokenReader): Expression {
  reader.expect("=");
  return readExpression(reader);
}

function readValues(reader: TokenReader): Expression[] {
  const first = readValue(reader);
  return reader.accept(",") ? [first, readExpression(reader)] : [first];
}

function bracketed<T>(reader: TokenReader, read: (reader: TokenReader) => T): T {
  reader.expect("(");
  const inside = read(reader);
  reader.expect(")");
  return inside;
}

function readTarget(reader: TokenReader): string {
  return bracketed(reader, () => reader.name());
}

function declarations(kind: "input" | "output" | "state" | "discrete" | "parameter" | "let"): StatementReader {
  return (reader) => {
    const statements: Statement[] = [];
    do {
      const at = reader.position;
      const name = reader.name();
      if (kind === "parameter" || kind === "let") {
        statements.push({ kind, at, name, value: readValue(reader), unit: reader.quoted() });
      } else {
        const value = reader.sees("=") ? readValue(reader) : undefined;
        statements.push({ kind, at, name, value, unit: reader.quoted() });
      }
    } while (reader.peek(1).kind !== "number" && reader.accept(","));
    return statements;
  };
}

function readPorts(reader: TokenReader): Statement[] {
  const ports = reader.separated(() => ({ at: reader.position, name: reader.name() }));
  const hasDomain = reader.accept(":");
  const at = reader.position;
  const word = hasDomain ? reader.name() : "translation";
  const domain = DOMAINS.find((known) => known === word);
  if (!domain) fail(`Unknown kind of port "${word}".${suggestion(word, DOMAINS)}`, at);
  return ports.map((port) => ({ kind: "port", domain, ...port }));
}

function constraint(kind: ConstraintKind): StatementReader {
  return (reader) => {
    const at = reader.position;
    const name = reader.name();
    const fields: StatementOf<ConstraintKind>["fields"] = {};
    reader.expect(":");
    reader.separated(() => {
      const fieldAt = reader.position;
      const word = reader.name();
      const field = CONSTRAINT_FIELDS[kind].find((known) => known === word);
      if (!field) fail(`A ${kind} has no field "${word}".${suggestion(word, CONSTRAINT_FIELDS[kind])}`, fieldAt);
      if (fields[field]) fail(`The field "${field}" is given twice.`, fieldAt);
      fields[field] = readValue(reader);
    });
    return { kind, at, name, fields };
  };
}

function readAssignment(reader: TokenReader): Assignment {
  const at = reader.position;
  const isVelocity = reader.peek(1).text === "(" && reader.accept("der");
  const name = isVelocity ? readTarget(reader) : reader.name();
  return { at, name, isVelocity, value: readValue(reader) };
}

function event(kind: "when" | "whenever" | "every" | "sample", quiet = false): StatementReader {
  return (reader, at) => {
    const trigger = readExpression(reader);
    reader.expect(":");
    return { kind, at, trigger, quiet, assignments: reader.separated(() => readAssignment(reader)) };
  };
}

const READERS: Record<string, StatementReader> = {
  input: declarations("input"),
  output: declarations("output"),
  parameter: declarations("parameter"),
  let: declarations("let"),
  state: declarations("state"),
  discrete: declarations("discrete"),
  port: readPorts,
  contact: constraint("contact"),
  friction: constraint("friction"),
  ratchet: constraint("ratchet"),
  when: event("when"),
  whenever: event("whenever"),
  every: event("every"),
  sample: event("sample"),
  quietly: (reader, at) => {
    if (reader.accept("whenever")) return event("whenever", true)(reader, at);
    reader.expect("when");
    return event("when", true)(reader, at);
  },
  coordinate: (reader) => {
    const at = reader.position;
    const name = reader.name();
    return { kind: "coordinate", at, name, values: reader.sees("=") ? readValues(reader) : [], unit: reader.quoted() };
  },
  locate: (reader) => {
    const [at, name, guess] = [reader.position, reader.name(), readValue(reader)];
    reader.expect(":");
    return { kind: "locate", at, name, guess, residual: readExpression(reader) };
  },
  der: (reader, at) => ({ kind: "der", at, target: readTarget(reader), value: readValue(reader) }),
  torque: (reader, at) => ({ kind: "torque", at, target: readTarget(reader), value: readValue(reader) }),
  position: (reader, at) => ({ kind: "position", at, target: readTarget(reader), values: readValues(reader) }),
  initial: (reader, at) => ({ kind: "initial", at, target: readTarget(reader), values: readValues(reader) }),
  kinetic: (reader, at) => ({ kind: "kinetic", at, value: readValue(reader) }),
  potential: (reader, at) => ({ kind: "potential", at, value: readValue(reader) }),
  force: (reader, at) => ({ kind: "force", at, along: bracketed(reader, readExpression), value: readValue(reader) }),
  damping: (reader, at) => ({
    kind: "damping",
    at,
    along: bracketed(reader, readExpression),
    value: readValue(reader),
  }),
  require: (reader, at) => ({ kind: "require", at, condition: readExpression(reader), message: reader.quoted() }),
};

const STATEMENTS = new Map(Object.entries(READERS));

export const STATEMENT_KEYWORDS: readonly string[] = [...STATEMENTS.keys()];
