import { library } from "../../../blocks/index.ts";
import { compile } from "../../index.ts";
import { Workspace } from "../../simulate/workspace.ts";
import type { Node } from "../../symbolic/graph.ts";
import { diagramOf, equations } from "../../testing/run.ts";
import type { Nlp, NlpStart } from "../nlp.ts";
import { ProgramBuilder } from "../program-builder.ts";
import { Stage } from "../stage.ts";

/** A program over x1, x2, … in the equation language. One bound stands for all. */
export interface Written {
  minimize: string;
  start: number[];
  zero?: string[];
  nonNegative?: string[];
  lower?: number | number[];
  upper?: number | number[];
}

export function programOf(written: Written): [Nlp, NlpStart] {
  const { minimize, start, zero = [], nonNegative = [], lower = -Infinity, upper = Infinity } = written;
  const formulas = [minimize, ...zero, ...nonNegative];
  const lines = [
    ...start.map((_, i) => `state x${i + 1} = 1\nder(x${i + 1}) = 0`),
    ...formulas.map((formula, i) => `output y${i} = ${formula}`),
  ];
  const { model, diagnostics } = compile(diagramOf(equations(lines.join("\n"))), library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  const node = (name: string): Node => model.signalNodes.get(`s.${name}`) as Node;
  const [cost, ...rows] = formulas.map((_, i) => node(`y${i}`));
  const unknowns = start.map((_, i) => node(`x${i + 1}`));
  const builder = new ProgramBuilder();
  const pick = (bounds: number | number[], i: number): number => (Array.isArray(bounds) ? bounds[i] : bounds);
  for (const row of rows.keys()) builder.addRow(0, row < zero.length ? 0 : Infinity);
  builder.place(
    new Stage(model.graph, new Workspace(model).statics, { unknowns, data: [], cost, rows }),
    start.map((_, i) => builder.addUnknown(pick(lower, i), pick(upper, i))),
    [],
    0,
  );
  return [builder.build(), { x: Float64Array.from(start) }];
}

/** The largest distance of x or of a constraint outside its bounds. */
export function violationOf(nlp: Nlp, x: Float64Array): number {
  const values = nlp.constraintLower.slice();
  nlp.values(x, values);
  return Math.max(
    0,
    ...x.map((value, i) => Math.max(nlp.lower[i] - value, value - nlp.upper[i])),
    ...values.map((value, row) => Math.max(nlp.constraintLower[row] - value, value - nlp.constraintUpper[row])),
  );
}
