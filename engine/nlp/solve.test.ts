import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { noise } from "../symbolic/operations.ts";
import { hasIpopt } from "./ipopt.ts";
import type { NlpIteration, NlpResult } from "./nlp.ts";
import { type NlpOptions, solveNlp } from "./solve.ts";
import { HOCK_SCHITTKOWSKI } from "./testing/hock-schittkowski.ts";
import { programOf, violationOf, type Written } from "./testing/written-program.ts";

const close = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 6));

afterEach(() => vi.unstubAllEnvs());

test.each(Object.entries(HOCK_SCHITTKOWSKI))("it reaches the optimum of Hock-Schittkowski %s", (_, example) => {
  const [nlp, start] = programOf(example);
  const { status, objective, x } = solveNlp(nlp, start);
  expect(status).toBe("optimal");
  expect(violationOf(nlp, x)).toBeLessThan(1e-6);
  expect(Math.abs(objective - example.optimum)).toBeLessThan(
    (example.accuracy ?? 1e-6) * Math.max(1, Math.abs(example.optimum)),
  );
});

for (const solver of ["built-in", "ipopt"] as const) {
  describe.skipIf(solver === "ipopt" && !hasIpopt())(solver, () => {
    const solve = (written: Written, options: NlpOptions = {}): NlpResult =>
      solveNlp(...programOf(written), { solver, ...options });

    test("multipliers are the slopes of the optimum, whatever the scaling", () => {
      const written = {
        minimize: "500*(x1^2 + x2^2 + (x3 - 3)^2)",
        zero: ["x1 - 1"],
        nonNegative: ["1000*(x2 - 2)"],
        upper: [Infinity, Infinity, 1],
        start: [5, 5, 0],
      };
      const sizes = { objective: 70, unknowns: Float64Array.of(3, 0.1, 20), constraints: Float64Array.of(0.2, 50) };
      for (const { x, multipliers } of [solve(written), solve(written, { sizes })]) {
        expect([...x]).toEqual(close(1, 2, 1));
        expect([multipliers.constraints[0] / 1000, multipliers.constraints[1]]).toEqual(close(-1, -2));
        expect([...multipliers.bounds].map((value) => value / 1000)).toEqual(close(0, 0, 2));
      }
    });

    test("equal bounds fix an unknown", () => {
      const { x } = solve({ minimize: "(x1 - x2)^2 + x2", lower: [-9, 2], upper: [9, 2], start: [0, 0] });
      expect([...x]).toEqual(close(2, 2));
      expect(x[1]).toBe(2);
    });

    test("constraints may repeat each other", () => {
      const zero = ["x1 + x2 + x3 - 3", "0.1*x1 + 0.1*x2 + 0.1*x3 - 0.3"];
      expect([...solve({ minimize: "x1^2 + x2^2 + x3^2", zero, start: [7, 0, 1] }).x]).toEqual(close(1, 1, 1));
    });

    test("it gets past Wächter and Biegler's example, where every Newton step runs into a bound", () => {
      const zero = ["x1^2 - x2 + 1", "x1 - x3 - 1"];
      const { status, x } = solve({ minimize: "x1", zero, lower: [-Infinity, 0, 0], start: [-3, 1, 1] });
      expect([status, ...x]).toEqual(["optimal", ...close(1, 2, 0)]);
    });

    test.each<[string, Written]>([
      ["discs apart", { minimize: "x1", nonNegative: ["1 - x1^2 - x2^2", "1 - (x1 - 3)^2 - x2^2"], start: [1, 1] }],
      ["a line outside a box", { minimize: "x1*x2", zero: ["x1 + x2 - 3"], lower: 0, upper: 1, start: [0, 0] }],
      ["no real root", { minimize: "x2^2", zero: ["x1^2 + x2^2 + 1"], start: [2, 1] }],
    ])("it finds infeasibility: %s", (_, written) => {
      expect(solve(written).status).toBe("infeasible");
    });

    test.each<[string, Written]>([
      ["a ray", { minimize: "-x1 - x2", zero: ["x1 - 2*x2"], start: [0, 0] }],
      ["a concave cost", { minimize: "x2 - x1^2", lower: 0, start: [1, 1] }],
    ])("it finds unboundedness: %s", (_, written) => {
      expect(solve(written).status).toBe("unbounded");
    });

    test("it steps back from where a function is undefined, and says so if that is the start", () => {
      expect([...solve({ minimize: "x1 - log(x1)", start: [10] }).x]).toEqual(close(1));
      expect(solve({ minimize: "x1 - log(x1)", start: [-1] }).status).toBe("undefined");
    });

    test.each([71, 74, 100, 106])("a warm start saves half the iterations on a changed problem %s", (number) => {
      const example = HOCK_SCHITTKOWSKI[number];
      const [changed, start] = programOf({ ...example, minimize: `${example.minimize} + 0.01*x1` });
      const [cold, warm] = [start, solve(example)].map((from) => solveNlp(changed, from, { solver }));
      expect(warm.objective / cold.objective).toBeCloseTo(1, 7);
      expect(warm.iterations).toBeLessThanOrEqual(cold.iterations / 2);
    });

    test("the callback and the limit stop it, and an exception passes through", () => {
      const example = HOCK_SCHITTKOWSKI[1];
      const stopped = solve(example, { onIteration: ({ iteration }) => iteration < 3 });
      expect(stopped).toMatchObject({ status: "stopped", iterations: 3 });
      expect(solve(example, { maxIterations: 3 })).toMatchObject({ status: "iteration-limit", x: stopped.x });
      expect(() => solve(example, { onIteration: () => expect.unreachable("from the callback") })).toThrow(
        "from the callback",
      );
    });
  });
}

test("from seeded random starts it nearly always ends at an optimum, some of them by way of restoration", () => {
  let draws = 0;
  const runs = Object.values(HOCK_SCHITTKOWSKI).flatMap((example) => {
    const [nlp, start] = programOf(example);
    return Array.from({ length: 4 }, () => {
      const steps: NlpIteration[] = [];
      const from = start.x.map((value) => value + 3 * (1 + Math.abs(value)) * noise(3, draws++));
      const { status, x } = solveNlp(nlp, { x: from }, { onIteration: (step) => steps.push(step) > 0 });
      if (status === "optimal") expect(violationOf(nlp, x)).toBeLessThan(1e-4);
      return { isOptimal: status === "optimal", wasRestored: steps.some(({ isRestoring }) => isRestoring) };
    });
  });
  const optimal = runs.filter(({ isOptimal }) => isOptimal);
  expect(optimal.length / runs.length).toBeGreaterThan(0.97);
  expect(optimal.filter(({ wasRestored }) => wasRestored).length).toBeGreaterThan(1);
});

test("the second-order correction keeps full steps along a curved constraint", () => {
  // Powell's example of the Maratos effect: the full step raises both the cost and the violation.
  const start = [Math.cos(0.1), Math.sin(0.1)];
  const violations: number[] = [];
  const { iterations } = solveNlp(
    ...programOf({ minimize: "2*(x1^2 + x2^2 - 1) - x1", zero: ["x1^2 + x2^2 - 1"], start }),
    {
      onIteration: ({ infeasibility }) => violations.push(infeasibility) > 0,
    },
  );
  expect(violations[1]).toBeLessThan(1e-4);
  expect(iterations).toBeLessThanOrEqual(3);
});

test("without relaxation no function is evaluated outside the bounds, and complementarity can be tightened", () => {
  const written = { minimize: "(x1 - 1)^2 + (x2 - 2)^2 + x1^1.5", lower: 0, start: [1, 1] };
  let result: NlpResult | undefined;
  for (let gap = 1; gap > 1e-10; gap /= 10) {
    const [nlp, start] = programOf({ ...written, nonNegative: [`${gap} - x1*x2`] });
    const values: typeof nlp.values = (x, out) => (Math.min(...x) < 0 ? expect.unreachable() : nlp.values(x, out));
    result = solveNlp({ ...nlp, values }, result ?? start, { boundRelaxation: 0 });
    expect(result.status).toBe("optimal");
  }
  expect([...(result?.x ?? [])]).toEqual(close(0, 2));
});

test("a program with nothing free is only checked", () => {
  const fixed = { minimize: "x1^2", lower: 2, upper: 2, start: [0] };
  const result = solveNlp(...programOf({ ...fixed, nonNegative: ["x1"] }));
  expect(result).toMatchObject({ status: "optimal", objective: 4 });
  expect(result.multipliers.bounds[0]).toBeCloseTo(-4, 6);
  expect(solveNlp(...programOf({ ...fixed, zero: ["x1"] })).status).toBe("infeasible");
});

test("crossed bounds and a start of the wrong size are refused", () => {
  expect(() => solveNlp(...programOf({ minimize: "x1", lower: 1, upper: 0, start: [0] }))).toThrow("Unknown 0");
  expect(() => solveNlp(programOf(HOCK_SCHITTKOWSKI[1])[0], { x: new Float64Array(3) })).toThrow("differ in size");
});

test("a missing Ipopt is an error with the remedy, and the built-in solver does without it", () => {
  vi.stubEnv("SALTUS_IPOPT", `${import.meta.dirname}/no-such-library.so`);
  const program = programOf(HOCK_SCHITTKOWSKI[71]);
  expect(hasIpopt()).toBe(false);
  expect(() => solveNlp(...program, { solver: "ipopt" })).toThrow(/install.*"built-in"/);
  expect(solveNlp(...program).status).toBe("optimal");
});

test.skipIf(!hasIpopt())("Ipopt is not let near an options file that happens to lie in the working folder", () => {
  const [home, folder] = [process.cwd(), mkdtempSync(join(tmpdir(), "saltus-"))];
  writeFileSync(join(folder, "ipopt.opt"), "output_file written.txt");
  process.chdir(folder);
  try {
    expect(() => solveNlp(...programOf(HOCK_SCHITTKOWSKI[71]), { solver: "ipopt" })).toThrow("ipopt.opt");
    expect(readdirSync(folder)).toEqual(["ipopt.opt"]);
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
});
