/** The cost and its adjoint gradient for a semi-active damper on a wheel that leaves the road, beside one plain run. */
import { library } from "../blocks/index.ts";
import type { Diagram } from "../engine/diagram/diagram.ts";
import { compile } from "../engine/index.ts";
import { Shooting } from "../engine/optimize/gradient/shooting.ts";
import { Problem } from "../engine/optimize/problem.ts";
import { record } from "../engine/sensitivity/recording.ts";
import { type Measurement, median, timed } from "./measure.ts";

function quarterCar(intervals: number): Diagram {
  const joins =
    "body.p strut.a, wheel.p strut.b, wheel.p tyre.a, road.p tyre.b, damper.y strut.c, body.a square.u, square.y comfort.u";
  return {
    saltus: 1,
    blocks: {
      body: { type: "mass", params: { m: 320, g: 9.81 } },
      wheel: { type: "mass", params: { m: 38, g: 9.81 } },
      strut: { type: "spring-damper", params: { k: 21_000, length: (320 * 9.81) / 21_000 } },
      tyre: { type: "contact", params: { e: 0.5 } },
      road: { type: "road", params: { speed: 14, start: 2, length: 1.2, height: 0.1 } },
      damper: { type: "control", params: { min: 300, max: 5000, initial: 1200 } },
      square: { type: "equations", params: { source: ["input u", "output y = u^2"] } },
      comfort: { type: "cost" },
      plan: { type: "optimizer", params: { intervals } },
    },
    wires: joins.split(", ").map((pair) => pair.split(" ") as [string, string]),
    simulation: { stop: 1 },
  };
}

function measure(intervals: number): Measurement {
  const { model, diagnostics } = compile(quarterCar(intervals), library);
  if (!model) throw new Error(diagnostics[0].message);
  const problem = new Problem(model);
  const shooting = new Shooting(problem, () => false);
  const simulate = (): unknown =>
    record(model, { ...problem.inputsOf(problem.start), signals: problem.signals, at: [1] });
  const differentiate = (): unknown => shooting.shoot(problem.start, [1])?.gradient(new Map([[0, Float64Array.of(1)]]));
  // In turns, so that a change in the machine's load falls on both.
  const turns = Array.from({ length: 15 }, () => [timed(simulate), timed(differentiate)]);
  const [plain, gradient] = [0, 1].map((which) => median(turns.map((turn) => turn[which])));
  return {
    name: `cost and gradient by ${intervals} controls`,
    value: gradient,
    unit: "ms",
    aim: Number((5 * plain).toPrecision(3)),
    baseline: { name: "one run of the same plan", value: plain },
  };
}

export default async function gradients(): Promise<Measurement[]> {
  return [20, 200].map(measure);
}
