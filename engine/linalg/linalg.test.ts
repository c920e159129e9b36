import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectClose } from "../testing/expect.ts";
import { BlockDiagonal } from "./block-diagonal.ts";
import { applied, inverted, maxAbs, tabulate, transposed } from "./dense.ts";
import { regulatorGain } from "./riccati.ts";
import { Pattern } from "./sparse.ts";
import { SparseLU } from "./sparse-lu.ts";

const matrices = fc.integer({ min: 1, max: 9 }).chain((size) => {
  const entry = fc.oneof(fc.constant(0), fc.constant(0), fc.integer({ min: -9, max: 9 }));
  const row = fc.array(entry, { minLength: size, maxLength: size });
  return fc.array(row, { minLength: size, maxLength: size });
});
const entriesOf = (a: number[][]) =>
  a.flatMap((line, row) => line.flatMap((value, column) => (value ? [{ row, column, value }] : [])));

describe("linear solvers", () => {
  it("sparse LU solves what dense elimination can, and names a column of what it cannot", () => {
    const property = fc.property(matrices, (a) => {
      const pattern = new Pattern(a.length, entriesOf(a));
      const values = new Float64Array(pattern.rows.length);
      for (const { row, column, value } of entriesOf(a)) values[pattern.indexOf(row, column)] = value;
      const lu = new SparseLU(pattern);
      const isRegular = maxAbs(inverted(a).flat()) < 1e9;
      expect(lu.factor(values, 1e-12) < 0).toBe(isRegular);
      if (!isRegular) return;
      const solution = a.map((_, i) => Math.sin(i + 1));
      const x = Float64Array.from(applied(a, solution));
      lu.solve(x);
      expectClose(x, solution, 1e-10);
      x.set(applied(transposed(a), solution));
      lu.solveTransposed(x);
      expectClose(x, solution, 1e-10);
    });
    fc.assert(property, { seed: 5, numRuns: 1000 });
  });

  it("a block-diagonal matrix solves positive definite systems", () => {
    const property = fc.property(matrices, (b) => {
      const a = tabulate(b.length, b.length, (i, j) => (i === j ? 100 : b[i][j] * Math.sign(b[j][i])));
      const matrix = new BlockDiagonal(a.length, entriesOf(a));
      expect(
        matrix.factor(
          Float64Array.from(entriesOf(a), ({ value }) => value),
          0,
        ),
      ).toBe(-1);
      const solution = a.map((_, i) => i - 2.5);
      const x = Float64Array.from(applied(a, solution));
      matrix.solve(x);
      expectClose(x, solution, 1e-12);
    });
    fc.assert(property, { seed: 6 });
  });

  it("the regulator gain is a + √(a² + q / r) for one state, and absent where nothing can stabilize", () => {
    expectClose(regulatorGain([[3]], [[1]], [[32]], [[2]])[0], [8]);
    expect(regulatorGain([[3]], [[0]], [[1]], [[1]])).toBeUndefined();
  });
});
