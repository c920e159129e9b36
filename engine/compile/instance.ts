/** One block's names. Each is lowered when it is first needed, so statements and blocks may come in any order. */
import { equationsOf } from "../describe.ts";
import { attempt, DiagnosticError, fail, type Place, problem } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import {
  type Declaration,
  type Expression,
  type ExpressionOf,
  isDeclaration,
  type Position,
  type Statement,
  type StatementOf,
} from "../language/syntax.ts";
import { withSurvey } from "../road/survey.ts";
import { suggestion } from "../suggest.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { BlockFile } from "./block-file.ts";
import type { ModelBuilder } from "./builder.ts";
import { stopAfterManyErrors } from "./error-limit.ts";
import { type End, type FlatBlock, visibleEnd } from "./flatten.ts";
import type { Lazy } from "./lazy.ts";
import { lower, type Scope, withNames } from "./lower.ts";
import { aboutParameter, blockParameter, checkStored, lowerStored, requireRange } from "./parameters.ts";
import { asScalar, entriesOf, entryAt, entrywise, namedEntries, shapedLike, sizeOf, type Value } from "./values.ts";

/** A name with parts, such as a contact or a frame. The empty key is the name on its own. */
export type Members = ReadonlyMap<string, () => Value>;

/** What a block reaches beyond itself. */
export interface Surroundings {
  /** The parameters of the diagram and of the subsystems around the block. */
  parameters: Scope;
  output(end: End): Value;
  /** `model.kinetic` and the like. */
  model: Members;
  files: Diagram["files"];
}

const TAKEN_NAMES = ["t", "pi", "kinetic", "potential"];

export class Instance implements Scope {
  readonly block: FlatBlock;
  readonly statements: Statement[];
  readonly declarations = new Map<string, Declaration>();
  readonly values = new Map<string, Lazy<Value>>();
  /** Filled in by whoever elaborates ports and constraints. */
  readonly composites = new Map<string, Members>();
  readonly isUserWritten: boolean;
  readonly file?: BlockFile;
  private readonly builder: ModelBuilder;
  private readonly around: Surroundings;
  private readonly parameters = new Map<string, Lazy<Value>>();
  private readonly delays = new Map<Expression, Value>();
  /** The `der` statements, by their state. */
  private rates?: Map<string, StatementOf<"der">[]>;
  /** A line could not be parsed, so a name that seems unknown may be declared on it. */
  private readonly isIncomplete: boolean;

  constructor(builder: ModelBuilder, block: FlatBlock, around: Surroundings) {
    this.builder = builder;
    this.block = block;
    this.around = around;
    this.isUserWritten = block.description.definition?.role === "user-equations";
    const { statements, diagnostics } = equationsOf(block.description.equations);
    for (const diagnostic of diagnostics) builder.diagnostics.push({ block: block.path, ...diagnostic });
    this.statements = statements;
    this.isIncomplete = diagnostics.length > 0;
    const file = block.description.parameters.find((parameter) => parameter.kind === "file");
    this.file = file && new BlockFile(builder, block, file, around.files);
    this.readParameters();
    for (const statement of statements) {
      attempt(builder.diagnostics, () => this.register(statement), this.placeOf(statement.at));
    }
    for (const statement of statements) {
      stopAfterManyErrors(builder.diagnostics);
      this.checkTarget(statement);
    }
  }

  /** Lines are given for a user's own equations. In a library block they would point at text that is not theirs. */
  placeOf(at: Position): Place {
    return this.isUserWritten ? { block: this.block.path, ...at } : { block: this.block.path };
  }

  all<Kind extends Statement["kind"]>(...kinds: Kind[]): StatementOf<Kind>[] {
    return this.statements.filter((statement) => kinds.includes(statement.kind as Kind)) as StatementOf<Kind>[];
  }

  evaluate(expression: Expression, scope: Scope = this): Value {
    try {
      return lower(this.builder, scope, expression);
    } catch (thrown) {
      if (this.isUserWritten || !(thrown instanceof DiagnosticError)) throw thrown;
      throw new DiagnosticError(thrown.diagnostics.map(({ line, column, ...unplaced }) => unplaced));
    }
  }

  /** For initial values and the like, which are fixed before the run starts. */
  evaluateStatic(expression: Expression | undefined, what: string, scope: Scope = this): Value {
    const value = expression ? this.evaluate(expression, scope) : ZERO;
    for (const entry of entriesOf(value)) {
      if (!this.builder.graph.isStatic(entry)) fail(`${what} may use parameters only, not time or signals.`);
      requireRange(this.builder, entry, {}, what);
    }
    return value;
  }

  lookup(name: string): Value | undefined {
    const { graph, time } = this.builder;
    const own = this.values.get(name)?.get();
    if (own !== undefined && this.declarations.get(name)?.kind === "input") {
      this.builder.spend(sizeOf(own));
      return entrywise([own], (entry) => graph.apply(Op.signal, entry));
    }
    if (own !== undefined) return own;
    if (this.composites.has(name)) return this.member(name, "");
    if (name === "t") return time;
    if (name === "kinetic" || name === "potential") return ZERO;
    const outer = this.outerValue(name);
    if (outer === undefined && name !== "pi" && this.isIncomplete) throw new DiagnosticError([]);
    return outer;
  }

  /** The value at an output port. Where there is none, the block has reported why. */
  exposed(port: string): Value {
    const value = this.lookup(port);
    if (value === undefined) throw new DiagnosticError([]);
    return value;
  }

  names(): string[] {
    const outer = this.isUserWritten ? this.around.parameters.names() : this.parameters.keys();
    return [...this.declarations.keys(), ...outer, "t"];
  }

  member(name: string, member: string): Value | undefined {
    const members = this.composites.get(name) ?? (name === "model" ? this.around.model : undefined);
    if (!members) return undefined;
    const parts = [...members.keys()].filter(Boolean).map((part) => `${name}.${part}`);
    const fault = member ? `Unknown name "${name}.${member}".` : `"${name}" has several parts; name one.`;
    return members.get(member)?.() ?? fail(fault + suggestion(`${name}.${member}`, parts));
  }

  call(call: ExpressionOf<"call">): Value | undefined {
    if (call.name === "delay") return this.delay(call);
    if (call.name === "wired") return this.wired(call);
    if (call.name === "withSurvey") {
      const args = call.args.map((argument) => this.evaluate(argument));
      return withSurvey(this.builder, this.file, args);
    }
    if (this.file?.gives.includes(call.name)) {
      const places = call.args.map((argument) => asScalar(this.evaluate(argument)));
      return this.file.valueAt(call.name, places);
    }
    const { parameters, params } = this.block.description;
    const formula = parameters.find(({ name }) => name === call.name);
    if (formula?.kind !== "formula") return undefined;
    const bound = new Map<string, Value>([["t", this.builder.time]]);
    for (const [index, name] of (formula.variables ?? []).entries()) bound.set(name, this.evaluate(call.args[index]));
    this.parameters.get(formula.name)?.get();
    const scope = withNames(this.around.parameters, bound);
    return aboutParameter(formula.name, () => asScalar(lowerStored(this.builder, scope, params[formula.name])));
  }

  private outerValue(name: string): Value | undefined {
    return this.isUserWritten ? this.around.parameters.lookup(name) : this.parameters.get(name)?.get();
  }

  /** In `parameter k = k` or `input c = c`, the right side is the parameter outside the equations. */
  private scopeForDefault(name: string): Scope {
    const lookup = (word: string): Value | undefined =>
      (word === name ? this.outerValue(word) : undefined) ?? this.lookup(word);
    return { ...withNames(this, new Map()), lookup };
  }

  private readParameters(): void {
    const { builder, block } = this;
    const { definition, parameters, params } = block.description;
    const known = new Set(parameters.map(({ name }) => name));
    for (const name of Object.keys(params).filter((given) => !known.has(given))) {
      stopAfterManyErrors(builder.diagnostics);
      const message = `Unknown parameter "${name}".${suggestion(name, known)}`;
      builder.diagnostics.push(problem(message, { block: block.path, parameter: name }));
    }
    for (const parameter of definition?.parameters ?? []) {
      const { name, kind } = parameter;
      const compute = (): Value => {
        const stored = checkStored(parameter, Object.hasOwn(params, name) ? params[name] : undefined);
        const isNumeric = ["number", "count", "literal", "vector", "matrix"].includes(kind);
        return isNumeric ? blockParameter(builder, this.around.parameters, parameter, stored) : ZERO;
      };
      this.parameters.set(name, builder.lazy({ block: block.path, parameter: name }, name, compute));
    }
  }

  private register(statement: Statement): void {
    const { builder } = this;
    const place = this.placeOf(statement.at);
    if (statement.kind === "kinetic" || statement.kind === "potential") {
      const { kind, value } = statement;
      if (this.values.has(kind)) fail(`"${kind}" is given twice. Add the terms in one statement.`);
      this.values.set(
        kind,
        builder.lazy<Value>(place, kind, () => asScalar(this.evaluate(value))),
      );
    }
    if (!isDeclaration(statement) || exposesOnly(statement)) return;
    const { name } = statement;
    if (TAKEN_NAMES.includes(name)) fail(`"${name}" already has a meaning. Choose another name.`);
    const earlier = this.declarations.get(name);
    if (earlier) fail(`"${name}" is already declared on line ${earlier.at.line}. Choose another name.`);
    this.declarations.set(name, statement);
    const compute = this.definitionOf(statement);
    const mayLoop = statement.kind === "input" || statement.kind === "output" || statement.kind === "let";
    if (compute)
      this.values.set(name, mayLoop ? builder.signal(place, name, compute) : builder.lazy(place, name, compute));
  }

  private definitionOf(statement: Declaration): (() => Value) | undefined {
    const { builder } = this;
    const { name } = statement;
    const originOf = (suffix = ""): { block: string; name: string } => ({
      block: this.block.path,
      name: name + suffix,
    });
    const initial = (expression?: Expression): Value =>
      this.evaluateStatic(expression, `The initial value of "${name}"`);
    const eachEntry = (shape: Value, make: (entry: Node, index: number, suffix: string) => Node): Value => {
      builder.makeRoom(sizeOf(shape));
      const entries = namedEntries(shape);
      let index = -1;
      return entrywise([shape], (entry) => make(entry, ++index, entries[index].suffix));
    };
    switch (statement.kind) {
      case "input":
        return () => this.input(name, statement.value);
      case "output":
      case "let":
        return () => this.evaluate(statement.value as Expression);
      case "parameter":
        return () => this.ownParameter(name, statement.value);
      case "discrete":
        return () =>
          eachEntry(initial(statement.value), (entry, _, suffix) => builder.addDiscrete(originOf(suffix), entry));
      case "coordinate":
        return () => {
          const position = initial(statement.values[0]);
          const velocities = shapedLike(position, initial(statement.values[1]));
          return eachEntry(position, (entry, i, suffix) =>
            builder.addCoordinate(originOf(suffix), entry, velocities[i]),
          );
        };
      case "state": {
        const rates = this.ratesOf(name);
        return () =>
          eachEntry(initial(statement.value), (entry, i, suffix) =>
            builder.addState(originOf(suffix), entry, () => entryAt(rates.get(), i)),
          );
      }
      case "locate": {
        const residual = builder.lazy(this.placeOf(statement.at), name, () =>
          asScalar(this.evaluate(statement.residual)),
        );
        return () => builder.addUnknown(originOf(), [], () => residual.get(), asScalar(this.evaluate(statement.guess)));
      }
      default:
        return undefined;
    }
  }

  private ratesOf(name: string): Lazy<Value> {
    if (!this.rates) {
      this.rates = new Map();
      for (const rate of this.all("der")) {
        const earlier = this.rates.get(rate.target);
        if (earlier) earlier.push(rate);
        else this.rates.set(rate.target, [rate]);
      }
    }
    const [rate, second] = this.rates.get(name) ?? [];
    const at = (second ?? rate ?? this.declarations.get(name)).at;
    return this.builder.signal(this.placeOf(at), `der(${name})`, () => {
      if (!rate && this.isIncomplete) throw new DiagnosticError([]);
      if (!rate) fail(`The state "${name}" has no rate. Add a line "der(${name}) = …".`);
      if (second) fail(`der(${name}) is already given on line ${rate.at.line}. Keep one of them.`);
      return shapedLike(this.lookup(name) as Value, this.evaluate(rate.value));
    });
  }

  private input(name: string, fallback?: Expression): Value {
    const source = this.block.sources.get(name);
    if (source === "broken") throw new DiagnosticError([]);
    if (source) return this.around.output(source);
    if (fallback) return this.evaluate(fallback, this.scopeForDefault(name));
    const { block, port } = visibleEnd({ block: this.block, port: name });
    return fail(`Input "${port}" is not wired. Connect an output to it.`, { block });
  }

  private ownParameter(name: string, expression: Expression): Value {
    const given = this.block.stored.params ?? {};
    if (this.isUserWritten && name !== "source" && Object.hasOwn(given, name)) {
      return aboutParameter(name, () => lowerStored(this.builder, this.around.parameters, given[name]));
    }
    return this.evaluateStatic(expression, `Parameter "${name}"`, this.scopeForDefault(name));
  }

  private wired({ args: [port, extra] }: ExpressionOf<"call">): Node {
    if (extra || port?.kind !== "name" || this.declarations.get(port.name)?.kind !== "input")
      fail('"wired" takes the name of an input.');
    return this.builder.graph.constant(+this.block.sources.has(port.name));
  }

  private delay(call: ExpressionOf<"call">): Value {
    const known = this.delays.get(call);
    if (known !== undefined) return known;
    if (call.args.length !== 3) fail('"delay" takes 3 arguments: the signal, the time, and the value until then.');
    const { builder } = this;
    const time = asScalar(this.evaluateStatic(call.args[1], "The time of a delay"));
    const before = this.evaluateStatic(call.args[2], "The first value of a delay");
    requireRange(builder, time, { above: 0 }, "The time of a delay");
    const inputs = builder.lazy(this.placeOf(call.at), "delay", () => shapedLike(before, this.evaluate(call.args[0])));
    builder.makeRoom(sizeOf(before));
    let count = 0;
    const delayed = entrywise([before], (entry) => {
      const index = count++;
      return builder.addDelay({ block: this.block.path, name: "delay" }, time, entry, () => inputs.get()[index]);
    });
    this.delays.set(call, delayed);
    return delayed;
  }

  /** Statements about a name need that name to be of the right kind. */
  private checkTarget(statement: Statement): void {
    const complain = (message: string): void => {
      if (!this.isIncomplete) this.builder.diagnostics.push(problem(message, this.placeOf(statement.at)));
    };
    if (statement.kind === "output" && exposesOnly(statement)) {
      const { name } = statement;
      const isKnown = this.declarations.has(name) || this.values.has(name);
      if (!isKnown) complain(`The output "${name}" has no value. Write "output ${name} = …".`);
      if (this.declarations.get(name)?.kind === "input")
        complain(`"${name}" is an input. Give the output its own name.`);
    }
    if (!("target" in statement)) return;
    const wanted = statement.kind === "der" ? "state" : "port";
    const { target } = statement;
    const found = this.declarations.get(target)?.kind;
    if (found === wanted) return;
    if (found === "coordinate") complain(`"${target}" is a coordinate. Move it with "force(${target}) = …".`);
    else {
      const candidates = this.all(wanted).map(({ name }) => name);
      complain(
        `There is no ${wanted} "${target}".${suggestion(target, candidates) || ` Declare it with "${wanted} ${target}".`}`,
      );
    }
  }
}

/** `output x` and `output x = x` make a port of a name that is declared elsewhere. */
function exposesOnly(statement: Declaration): boolean {
  if (statement.kind !== "output") return false;
  return !statement.value || (statement.value.kind === "name" && statement.value.name === statement.name);
}
