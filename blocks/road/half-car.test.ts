import { expect, test } from "vitest";
import { sensitivities } from "../../engine/sensitivity/sensitivity.ts";
import { diagramOf, run, valuesAt } from "../../engine/testing/run.ts";
import { library } from "../index.ts";
import { block, near, trace, wires } from "../testing/rigs.ts";
import { distances, reading, withContent } from "./testing/rigs.ts";

const CAR = { m: 500, a: 1, b: 1.5, mWheel: 30, kTyre: 160_000, kFront: 24_000, cFront: 1500 };

test("it rests with its static loads, also where the road is raised under one wheel", () => {
  const rig = reading([block("road-obstacle", { shape: "kerb", start: -1, height: 0.1 })], block("half-car", CAR));
  const names = ["p.loadFront", "p.loadRear", "p.z", "p.pitch", "p.travelFront"];
  expect(valuesAt(rig, 2, ...names)).toEqual(near([330 * 9.81, 230 * 9.81, 0.06, -0.04, 0]));
});

test("an actuator lifts its end of the body by force over stiffness", () => {
  const blocks = { car: block("half-car", CAR), push: block("constant", { value: 1200 }) };
  const values = valuesAt({ blocks, wires: wires("push.y car.uFront") }, 20, "car.travelFront", "car.travelRear");
  expect(values).toEqual(near([-0.05, 0]));
});

test("with J = m a b its front is a quarter car on the road block", () => {
  const bump = { start: 2, length: 2, height: 0.03 };
  const half = reading([block("road-obstacle", bump)], block("half-car", { ...CAR, J: 750, speed: 10, radius: 0 }));
  const quarter = {
    blocks: {
      body: block("mass", { m: 300 }),
      strut: block("spring-damper", { k: 24_000, c: 1500 }),
      wheel: block("mass", { m: 30 }),
      tyre: block("spring-damper", { k: 160_000 }),
      road: block("road", { ...bump, shape: "bump", speed: 10 }),
    },
    wires: wires("body.p strut.a, strut.b wheel.p, wheel.p tyre.a, tyre.b road.p"),
  };
  const times = distances(0.1, 1.5, 15);
  expect(trace(half, times, "p.x[3]")).toEqual(near(trace(quarter, times, "wheel.x"), 8));
});

test("a wheel leaves the road over a hole, and its tyre never pulls", () => {
  const hole = block("road-obstacle", { shape: "cleat", start: 3, length: 1.5, height: -0.1 });
  const rig = reading([hole], block("half-car", { speed: 15, cTyre: 200 }));
  const loads = run({ ...rig, simulation: { stop: 1, rtol: 1e-7 } }).signals["p.loadFront"];
  expect(Math.min(...loads)).toBeCloseTo(0, 3);
});

test("derivatives by the road's parameters and the wheel's radius agree with differences", () => {
  const layers = [
    block("road-obstacle", { shape: "pothole", start: "start", length: 0.6, height: 0.02 }),
    block("road-profile", { file: "a.csv", start: "start / 2" }),
  ];
  const parameters = { start: 0.7, radius: 0.3 };
  const rig = reading(layers, block("half-car", { speed: 6, radius: "radius" }));
  const diagram = diagramOf(withContent({ ...rig, parameters, simulation: { stop: 0.2 } }, "0,0\n0.1,0.01\n0.3,0"));
  const options = { at: [0.2], signals: ["p.z"] };
  const { inputs, diagnostics } = sensitivities(diagram, library, { ...options, inputs: Object.keys(parameters) });
  const ratios = Object.entries(parameters).map(([name, value], index) => {
    const [above, below] = [1e-4, -1e-4].map(
      (shift) => run(diagram, { ...options, parameters: { [name]: value + shift } }).signals["p.z"][0],
    );
    return (2e-4 * inputs[index].derivatives[0][0]) / (above - below);
  });
  expect([ratios, diagnostics]).toEqual([near([1, 1], 2), []]);
});
