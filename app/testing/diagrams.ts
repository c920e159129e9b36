/** Diagrams whose behaviour is known in closed form. */
import type { Diagram } from "../../engine/diagram/diagram.ts";

/** Falls from h = 5 m under g = 10 m/s², so x = 5 − 5 t² until it strikes the floor at t = 1 s with 10 m/s. */
export const BALL: Diagram = {
  saltus: 1,
  name: "Ball",
  parameters: { h: 5 },
  blocks: {
    ball: { type: "mass", params: { m: 2, x0: "h", g: 10 } },
    floor: { type: "ground" },
    hit: { type: "contact", params: { e: 0.5 } },
  },
  wires: [
    ["ball.p", "hit.a"],
    ["floor.p", "hit.b"],
  ],
  simulation: { stop: 1.5 },
};

/** x = cos(1000 t) for 16 million periods, which takes far longer than any test waits. */
export const ENDLESS: Diagram = {
  saltus: 1,
  blocks: {
    ball: { type: "mass", params: { m: 1, x0: 1 } },
    floor: { type: "ground" },
    spring: { type: "spring-damper", params: { k: 1e6 } },
  },
  wires: [
    ["ball.p", "spring.a"],
    ["floor.p", "spring.b"],
  ],
  simulation: { stop: 1e5, outputStep: 1 },
};
