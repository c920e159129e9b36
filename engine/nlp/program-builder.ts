import type { Triplets } from "../linalg/ordering.ts";
import type { Nlp } from "./nlp.ts";
import type { Stage } from "./stage.ts";

interface Placement {
  stage: Stage;
  unknowns: readonly number[];
  data: Float64Array;
  firstRow: number;
}

/** Assembles a program from placed stages and linear terms. Their costs add up, and so do their shares of a row. */
export class ProgramBuilder {
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly constraintLower: number[] = [];
  private readonly constraintUpper: number[] = [];
  private readonly placements: Placement[] = [];
  private readonly linear = { rows: [] as number[], columns: [] as number[], factors: [] as number[] };

  get rowCount(): number {
    return this.constraintLower.length;
  }

  /** Returns its index. */
  addUnknown(lower = -Infinity, upper = Infinity): number {
    this.upper.push(upper);
    return this.lower.push(lower) - 1;
  }

  setBounds(unknown: number, lower: number, upper: number): void {
    this.lower[unknown] = lower;
    this.upper[unknown] = upper;
  }

  /** Returns its index. */
  addRow(lower = 0, upper = 0): number {
    this.constraintUpper.push(upper);
    return this.constraintLower.push(lower) - 1;
  }

  addLinear(row: number, unknown: number, factor: number): void {
    this.linear.rows.push(row);
    this.linear.columns.push(unknown);
    this.linear.factors.push(factor);
  }

  /** The stage's rows go to `firstRow` and those after it. `unknowns` are indices, all different. */
  place(stage: Stage, unknowns: readonly number[], data: readonly number[], firstRow: number): void {
    if (
      unknowns.length !== stage.unknownCount ||
      data.length !== stage.dataCount ||
      new Set(unknowns).size < unknowns.length
    )
      throw new RangeError("A stage needs a number for each datum, and a different index for each unknown.");
    this.placements.push({ stage, unknowns, data: new Float64Array(data), firstRow });
  }

  build(): Nlp {
    const placements = [...this.placements];
    const linear = packed(this.linear);
    const factors = new Float64Array(this.linear.factors);
    const first = { rows: [...this.linear.rows], columns: [...this.linear.columns] };
    const second = { rows: [] as number[], columns: [] as number[] };
    for (const { stage, unknowns, firstRow } of placements) {
      for (const { row, column } of stage.jacobianEntries) {
        first.rows.push(firstRow + row);
        first.columns.push(unknowns[column]);
      }
      for (const { row, column } of stage.hessianEntries) {
        second.rows.push(Math.max(unknowns[row], unknowns[column]));
        second.columns.push(Math.min(unknowns[row], unknowns[column]));
      }
    }
    return {
      lower: new Float64Array(this.lower),
      upper: new Float64Array(this.upper),
      constraintLower: new Float64Array(this.constraintLower),
      constraintUpper: new Float64Array(this.constraintUpper),
      jacobianPattern: packed(first),
      hessianPattern: packed(second),
      values(x, constraints) {
        let cost = 0;
        constraints.fill(0);
        for (let at = 0; at < factors.length; at++) constraints[linear.rows[at]] += factors[at] * x[linear.columns[at]];
        for (const placement of placements) {
          const values = load(placement, x).values.run();
          cost += values[0];
          for (let row = 1; row < values.length; row++) constraints[placement.firstRow + row - 1] += values[row];
        }
        return cost;
      },
      derivatives(x, gradient, jacobian) {
        let at = factors.length;
        gradient.fill(0);
        jacobian.set(factors);
        for (const placement of placements) {
          const { derivatives, gradientColumns } = load(placement, x);
          const values = derivatives.run();
          let from = 0;
          for (; from < gradientColumns.length; from++)
            gradient[placement.unknowns[gradientColumns[from]]] += values[from];
          for (; from < values.length; from++) jacobian[at++] = values[from];
        }
      },
      hessian(x, weight, multipliers, hessian) {
        let at = 0;
        for (const placement of placements) {
          const stage = load(placement, x);
          const weights = stage.unknownCount + stage.dataCount;
          stage.inputs[weights] = weight;
          for (let row = 0; row < stage.rowCount; row++)
            stage.inputs[weights + 1 + row] = multipliers[placement.firstRow + row];
          const values = stage.hessian.run();
          for (let from = 0; from < values.length; from++) hessian[at++] = values[from];
        }
      },
    };
  }
}

function packed({ rows, columns }: { rows: number[]; columns: number[] }): Triplets {
  return { rows: new Int32Array(rows), columns: new Int32Array(columns) };
}

function load({ stage, unknowns, data }: Placement, x: Float64Array): Stage {
  const { inputs } = stage;
  for (let at = 0; at < unknowns.length; at++) inputs[at] = x[unknowns[at]];
  for (let at = 0; at < data.length; at++) inputs[unknowns.length + at] = data[at];
  return stage;
}
