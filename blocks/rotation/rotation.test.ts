import { expect, test } from "vitest";
import { valuesAt } from "../../engine/testing/run.ts";
import { block, expectCurve, expectRefusal, fed, formula, near, type Rig, wires } from "../testing/rigs.ts";

test("an inertia rings down on a torsion spring, and the energy balance closes", () => {
  const sketch: Rig = {
    blocks: {
      rotor: block("inertia", { J: 2, phi0: 2.5, w0: -1 }),
      shaft: block("rotational-spring-damper", { k: 10, c: 4, offset: 0.5 }),
      housing: block("rotational-ground", { phi: 1 }),
      meter: block("energy"),
    },
    wires: wires("rotor.p shaft.a, shaft.b housing.p"),
  };
  const [twist, w] = [Math.exp(-1) * Math.cos(2), -Math.exp(-1) * (Math.cos(2) + 2 * Math.sin(2))];
  const T = -10 * twist - 4 * w;
  expect(valuesAt(sketch, 1, "rotor.phi", "rotor.w", "rotor.alpha", "shaft.T")).toEqual(
    near([1.5 + twist, w, T / 2, T]),
  );
  const [kinetic, potential] = [w ** 2, 5 * twist ** 2];
  expect(valuesAt(sketch, 1, "meter.Ekin", "meter.Epot", "meter.Ediss", "meter.total")).toEqual(
    near([kinetic, potential, 6 - kinetic - potential, 6]),
  );
});

test.each([3, -0.5])("a gear of ratio %d and a rack reflect the load's inertia and weight to the motor", (ratio) => {
  const sketch: Rig = {
    blocks: {
      drive: formula("5"),
      torque: block("torque"),
      motor: block("inertia", { J: 0.2 }),
      gear: block("gear", { ratio }),
      winch: block("rack-and-pinion", { radius: 0.4, offset: 1 }),
      load: block("mass", { m: 6, g: 2 }),
    },
    wires: wires("drive.y torque.T, torque.p motor.p, motor.p gear.a, gear.b winch.pinion, winch.rack load.p"),
  };
  const lever = 0.4 / ratio;
  const alpha = (5 - 6 * 2 * lever) / (0.2 + 6 * lever ** 2);
  expect(valuesAt(sketch, 2, "motor.w", "load.a")).toEqual(near([2 * alpha, lever * alpha]));
  const [phi, x] = valuesAt(sketch, 2, "motor.phi", "load.x");
  expect(x).toBeCloseTo(1 + lever * phi, 9);
});

test("a prescribed angle drives a gear from its far side", () => {
  const blocks = {
    drive: block("rotational-motion", { phi: "t^2" }),
    gear: block("gear", { ratio: 4 }),
    rotor: block("inertia", { J: 1 }),
  };
  expectCurve({ blocks, wires: wires("drive.p gear.b, gear.a rotor.p") }, [1, 2], (t) => 4 * t ** 2, "rotor.phi");
});

test("a clutch slips from when it is engaged until both sides share their momentum", () => {
  const sketch = fed(block("rotational-friction", { Tc: 100 }), { Tc: "if t < 1 then -5 else 3" });
  Object.assign(sketch.blocks, { engine: block("inertia", { J: 1, w0: 8 }), load: block("inertia", { J: 3 }) });
  sketch.wires.push(...wires("engine.p block.a, block.b load.p"));
  const outputs = ["engine.w", "load.w", "block.T", "block.locked"];
  expect(valuesAt(sketch, 2, ...outputs)).toEqual(near([5, 1, -3, 0]));
  expect(valuesAt(sketch, 4, ...outputs, "energy.dissipated")).toEqual(near([2, 2, 0, 1, 24]));
});

test("a gear refuses a ratio of 0, a rack a radius of 0, and a shaft a wire to a line", () => {
  const rotor = block("inertia", { J: 1 });
  expectRefusal(
    { blocks: { rotor, block: block("gear", { ratio: 0 }) }, wires: wires("rotor.p block.a") },
    "cannot be 0",
  );
  const rack = block("rack-and-pinion", { radius: 0 });
  expectRefusal({ blocks: { rotor, block: rack }, wires: wires("rotor.p block.pinion") }, "cannot be 0");
  expectRefusal({ blocks: { rotor, block: block("mass", { m: 1 }) }, wires: wires("rotor.p block.p") }, "one kind");
});
