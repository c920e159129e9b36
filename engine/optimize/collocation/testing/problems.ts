/** Smooth optimal control problems, for the tests and the benchmark. */
import { library } from "../../../../blocks/index.ts";
import type { Diagram } from "../../../diagram/diagram.ts";
import { compile } from "../../../index.ts";
import type { SolverName } from "../../../nlp/solve.ts";
import { diagramOf } from "../../../testing/run.ts";
import type { MethodResult } from "../../method.ts";
import { type Judged, Problem } from "../../problem.ts";
import { collocation } from "../collocation.ts";

type Params = NonNullable<Diagram["blocks"][string]["params"]>;

/** Equations in a block `s`. The control feeds its input u, and the costs and constraints are on expressions in it. */
export interface Posed {
  source: string;
  stop?: number;
  control?: Params;
  running?: string;
  final?: string;
  constraints?: [string, Params][];
  optimizer?: Params;
  parameters?: Diagram["parameters"];
  designs?: Params[];
}

export function pose(posed: Posed): Diagram {
  const { source, stop = 1, control, constraints = [], optimizer = {}, parameters = {}, designs = [] } = posed;
  const lines = source.split(";").map((line) => line.trim());
  const blocks: Diagram["blocks"] = { plan: { type: "optimizer", params: optimizer } };
  const wires: [string, string][] = [];
  const watch = (name: string, type: string, params: Params, formula: string): void => {
    lines.push(`output ${name} = ${formula}`);
    blocks[name] = { type, params };
    wires.push([`s.${name}`, `${name}.u`]);
  };
  if (control) {
    lines.push("input u");
    blocks.push = { type: "control", params: control };
    wires.push(["push.y", "s.u"]);
  }
  for (const kind of ["running", "final"] as const) if (posed[kind]) watch(kind, "cost", { kind }, posed[kind]);
  for (const [index, [formula, params]] of constraints.entries()) watch(`limit${index}`, "constraint", params, formula);
  for (const params of designs) blocks[`tune_${params.parameter}`] = { type: "design-parameter", params };
  blocks.s = { type: "equations", params: { source: lines } };
  return diagramOf({ parameters, blocks, wires, simulation: { stop, rtol: 1e-9, atol: 1e-11 } });
}

export function endsAt(formula: string, value: number): [string, Params] {
  return [formula, { at: "final", min: value, max: value }];
}

export function problemOf(diagram: Diagram, nlpSolver: SolverName = "built-in"): Problem {
  const { model, diagnostics } = compile(diagram, library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  return new Problem({ ...model, optimizers: model.optimizers.map((settings) => ({ ...settings, nlpSolver })) });
}

export function solved(diagram: Diagram, solver?: SolverName): Judged & MethodResult & { iterations: number } {
  const problem = problemOf(diagram, solver);
  let iterations = 0;
  const result = collocation(problem, { iterate: () => ++iterations < 2000, report() {}, isCancelled: () => false });
  return { ...(problem.judge(result.x) as Judged), ...result, iterations };
}

export const CART = "coordinate q = 0, 0; kinetic = der(q)^2 / 2; force(q) = u";

/** The cost is 4 / (9 wall) for a wall of at most 1/6. */
export function brysonDenham(intervals: number, control: Params = {}): Diagram {
  return pose({
    source: CART.replace("0, 0", "0, 1"),
    control,
    running: "u^2 / 2",
    constraints: [["q", { max: 1 / 9 }], endsAt("q", 0), endsAt("der(q)", -1)],
    optimizer: { intervals },
  });
}

/** Full force for 2 s, and full braking for 2 s. */
export function minimumTime(intervals: number): Diagram {
  return pose({
    source: CART,
    control: { min: -1, max: 1 },
    final: "t",
    constraints: [endsAt("q", 4), endsAt("der(q)", 0)],
    optimizer: { intervals, horizon: [0.5, 20] },
  });
}

/** The final cost is the Riccati equation's steady solution, [√3 1; 1 √3], so the least cost is √3 at any horizon. */
export function regulator(intervals: number): Diagram {
  return pose({
    source: CART.replace("0, 0", "1, 0"),
    stop: 3,
    control: {},
    running: "q^2 + der(q)^2 + u^2",
    final: "sqrt(3) * (q^2 + der(q)^2) + 2 * q * der(q)",
    optimizer: { intervals },
  });
}

/** The cost is (1 + k²) / (2 (k − 1)), least at k = 1 + √2. */
export function tunedGain(): Diagram {
  return pose({
    source: "state x = 1; der(x) = x - k * x",
    stop: 12,
    running: "x^2 + (k * x)^2",
    parameters: { k: 5 },
    designs: [{ parameter: "k", min: 1.1, max: 20 }],
  });
}

/** A pendulum on a cart, whose mass matrix varies, from hanging to upright. */
export function swingUp(intervals: number): Diagram {
  return pose({
    source: `coordinate q = 0, 0; coordinate a = 0, 0; force(q) = u; potential = -0.3 * 9.81 * 0.5 * cos(a);
      kinetic = 1.3 * der(q)^2 / 2 + 0.15 * cos(a) * der(q) * der(a) + 0.075 * der(a)^2 / 2`,
    stop: 2,
    control: { min: -20, max: 20, times: [0, 0.5, 1], values: [4, -6, 2] },
    running: "u^2",
    constraints: [
      ["q", { min: -1, max: 1 }],
      endsAt("a", Math.PI),
      ...["q", "der(q)", "der(a)"].map((at) => endsAt(at, 0)),
    ],
    optimizer: { intervals },
  });
}

/** A semi-active damper on the classical quarter car. The bump's edges fall inside control intervals. */
export function quarterCar(intervals: number): Diagram {
  return diagramOf({
    blocks: {
      body: { type: "mass", params: { m: 400 } },
      wheel: { type: "mass", params: { m: 40 } },
      strut: { type: "spring-damper", params: { k: 20_000 } },
      tyre: { type: "spring-damper", params: { k: 200_000 } },
      road: { type: "road", params: { speed: 15, start: 1, length: 1.5, height: 0.08 } },
      damper: { type: "control", params: { min: 500, max: 4000, initial: 1500 } },
      square: { type: "equations", params: { source: ["input a, F", "output y = a^2 + (F / 2000)^2"] } },
      comfort: { type: "cost" },
      plan: { type: "optimizer", params: { intervals } },
    },
    wires: [
      ["body.p", "strut.a"],
      ["wheel.p", "strut.b"],
      ["wheel.p", "tyre.a"],
      ["road.p", "tyre.b"],
      ["damper.y", "strut.c"],
      ["body.a", "square.a"],
      ["tyre.F", "square.F"],
      ["square.y", "comfort.u"],
    ],
    simulation: { stop: 0.97, rtol: 1e-9, atol: 1e-11 },
  });
}
