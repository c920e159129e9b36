import { attempt, fail } from "../diagnostic.ts";
import { maxAbs } from "../linalg/dense.ts";
import type { Triplets } from "../linalg/ordering.ts";
import { type IpoptLibrary, loadIpopt, type Pointer } from "./ipopt-library.ts";
import type { Nlp, NlpIteration, NlpSettings, NlpSolver, NlpStatus } from "./nlp.ts";

/** By Ipopt's return code. Every other one is `stalled`. */
const STATUSES: Record<number, NlpStatus> = {
  0: "optimal",
  1: "acceptable",
  2: "infeasible",
  4: "unbounded",
  5: "stopped",
  6: "optimal",
  [-1]: "iteration-limit",
  [-13]: "undefined",
};

export function hasIpopt(): boolean {
  return attempt([], loadIpopt) !== undefined;
}

export const ipopt: NlpSolver = (nlp, start, settings) => {
  const library = loadIpopt();
  // Ipopt 3.11 cannot be told to ignore this file without printing to standard output.
  if (process.getBuiltinModule("node:fs").existsSync("ipopt.opt")) {
    fail(
      'Ipopt would obey the "ipopt.opt" in the working folder, which can make it write files. Move it, or work elsewhere.',
    );
  }
  const [size, count] = [nlp.lower.length, nlp.constraintLower.length];
  const thrown: unknown[] = [];
  let iterations = 0;
  const callbacks = registerCallbacks(library, nlp, thrown, (now) => {
    iterations = now.iteration;
    return settings.onIteration?.(now) ?? true;
  });
  const orNull = (bounds: Float64Array): Float64Array | null => (count > 0 ? bounds : null);
  const problem = library.create(
    ...[size, nlp.lower, nlp.upper, count, orNull(nlp.constraintLower), orNull(nlp.constraintUpper)],
    ...[nlp.jacobianPattern.rows.length, nlp.hessianPattern.rows.length, 0, ...callbacks.slice(0, 5)],
  );
  try {
    if (!problem) throw new RangeError("Ipopt does not take a program without unknowns, or with constant constraints.");
    library.onIteration(problem, callbacks[5]);
    configure(library, problem, settings, start.multipliers !== undefined);
    const x = start.x.slice();
    const constraints = start.multipliers?.constraints.slice() ?? new Float64Array(count);
    const [below, above] = [-1, 1].map((side) =>
      x.map((_, i) => Math.max(0, side * (start.multipliers?.bounds[i] ?? 0))),
    );
    const code = library.solve(problem, x, null, new Float64Array(1), orNull(constraints), below, above, null);
    if (thrown.length > 0) throw thrown[0];
    return {
      status: STATUSES[code] ?? "stalled",
      x,
      objective: nlp.values(x, new Float64Array(count)),
      multipliers: { constraints, bounds: above.map((value, i) => value - below[i]) },
      iterations,
    };
  } finally {
    if (problem) library.free(problem);
    for (const callback of callbacks) library.unregister(callback);
  }
};

function configure(library: IpoptLibrary, problem: Pointer, settings: NlpSettings, isWarm: boolean): void {
  library.setInteger(problem, "print_level", 0);
  library.setText(problem, "sb", "yes");
  library.setText(problem, "honor_original_bounds", "yes");
  library.setInteger(problem, "max_iter", Math.min(settings.maxIterations, 2 ** 31 - 1));
  library.setNumber(problem, "tol", settings.tolerance);
  library.setNumber(problem, "acceptable_tol", 100 * settings.tolerance);
  library.setNumber(problem, "mu_init", settings.barrier);
  library.setNumber(problem, "bound_relax_factor", settings.boundRelaxation);
  if (!isWarm) return;
  library.setText(problem, "warm_start_init_point", "yes");
  for (const push of ["bound_push", "bound_frac", "slack_bound_push", "slack_bound_frac", "mult_bound_push"])
    library.setNumber(problem, `warm_start_${push}`, settings.push);
}

/** In the order that CreateIpoptProblem takes them, and then the one for iterations. */
function registerCallbacks(
  library: IpoptLibrary,
  nlp: Nlp,
  thrown: unknown[],
  onIteration: (now: NlpIteration) => boolean,
): bigint[] {
  const { read, write } = library;
  const size = nlp.lower.length;
  const [objective, gradient] = [new Float64Array(1), new Float64Array(size)];
  const constraints = new Float64Array(nlp.constraintLower.length);
  const [jacobian, hessian] = [nlp.jacobianPattern, nlp.hessianPattern].map(
    ({ rows }) => new Float64Array(rows.length),
  );
  let x: Float64Array | undefined;
  let isKnown = { values: false, derivatives: false };
  const moveTo = (point: Pointer, isNew: boolean): Float64Array => {
    if (x && !isNew) return x;
    isKnown = { values: false, derivatives: false };
    x = read(point, size);
    return x;
  };
  const deliver = (out: Pointer, values: Float64Array): boolean => {
    write(out, values);
    return Number.isFinite(maxAbs(values));
  };
  const value = (point: Pointer, isNew: boolean, out: Pointer, values: Float64Array): boolean => {
    const at = moveTo(point, isNew);
    if (!isKnown.values) objective[0] = nlp.values(at, constraints);
    isKnown.values = true;
    return deliver(out, values);
  };
  const derivative = (point: Pointer, isNew: boolean, out: Pointer, values: Float64Array): boolean => {
    const at = moveTo(point, isNew);
    if (!isKnown.derivatives) nlp.derivatives(at, gradient, jacobian);
    isKnown.derivatives = true;
    return deliver(out, values);
  };
  const describe = (pattern: Triplets, rows: Pointer, columns: Pointer): boolean => {
    write(rows, pattern.rows);
    write(columns, pattern.columns);
    return true;
  };
  // An exception must not unwind through C. It is kept, and every later call fails, which ends the solve.
  const register = (kind: Parameters<IpoptLibrary["register"]>[0], callback: (...parts: never[]) => boolean): bigint =>
    library.register(kind, (...parts) => {
      try {
        return thrown.length === 0 && callback(...parts) ? 1 : 0;
      } catch (error) {
        thrown.push(error);
        return 0;
      }
    });
  return [
    register("objective", (_n, point, isNew, out) => value(point, isNew, out, objective)),
    register("constraints", (_n, point, isNew, _m, out) => value(point, isNew, out, constraints)),
    register("gradient", (_n, point, isNew, out) => derivative(point, isNew, out, gradient)),
    register("jacobian", (_n, point, isNew, _m, _entries, rows, columns, out) =>
      rows ? describe(nlp.jacobianPattern, rows, columns) : derivative(point, isNew, out, jacobian),
    ),
    register("hessian", (_n, point, isNew, weight, count, multipliers, _areNew, _entries, rows, columns, out) => {
      if (rows) return describe(nlp.hessianPattern, rows, columns);
      if (hessian.length > 0) nlp.hessian(moveTo(point, isNew), weight, read(multipliers, count), hessian);
      return deliver(out, hessian);
    }),
    register("iteration", (mode, iteration, cost, infeasibility, _dual, barrier) =>
      onIteration({ iteration, objective: cost, infeasibility, barrier, isRestoring: mode === 1 }),
    ),
  ];
}
