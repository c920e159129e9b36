/** The planar blocks with those of the rotational family. The rest is tested beside the shared blocks. */
import { test } from "vitest";
import { expectClose } from "../../engine/testing/expect.ts";
import { valuesAt } from "../../engine/testing/run.ts";
import { PLANE } from "../frames/space.ts";
import { jointed } from "../frames/testing/rig.ts";

test("a geared rotor on a hinge's port adds its inertia times the ratio squared", () => {
  const parts = {
    size: { type: "constant", params: { value: 2 } },
    motor: { type: "torque" },
    rotor: { type: "inertia", params: { J: 0.1 } },
    gear: { type: "gear", params: { ratio: 5 } },
  };
  const wires = ["size.y motor.T", "motor.p rotor.p", "rotor.p gear.a", "gear.b joint.q"];
  const sketch = jointed(PLANE, ["revolute", { w0: 1 }], { m: 2, J: 0.5, centre: [1, 0] }, parts, ...wires);
  expectClose(valuesAt(sketch, 3, "body.w", "rotor.w"), [7, 35]);
});

test("a prescribed angle on a hinge's port swings the body round", () => {
  const crank = { type: "rotational-motion", params: { phi: "t^2" } };
  const sketch = jointed(PLANE, ["revolute"], { m: 2, centre: [3, 0] }, { crank }, "crank.p joint.q");
  expectClose(valuesAt(sketch, 2, "body.r[1]", "body.v[2]"), [3 * Math.cos(4), 12 * Math.cos(4)]);
});
