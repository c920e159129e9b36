import { describe, expect, test } from "vitest";
import { run, tryRun, valuesAt } from "../../engine/testing/run.ts";
import { block, expectRefusal, formula, near, trace } from "../testing/rigs.ts";
import { car } from "./assemblies/cars.ts";
import {
  G,
  idealised,
  longitudinalGrip,
  onRoad,
  onTrack,
  perWheel,
  plus,
  SOLVERS,
  STEPPED,
  tuned,
  withDriver,
} from "./testing/drives.ts";

const [m, a, b, h, R] = [1093.3, 1.1562, 1.4227, 0.57487, 0.344];
const L = a + b;
const LOADS = perWheel("car.Fz", 4);

describe.each(SOLVERS)("the car, under $solver,", (simulation) => {
  test("shares its weight and that of a payload by the lever rule", () => {
    const [payload, ahead] = [80, -1];
    const loaded = plus(
      onTrack(car, { brake: "(t > 3) * 1e6" }, simulation),
      { boot: block("spatial-body", { m: payload, centre: [ahead, 0, 0.35], g: G }) },
      "boot.p car.frame",
    );
    const [frontLeft, frontRight, rearLeft, rearRight] = valuesAt(loaded, 3, ...LOADS);
    const front = (G * (m * b + payload * (b + ahead))) / L;
    expect((frontLeft + frontRight) / front).toBeCloseTo(1, 2);
    expect((rearLeft + rearRight) / (G * (m + payload) - front)).toBeCloseTo(1, 2);
    expect(frontLeft).toBeCloseTo(frontRight, 3);
  });

  test("stops on locked wheels in the distance that sliding friction gives", () => {
    const rig = onTrack(tuned(idealised(car), { speed: 20 }), { brake: "1e8", lever: "0" }, simulation);
    const [start, end] = trace(rig, [0, 2.5], "car/sprung.x");
    expect((end - start) / (20 ** 2 / (2 * G * longitudinalGrip(1)))).toBeCloseTo(1, 1.7);
  });

  test("stays put on a slope of 30%, with its weight shifted downhill", () => {
    const rig = onRoad(onTrack(car, { brake: "5e6" }, simulation), block("course", { segments: [[100, 0, 0.3]] }));
    const signals = ["car/sprung.x", "car/front/leftBrake.locked", ...LOADS];
    const result = run(
      { ...rig, simulation: { ...simulation, step: 0.002, stop: 12 } },
      { at: [0, 8, 12], signals },
    ).signals;
    const [start, settled, end] = result["car/sprung.x"];
    expect(Math.abs(settled - start)).toBeLessThan(0.03);
    expect(Math.abs(end - settled)).toBeLessThan(1e-5);
    expect(result["car/front/leftBrake.locked"][2]).toBe(1);
    const front = (m * G * (b - 0.3 * h)) / (L * Math.hypot(1, 0.3));
    expect((2 * result["car.Fz[1]"][2]) / front).toBeCloseTo(1, 1.7);
  });
});

test("the car starts at rest in its springs", () => {
  const [front, rear] = [b, a].map((arm) => (m * G * arm) / (2 * L));
  expect(valuesAt(onTrack(car, {}), 0.3, ...LOADS)).toEqual(near([front, front, rear, rear]));
});

test("it stays put across a banked road, and slides down one that is too slippery", () => {
  const parked = onTrack(car, { brake: "5e6" });
  const banked = block("course", { segments: [[100, 0, 0, 0.3]] });
  const [settled, end] = trace(onRoad(parked, banked), [8, 10], "car/sprung.y");
  expect(Math.abs(end - settled)).toBeLessThan(2e-5);
  const ice = block("friction-patch", { start: -50, length: 100, grip: 0.2 });
  expect(trace(onRoad(parked, banked, ice), [2], "car/sprung.y")[0]).toBeLessThan(-1);
});

test("unbraked, it rolls down a slope as its mass and its wheels' inertia say", () => {
  const rig = onRoad(onTrack(idealised(car), { lever: "0" }), block("course", { segments: [[100, 0, -0.1]] }));
  const [early, late] = trace(rig, [2, 4], "car.speed");
  const turning = (4 * 1.7 + 0.05 * 3.9 ** 2) / R ** 2;
  expect((late - early) / 2).toBeCloseTo((m * G * Math.sin(Math.atan(0.1))) / (m + turning), 2);
});

test.each([
  { which: "as it is", vehicle: car, speed: 15, cornering: [21.92, 21.92], within: 0.03 },
  { which: "idealised", vehicle: idealised(car), speed: 25, cornering: [12, 21.92], within: 0.005 },
])("$which, its steady yaw rate is that of the single-track formula", ({ vehicle, speed, cornering, within }) => {
  const steered = onTrack(tuned(vehicle, { speed, cornering }), { steer: "0.08" });
  const [v, delta, yawRate] = valuesAt(
    withDriver(steered, { speed }),
    5,
    "car.speed",
    "car/steering.delta",
    "car.yawRate",
  );
  const understeer = (1 / cornering[0] - 1 / cornering[1]) / G;
  expect(Math.abs(yawRate / ((v * delta) / (L + understeer * v ** 2)) - 1)).toBeLessThan(within);
});

test("in a bend, the wheel loads balance the overturning moment and the wheels' gyroscopic one", () => {
  const rig = withDriver(onTrack(tuned(car, { speed: 15 }), { steer: "0.7 * min(1, t)" }), { speed: 15 });
  const [ay, roll, ...Fz] = valuesAt(rig, 5, "car.ay", "car.roll", ...LOADS);
  const moment = ((Fz[1] - Fz[0]) * 1.3868 + (Fz[3] - Fz[2]) * 1.364) / 2;
  expect(ay).toBeGreaterThan(3);
  expect(moment / (m * h * (ay + G * Math.sin(roll)) + (4 * 1.7 * ay) / R)).toBeCloseTo(1, 2);
});

describe.each([1, 0.4])("with anti-lock on a road of grip %d,", (grip) => {
  test("it stops within 10% of the friction limit, and no wheel locks before the end", () => {
    const speed = 25 * Math.sqrt(grip);
    const braked = plus(
      onTrack(tuned(idealised(car), { speed }), { lever: "0" }),
      { pedal: formula("1.2e7"), abs: block("anti-lock", { band: [0.08 * grip, 0.15 * grip] }) },
      "pedal.y abs.demand, car.speed abs.speed, car.spin abs.spin, abs.pressure car.brake",
    );
    const rig = onRoad(
      braked,
      block("course", { segments: [[200, 0]] }),
      block("friction-patch", { start: -10, length: 200, grip }),
    );
    const signals = ["car/sprung.x", "car.speed", ...perWheel("car.spin", 4)];
    const result = run({ ...rig, simulation: { ...STEPPED, stop: 4.2 } }, { signals }).signals;
    const limit = speed ** 2 / (2 * G * 1.1739 * grip);
    const distance = Math.max(...result["car/sprung.x"]);
    expect(distance).toBeGreaterThan(limit);
    expect(distance).toBeLessThan(1.1 * limit);
    const rolling = signals.slice(2).flatMap((name) => result[name].filter((_, row) => result["car.speed"][row] > 3));
    expect(Math.min(...rolling)).toBeGreaterThan(1);
  });
});

test("it pulls away, shifts up and accelerates as its engine map and gearing say", () => {
  const rig = onTrack(idealised(car), { throttle: "0.6" });
  const signals = ["car.speed", "car/drive/gearbox.gear", "car/drive/engine.w", "car/drive/engine.T"];
  const result = run({ ...rig, simulation: { ...STEPPED, stop: 9.1 } }, { at: [8.9, 9, 9.1], signals }).signals;
  const [speed, gear, w, T] = signals.map((name) => result[name]);
  expect(gear).toEqual([3, 3, 3]);
  const ratio = (1.4 * 3.9) / R;
  expect(w[1] / (ratio * speed[1])).toBeCloseTo(1.01, 1.7);
  const mass = m + (4 * 1.7 + 0.05 * 3.9 ** 2) / R ** 2 + 0.16 * ratio ** 2;
  expect((speed[2] - speed[0]) / 0.2 / ((T[1] * ratio) / mass)).toBeCloseTo(1, 1.7);
});

test("the lever selects reverse and neutral, and limits the gear", () => {
  const after = (lever: string): number[] =>
    valuesAt(onTrack(car, { throttle: "0.4", lever }), 4, "car.speed", "car/drive/gearbox.gear");
  expect(after("0")).toEqual(near([0, 0]));
  const [[backward, reverse], [forward, first]] = [after("-1"), after("1")];
  expect([reverse, first]).toEqual([-1, 1]);
  expect(Math.min(-backward, forward)).toBeGreaterThan(4);
});

test("over a crest its wheels leave the road, carry nothing, and it falls freely", () => {
  const crest = block("course", {
    segments: [
      [15, 0, 0],
      [100, 0, -0.25],
    ],
    transition: 2,
  });
  const rig = onRoad(onTrack(tuned(idealised(car), { speed: 30 }), { lever: "0" }), crest);
  const [az, ...forces] = valuesAt(rig, 1.3, "car.az", "car/front/left.Fx", "car/rear/right.Fy", ...LOADS);
  expect(forces).toEqual(near([0, 0, 0, 0, 0, 0], 9));
  expect(az).toBeCloseTo(-G, -0.3);
});

test("a wheel starts to climb a kerb when its rim meets the edge, or with rim = 0 when its centre does", () => {
  const kerb = block("road-obstacle", { shape: "kerb", start: 2, height: 0.05, side: "left" });
  const meetsAt = (rim: number): number => {
    const rig = onRoad(onTrack(tuned(idealised(car), { speed: 2, rim }), { lever: "0" }), kerb);
    const { time, signals } = run({ ...rig, simulation: { ...STEPPED, stop: 0.5 } }, { signals: ["car.Fz[1]"] });
    return a + 2 * time[signals["car.Fz[1]"].findIndex((load) => load > 3000)];
  };
  expect([meetsAt(1), meetsAt(0)]).toEqual(near([2 - Math.sqrt(R ** 2 - (R - 0.05) ** 2), 2], 1.6));
});

test("the driver follows a circle at the speed asked for, and then stops and holds the car", () => {
  const driven = withDriver(onTrack(tuned(car, { speed: 10 }), {}), {});
  const asked = plus(driven, { goal: formula("15 * (t < 10)") }, "goal.y driver.speed");
  const rig = onRoad(
    asked,
    block("course", {
      segments: [
        [10, 0],
        [300, 1 / 60],
      ],
    }),
  );
  const signals = ["car.speed", "car/sprung.x", "car/sprung.y"];
  const result = run({ ...rig, simulation: { ...STEPPED, stop: 17 } }, { at: [9.9, 17], signals }).signals;
  const [speed, x, y] = signals.map((name) => result[name]);
  expect(speed).toEqual(near([15, 0], 1));
  expect(Math.hypot(x[0] - 10, y[0] - 60)).toBeCloseTo(60, 0.7);
});

test("a car that overturns stops the run, and a wrong number of pressures is refused", () => {
  const tall = onTrack(tuned(car, { speed: 25, h: 1.2 }), { steer: "2" });
  expect(tryRun(tall, { at: [] }).diagnostics).toMatchObject([
    { block: "car/sprung", message: expect.stringContaining("overturned") },
  ]);
  expectRefusal(onTrack(car, { brake: "[1, 2]" }), "no entry for this wheel", "car/rear/leftBrake");
});
