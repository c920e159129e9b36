import fc from "fast-check";
import { expect, test } from "vitest";
import { noise } from "../symbolic/operations.ts";
import { SparseLdl } from "./ldl.ts";

type Entry = [row: number, column: number, value: number];

function factored(size: number, entries: Entry[]): { ldl: SparseLdl; inertia: ReturnType<SparseLdl["factor"]> } {
  const ldl = new SparseLdl(size, {
    rows: Int32Array.from(entries, ([row]) => row),
    columns: Int32Array.from(entries, ([, column]) => column),
  });
  // Other numbers first: nothing of them may remain.
  ldl.factor(Float64Array.from(entries, (_, at) => at % 3));
  return { ldl, inertia: ldl.factor(Float64Array.from(entries, ([, , value]) => value)) };
}

/** The largest residual of a solve, relative to the solution. */
function backwardError(ldl: SparseLdl, size: number, entries: Entry[]): number {
  const residual = Float64Array.from({ length: size }, (_, i) => noise(1, i));
  const x = residual.slice();
  ldl.solve(x);
  for (const [row, column, value] of entries) {
    residual[row] -= value * x[column];
    if (row !== column) residual[column] -= value * x[row];
  }
  return Math.max(...residual.map(Math.abs)) / Math.max(1, ...x.map(Math.abs));
}

test("Bᵀ D B has the inertia of D, by Sylvester's law, and is solved to rounding", () => {
  const blocks = fc.array(fc.constantFrom("positive", "negative", "pair"), {
    minLength: 1,
    maxLength: 80,
    size: "max",
  });
  fc.assert(
    fc.property(blocks, fc.nat(), fc.integer({ min: 0, max: 2 }), (kinds, seed, links) => {
      let draws = 0;
      const random = (): number => noise(seed, draws++);
      const size = kinds.length + kinds.filter((kind) => kind === "pair").length;
      const label = Array.from({ length: size }, (_, i) => [random(), i])
        .sort(([a], [b]) => a - b)
        .map(([, i]) => i);
      // A row of B, which is triangular with a unit diagonal before its columns are shuffled.
      const rowOf = (i: number): [number, number][] => [
        [label[i], 1],
        ...Array.from({ length: Math.min(i, links) }, (): [number, number] => [
          label[Math.floor(Math.abs(random()) * 1e6) % i],
          0.4 * random(),
        ]),
      ];
      const entries: Entry[] = [];
      const addProduct = (left: [number, number][], right: [number, number][], factor: number): void => {
        for (const [i, a] of left) for (const [j, b] of right) entries.push([i, j, (i === j ? 2 : 1) * factor * a * b]);
      };
      let next = 0;
      for (const kind of kinds) {
        const row = rowOf(next++);
        addProduct(row, kind === "pair" ? rowOf(next++) : row, (kind === "negative" ? -1 : 1) * Math.exp(random()));
      }
      const { ldl, inertia } = factored(size, entries);
      const countBut = (other: string): number => kinds.filter((kind) => kind !== other).length;
      expect(inertia).toEqual({ positive: countBut("negative"), negative: countBut("positive"), zero: 0 });
      expect(backwardError(ldl, size, entries)).toBeLessThan(1e-9);
    }),
    { seed: 5, numRuns: 300 },
  );
});

test("a path with a zero diagonal has a zero eigenvalue exactly when its length is odd", () => {
  for (const size of [1, 2, 7, 200, 201]) {
    const entries = Array.from({ length: size - 1 }, (_, i): Entry => [i + 1, i, 1]);
    expect(factored(size, entries).inertia).toEqual({ positive: size >> 1, negative: size >> 1, zero: size % 2 });
  }
});

test("a dense row that comes first makes no fill", () => {
  const size = 3000;
  const entries = Array.from({ length: size - 1 }, (_, i): Entry[] => [
    [i + 1, i + 1, 4],
    [i + 1, i, -1],
    [i + 1, 0, 0.5],
  ]).flat();
  const { ldl, inertia } = factored(size, entries);
  expect(inertia).toEqual({ positive: size - 1, negative: 1, zero: 0 });
  expect(ldl.fill).toBeLessThan(2 * size);
  expect(backwardError(ldl, size, entries)).toBeLessThan(1e-11);
});

test("the order of a grid has less than half the fill of its band", () => {
  const side = 50;
  const entries: Entry[] = [];
  for (let i = 0; i < side * side; i++) {
    entries.push([i, i, 4]);
    if (i % side > 0) entries.push([i, i - 1, -1]);
    if (i >= side) entries.push([i, i - side, -1]);
  }
  expect(factored(side * side, entries).ldl.fill).toBeLessThan(side ** 3 / 2);
});
