import { describe, expect, test } from "vitest";
import { tryRun, valuesAt } from "../../engine/testing/run.ts";
import { block, near } from "../testing/rigs.ts";
import { car, caravan } from "./assemblies/cars.ts";
import { semiTrailer, truck } from "./assemblies/trucks.ts";
import { G, onTrack, perWheel, SOLVERS, towing, tuned, withDriver } from "./testing/drives.ts";

describe.each(SOLVERS)("under $solver,", (simulation) => {
  test("the tractor and semi-trailer have the published static loads", () => {
    const kingpin = (G * 33_101 * 3.3656) / 7.7;
    const tractor = onTrack(tuned(truck, { nose: kingpin }), {}, simulation);
    const rig = towing(tractor, block("fifth-wheel", { load: kingpin }), semiTrailer);
    const [coupling, ...Fz] = valuesAt(
      rig,
      0.3,
      "coupling.F[3]",
      ...perWheel("car.Fz", 6),
      ...perWheel("trailer.Fz", 6),
    );
    const axles = [0, 2, 4, 6, 8, 10].map((left) => Fz[left] + Fz[left + 1]);
    // From OpenPBS, which takes g as 9.80665 m/s².
    const published = [141_884, 71_740, 83_326, 83_326, 60_909, 60_909, 60_909];
    expect([-coupling, ...axles].map((load) => (load * 9.80665) / G)).toEqual(near(published, -0.3));
  });
});

test("in a slow circle the caravan cuts in as geometry says", () => {
  const [speed, wheelbase, overhang, drawbar] = [1.5, 2.5789, 2.5 - 1.4227, 3.5];
  const driven = withDriver(onTrack(tuned(car, { speed }), { steer: "5 * min(1, t)" }), { speed });
  const rig = towing(driven, block("ball-hitch"), tuned(caravan, { speed }));
  const signals = ["car/steering.delta", "coupling.angle", "trailer.speed", "trailer.yawRate"];
  const [delta, angle, v, yawRate] = valuesAt(rig, 24, ...signals);
  const rearAxle = wheelbase / Math.tan(delta);
  const trailerAxle = Math.sqrt(rearAxle ** 2 + overhang ** 2 - drawbar ** 2);
  expect(v / yawRate / trailerAxle).toBeCloseTo(1, 1.7);
  expect(angle / (Math.atan(overhang / rearAxle) + Math.atan(drawbar / trailerAxle))).toBeCloseTo(1, 1.7);
});

test("a caravan on a car that was not levelled for it settles to the loads of the lever rule", () => {
  const rig = towing(onTrack(car, {}), block("ball-hitch"), caravan);
  const [ball, front, rear, axle] = valuesAt(rig, 4, "coupling.F[3]", "car.Fz[1]", "car.Fz[3]", "trailer.Fz[1]");
  const nose = (G * 1000 * 0.2) / 3.5;
  const onFront = (G * 1093.3 * 1.4227 - nose * (2.5 - 1.4227)) / 2.5789;
  const exact = [nose, onFront, G * 1093.3 + nose - onFront, G * 1000 - nose];
  expect([-ball, 2 * front, 2 * rear, 2 * axle].map((load, index) => load / exact[index])).toEqual(
    near([1, 1, 1, 1], 1.2),
  );
});

describe.each([
  { type: "ball-hitch", params: { load: 1000, pads: 50 }, limit: 50 + 0.15 * 0.025 * 1000 },
  { type: "fifth-wheel", params: { load: 1000 }, limit: 0.05 * 0.3 * 1000 },
])("the $type", ({ type, params, limit }) => {
  const twisted = (torque: number[]) => ({
    blocks: {
      ground: block("spatial-ground"),
      free: block("spatial-free-joint"),
      body: block("spatial-body", { m: 100, J: 10, g: 10 }),
      load: block("equations", { source: ["port p: spatial", `torque(p) = ${JSON.stringify(torque)}`] }),
      coupling: block(type, params),
    },
    wires: [
      ["ground.p", "free.base"],
      ["free.tip", "body.p"],
      ["body.p", "load.p"],
      ["ground.p", "coupling.a"],
      ["body.p", "coupling.b"],
    ] as [string, string][],
  });

  test("sticks below its friction torque, and slips against it above", () => {
    expect(valuesAt(twisted([0, 0, 0.9 * limit]), 0.2, "coupling.angle", "coupling.T")).toEqual(near([0, 0.9 * limit]));
    expect(valuesAt(twisted([0, 0, limit + 10]), 0.2, "coupling.angle", "coupling.T")).toEqual(near([-0.02, limit]));
  });

  test("is free in pitch, and only a fifth wheel passes roll on", () => {
    expect(valuesAt(twisted([0, 10, 0]), 0.2, "body.w[2]")).toEqual(near([0.2]));
    const [roll] = valuesAt(twisted([10, 0, 0]), 0.2, "body.R[3,2]");
    expect(roll).toBeCloseTo(type === "fifth-wheel" ? 10 / 3e6 : Math.sin(0.02), 8);
  });
});

test("a trailer that starts away from the hitch is refused", () => {
  const rig = towing(onTrack(car, {}), block("ball-hitch"), tuned(caravan, { behind: 4 }));
  expect(tryRun(rig, { at: [] })).toMatchObject({
    reached: 0,
    diagnostics: [{ block: "coupling", message: expect.stringContaining("0.2 m apart") }],
  });
});
