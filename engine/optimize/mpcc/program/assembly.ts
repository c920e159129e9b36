/** A nonlinear program in the making, with its guess and its scales. */
import type { Nlp } from "../../../nlp/nlp.ts";
import { ProgramBuilder } from "../../../nlp/program-builder.ts";
import type { Sizes } from "../../../nlp/rescale.ts";
import { STEEPEST } from "../../../nlp/standard-form.ts";
import { clamp, rowSizes } from "../../../nlp/vectors.ts";
import type { Node } from "../../../symbolic/graph.ts";
import { designVariables } from "../../collocation/dae.ts";
import type { Element } from "../../collocation/mesh.ts";
import type { Hybrid } from "../model/hybrid.ts";
import type { Survey } from "../model/survey.ts";
import type { Common, Context } from "./common.ts";
import type { Piece } from "./piece.ts";

/** For each variable the index of its unknown or, where a piece takes it as data, its value. The first map with it counts. */
export type Scope = ReadonlyMap<Node, number>[];

/** Missing an elastic row by its whole size costs this many times the size of the cost. */
const PRICE_OF_MISSING = 1e3;
const FIRST_SLACK = 1e-3;

export class Assembly {
  readonly guess: number[] = [];
  private readonly builder = new ProgramBuilder();
  private readonly hybrid: Hybrid;
  private readonly survey: Survey;
  private readonly common: Common;
  private readonly unknownSizes: number[] = [];
  private readonly constraintSizes: (number | undefined)[] = [];
  /** The first is shared by all elastic inequalities. */
  private readonly slacks: number[] = [];
  /** A fixed unknown that holds the size of the cost, in which penalties are measured. */
  readonly costUnit: number;

  /** Its first unknowns are the problem's x. */
  constructor({ hybrid, survey, common }: Context, x: Float64Array) {
    const { lower, upper } = hybrid.problem;
    this.hybrid = hybrid;
    this.survey = survey;
    this.common = common;
    for (const [i, value] of x.entries()) this.unknown(value, survey.choices[i], lower[i], upper[i]);
    this.costUnit = this.fixed(1);
    this.slack();
  }

  unknown(guess: number, size: number, lower = -Infinity, upper = Infinity): number {
    this.guess.push(clamp(guess, lower, upper));
    this.unknownSizes.push(size);
    return this.builder.addUnknown(lower, upper);
  }

  bound(unknown: number, lower: number, upper: number): void {
    this.builder.setBounds(unknown, lower, upper);
  }

  fixed(value: number): number {
    return this.unknown(value, 1, value, value);
  }

  /** New unknowns for some of the hybrid's variables, guessed from a row of a motion. */
  point(variables: Node[], values: number[]): Map<Node, number> {
    return new Map(
      variables.map((variable) => {
        const at = this.hybrid.variables.indexOf(variable);
        return [variable, this.unknown(values[at], this.survey.variables[at])];
      }),
    );
  }

  /** The controls and timed modes of a cell, the design parameters and the horizon. */
  scopeOf({ interval, modes }: Element): Map<Node, number> {
    const { problem, dae } = this.hybrid;
    const { controls } = problem.model;
    const { intervals } = problem.settings;
    return new Map([
      ...controls.map(({ variable }, index) => [variable, index * intervals + interval] as const),
      ...designVariables(problem.model).map(
        (variable, index) => [variable, controls.length * intervals + index] as const,
      ),
      ...dae.modes.map((variable, index) => [variable, modes[index]] as const),
      [this.common.horizon, problem.start.length - 1],
    ]);
  }

  /** Returns its first row. `atLeast` replaces the bound of its inequalities. */
  place(piece: Piece, scope: Scope, atLeast?: (row: number) => number): number {
    const { builder } = this;
    const first = builder.rowCount;
    for (const [index, row] of piece.rows.entries()) {
      const { size = 1, isElastic } = row;
      const isEquality = row.atLeast === undefined;
      const at = this.row(row.size, isEquality ? 0 : (atLeast?.(index) ?? row.atLeast), isEquality ? 0 : Infinity);
      if (isElastic) builder.addLinear(at, isEquality ? this.slack() : this.slacks[0], size);
      if (isElastic && isEquality) builder.addLinear(at, this.slack(), -size);
    }
    const find = (variable: Node): number => lookUp(scope, variable);
    builder.place(piece.stage, piece.unknowns.map(find), piece.data.map(find), first);
    return first;
  }

  row(size: number | undefined, lower = 0, upper = 0): number {
    this.constraintSizes.push(size);
    return this.builder.addRow(lower, upper);
  }

  addLinear(row: number, unknown: number, factor: number): void {
    this.builder.addLinear(row, unknown, factor);
  }

  /** Adds weight · unknown, in units of the cost's size. */
  penalize(unknown: number, weight: number): void {
    const { penalty, amount, unit, weight: factor } = this.common;
    this.place(penalty, [
      new Map([
        [amount, unknown],
        [unit, this.costUnit],
        [factor, weight],
      ]),
    ]);
  }

  /** By how much a solution misses the elastic rows, in their sizes, and what it pays for that. */
  missing(x: Float64Array): { violation: number; price: number } {
    const amounts = this.slacks.map((slack) => x[slack]);
    const total = amounts.reduce((sum, amount) => sum + amount, 0);
    return { violation: Math.max(...amounts), price: PRICE_OF_MISSING * total * x[this.costUnit] };
  }

  /** The solver will see the cost as about `emphasis`. */
  build(emphasis: number): { nlp: Nlp; sizes: Omit<Sizes, "objective"> } {
    const nlp = this.builder.build();
    const unknowns = Float64Array.from(this.unknownSizes);
    // Or the solver would scale the whole objective down for the steepness of their price.
    for (const slack of this.slacks) unknowns[slack] = STEEPEST / (PRICE_OF_MISSING * emphasis);
    const { jacobianPattern: pattern, constraintLower } = nlp;
    const jacobian = new Float64Array(pattern.rows.length);
    nlp.derivatives(Float64Array.from(this.guess), unknowns.slice(), jacobian);
    const terms = jacobian.map((slope, at) => slope * unknowns[pattern.columns[at]]);
    const constraints = rowSizes(constraintLower.length, pattern, terms).map(
      (size, row) => this.constraintSizes[row] ?? (size > 0 && size < Infinity ? size : 1),
    );
    return { nlp, sizes: { unknowns, constraints } };
  }

  private slack(): number {
    const slack = this.unknown(FIRST_SLACK, 1, 0);
    this.slacks.push(slack);
    this.penalize(slack, PRICE_OF_MISSING);
    return slack;
  }
}

/** The rows of a piece at a point x of its program. The next call overwrites them. `given` goes before the scope. */
export function evaluate(
  { stage, unknowns, data }: Piece,
  scope: Scope,
  x: ArrayLike<number>,
  given?: (variable: Node) => number | undefined,
): Float64Array {
  for (const [at, variable] of unknowns.entries()) stage.inputs[at] = given?.(variable) ?? x[lookUp(scope, variable)];
  for (const [at, variable] of data.entries()) stage.inputs[unknowns.length + at] = lookUp(scope, variable);
  return stage.values.run().subarray(1);
}

/** Fixes an unknown of a program that has been built, and of a point of it. */
export function fix({ lower, upper }: Nlp, x: Float64Array, unknown: number, value: number): void {
  for (const vector of [lower, upper, x]) vector[unknown] = value;
}

export function lookUp(scope: Scope, variable: Node): number {
  for (const map of scope) {
    const found = map.get(variable);
    if (found !== undefined) return found;
  }
  throw new Error("A piece uses a variable that its scope lacks.");
}
