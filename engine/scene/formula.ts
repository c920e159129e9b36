/** A function as a list of steps, which the window can evaluate without generating code. */
import { Op, rank, SEMANTICS } from "../symbolic/operations.ts";

export interface Step {
  op: Op;
  /** Indices of earlier steps. */
  operands: number[];
  /** A constant's value, or the index of the argument that a variable stands for. */
  number?: number;
  table?: Float64Array;
}

/** Its value is that of the last step. */
export type Formula = Step[];

export function evaluateFormula(formula: Formula, args: readonly number[]): number {
  const values: number[] = [];
  for (const { op, operands, number = 0, table } of formula) {
    const a = values[operands[0]];
    if (op === Op.constant) values.push(number);
    else if (op === Op.variable) values.push(args[number]);
    else if (table) values.push(op === Op.rank ? rank(table, a) : (table[a] ?? NaN));
    else values.push(SEMANTICS[op].evaluate(a, values[operands[1]], values[operands[2]]));
  }
  return values[values.length - 1];
}
