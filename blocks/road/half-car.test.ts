import { expect, test } from "vitest";
import { run, valuesAt } from "../../engine/testing/run.ts";
import { block, near, trace, wires } from "../testing/rigs.ts";
import { distances, reading } from "./testing/rigs.ts";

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
