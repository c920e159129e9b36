import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, simulate } from "../../engine/index.ts";
import { diagramOf, run, valuesAt } from "../../engine/testing/run.ts";
import { library } from "../index.ts";
import { block, fed, formula, near, type Rig, trace, wires } from "../testing/rigs.ts";
import { ADAPTIVE, G, longitudinalGrip, magicFormula, STEPPED } from "./testing/drives.ts";

describe("a tyre on a test rig", () => {
  const [R, load] = [0.344, 2958];
  const rig: Rig = {
    parameters: { vx: 0, vy: 0, rolled: 0, lift: 0 },
    blocks: {
      sledge: block("equations", {
        source: [
          "port hub: spatial",
          "port shaft: rotation",
          `position(hub) = [vx * t, vy * t, ${R} + lift], identity(3)`,
          `position(shaft) = rolled * t / ${R}`,
        ],
      }),
      tyre: block("tyre", { v0: "rolled" }),
    },
    wires: wires("sledge.hub tyre.hub, sledge.shaft tyre.shaft"),
    simulation: STEPPED,
  };
  const { model } = compile(diagramOf(rig), library);

  /** Fx, Fy and Fz over the usual load. */
  function forces(parameters: Record<string, number>, t = 1): number[] {
    const found: number[] = [];
    if (!model) throw new Error("The rig does not compile.");
    simulate(model, {
      parameters,
      settings: { stop: t, step: t / 1000 },
      at: [t],
      signals: ["tyre.Fx", "tyre.Fy", "tyre.Fz"],
      onChunk: ({ values }) => found.push(...values.flatMap((column) => [...column])),
    });
    return found.map((force) => force / load);
  }

  test.each([-1, -0.15, 0.01, 0.5])("follows the Magic Formula under a pure slip of %d", (slip) => {
    const lateral = magicFormula(slip, 1.0489, 21.92, 1.3507, -0.0074722);
    expect(forces({ vx: 20, rolled: 20 * (1 + slip) })).toEqual(near([longitudinalGrip(slip), 0, 1]));
    expect(forces({ vx: 20, rolled: 20, vy: -20 * slip })).toEqual(near([0, lateral, 1]));
  });

  test("opposes any sliding, forward or backward, from within the friction ellipse", () => {
    const speed = fc.integer({ min: -30, max: 30 });
    const property = fc.property(speed, speed, speed, (vx, vy, rolled) => {
      const [Fx, Fy] = forces({ vx, vy, rolled }, 0.2);
      expect(Math.hypot(Fx / 1.1739, Fy / 1.0489)).toBeLessThan(1 + 1e-6);
      expect([Math.sign(Fx) + Math.sign(vx - rolled), Math.sign(Fy) + Math.sign(vy)]).toEqual([0, 0]);
    });
    fc.assert(property, { seed: 9, numRuns: 30 });
  });

  test("builds up its side force over the relaxation length", () => {
    const length = (21.92 * load) / 60_862;
    const [, Fy] = forces({ vx: 1, rolled: 1, vy: -1e-4 }, length);
    expect(Fy / (21.92 * 1e-4)).toBeCloseTo(1 - Math.exp(-1), 1.8);
  });

  test("is a spring at standstill, and carries nothing once it is lifted", () => {
    const [Fx, , Fz] = forces({ vx: 1e-5, lift: 0.01 });
    expect(Fz * load).toBeCloseTo(load - 158_294 * 0.01, 6);
    expect((Fx * load) / (-200_000 * 1e-5)).toBeCloseTo(1, 2);
    expect(forces({ vx: 10, vy: 3, lift: 0.02 })).toEqual(near([0, 0, 0], 12));
  });
});

describe("a suspension under a fixed body", () => {
  const pushed = (left: number, right: number): number[] => {
    const source = ["port l, r: spatial", `force(l.r[3]) = ${left}`, `force(r.r[3]) = ${right}`];
    const blocks = {
      body: block("spatial-ground"),
      springs: block("suspension", { load: 0, k: 20_000, kRoll: 8000, track: 2, kStop: 180_000 }),
      jacks: block("equations", { source }),
    };
    const wiring = wires("body.p springs.body, springs.left jacks.l, springs.right jacks.r");
    return valuesAt({ blocks, wires: wiring, simulation: ADAPTIVE }, 2, "springs.travel[1]", "springs.travel[2]");
  };

  test("feels its anti-roll bar in roll alone", () => {
    expect(pushed(600, 600)).toEqual(near([0.03, 0.03]));
    expect(pushed(600, -600)).toEqual(near([0.025, -0.025]));
  });

  test("stiffens at both stops", () => {
    expect(pushed(3800, 3800)).toEqual(near([0.1, 0.1]));
    expect(pushed(-4000, -4000)).toEqual(near([-0.11, -0.11]));
  });
});

test("the steered wheels' axes meet on the rear axle, and the steering stops at its lock", () => {
  const rig = {
    blocks: {
      body: block("spatial-ground"),
      springs: block("suspension", { steered: "yes", track: 1.5, wheelbase: 3 }),
      steering: block("steering"),
      hands: formula("100"),
      gauge: block("equations", {
        source: ["port l, r: spatial", "let cot = [l.R[1, 1] / l.R[2, 1], r.R[1, 1] / r.R[2, 1]]"],
      }),
    },
    wires: wires(
      "body.p springs.body, steering.linkage springs.steer, hands.y steering.angle, springs.left gauge.l, springs.right gauge.r",
    ),
    simulation: STEPPED,
  };
  const middle = 1 / Math.tan(0.7);
  expect(valuesAt(rig, 1, "gauge.cot[1]", "gauge.cot[2]")).toEqual(near([middle - 0.25, middle + 0.25]));
});

test("a disc brake slows a wheel with its torque, and then holds it against less", () => {
  const rig = fed(block("disc-brake", { mu: 0.4, area: 0.002, radius: 0.1, wheel: 2 }), { pressure: "[0, 1e6]" });
  Object.assign(rig.blocks, { wheel: block("inertia", { J: 2, w0: 30 }), drive: block("torque"), T: formula("100") });
  rig.wires.push(...wires("block.shaft wheel.p, drive.p wheel.p, T.y drive.T"));
  expect(trace(rig, [0.5, 2], "wheel.w")).toEqual(near([15, 0], 9));
  expect(trace(rig, [0.5, 2], "block.T")).toEqual(near([-160, -100]));
});

test("the anti-lock controller fills, holds and dumps each wheel by its slip, and only at its samples", () => {
  const controller = block("anti-lock", { wheels: 3, radius: 1, lead: 0, period: 0.1, lag: [0.2, 0.1] });
  const rig = fed(controller, { demand: "1", speed: "10", spin: "10 * (1 - (t > 0.15) * [0, 0.1, 0.2])" });
  const filled = 1 - Math.exp(-1);
  expect(valuesAt(rig, 0.4, "block.pressure[1]", "block.pressure[2]", "block.pressure[3]")).toEqual(
    near([1 - Math.exp(-2), filled, filled * Math.exp(-2)]),
  );
});

test("a differential gives both wheels the same torque", () => {
  const blocks = {
    gears: block("differential", { ratio: 4 }),
    left: block("inertia", { J: 1 }),
    right: block("inertia", { J: 4 }),
    drive: block("torque"),
    T: formula("10"),
  };
  const wiring = wires("gears.left left.p, gears.right right.p, drive.p gears.pinion, T.y drive.T");
  expect(valuesAt({ blocks, wires: wiring }, 1, "left.w", "right.w")).toEqual(near([20, 5]));
});

describe("the single-track block", () => {
  const [m, a, b, front, rear, v] = [1500, 1.2, 1.6, 80_000, 100_000, 25];
  const vehicle = { m, a, b, cornering: [front, rear], speed: v, ratio: 1 };

  test("has the steady yaw rate and side slip of the formulas", () => {
    const curvature = 0.01 / (a + b + (m / (a + b)) * (b / front - a / rear) * v ** 2);
    const rig = fed(block("single-track", vehicle), { steer: "0.01" });
    expect(valuesAt(rig, 5, "block.yawRate", "block.sideSlip")).toEqual(
      near([v * curvature, curvature * (b - (m * a * v ** 2) / (rear * (a + b)))]),
    );
  });

  test("corners no harder than its friction limit", () => {
    const rig = fed(block("single-track", { ...vehicle, tyres: "saturating", mu: 0.5 }), { steer: "0.3" });
    const most = Math.max(...run({ ...rig, simulation: { ...ADAPTIVE, stop: 3 } }).signals["block.ay"]);
    expect(most).toBeLessThan(0.5 * G);
    expect(most).toBeGreaterThan(0.49 * G);
  });
});
