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

/** Minimizes ∫F² dt while a unit mass goes to x = 1 and v = 0 in 1 s. On two intervals F = 4, then −4, at a cost of 16. */
export const TRANSFER: Diagram = {
  saltus: 1,
  name: "Transfer",
  parameters: { goal: 1 },
  blocks: {
    cart: { type: "mass", params: { m: 1 } },
    motor: { type: "force" },
    push: { type: "control", params: { min: -10, max: 10, initial: 1 } },
    square: { type: "expression", params: { f: "u^2" } },
    effort: { type: "cost" },
    arrive: { type: "constraint", params: { at: "final", min: "goal", max: "goal" } },
    rest: { type: "constraint", params: { at: "final", min: 0, max: 0 } },
    plan: { type: "optimizer", params: { intervals: 2 } },
  },
  wires: [
    ["motor.p", "cart.p"],
    ["push.y", "motor.F"],
    ["push.y", "square.u"],
    ["square.y", "effort.u"],
    ["cart.x", "arrive.u"],
    ["cart.v", "rest.u"],
  ],
  simulation: { stop: 1 },
};

/** Plain gradient steps down a narrow valley, which lower the cost from the first and take longer than any test waits. */
export const SLOW_SEARCH: Diagram = {
  saltus: 1,
  blocks: {
    push: { type: "control", params: { initial: 1 } },
    chain: {
      type: "equations",
      params: {
        source: [
          "input u",
          "state a = 0",
          "state b = 0",
          "state c = 0",
          "state noise = 0",
          "der(a) = u",
          "der(b) = a",
          "der(c) = b",
          "der(noise) = cos(3000 * t)",
          "output y = (c - sin(9 * t))^2",
        ],
      },
    },
    miss: { type: "cost" },
    plan: {
      type: "optimizer",
      params: { method: "gradient", update: "projected-gradient", intervals: 100, iterations: 1e6 },
    },
  },
  wires: [
    ["push.y", "chain.u"],
    ["chain.y", "miss.u"],
  ],
  simulation: { stop: 1 },
};

/** About the line 3 t, the rows differ by 2 and −1. So the residual is 5, and the slope's deviation √(5 / (1² + 2²)). */
export const LINE_ROWS = "t,y\n1,5\n2,5\n";
export const LINE_FIT: Diagram = {
  saltus: 1,
  parameters: { slope: 1 },
  blocks: {
    line: { type: "equations", params: { source: "output y = slope * t" } },
    rows: { type: "measurement", params: { file: "line.csv", time: "t", column: "y" } },
    fit: { type: "estimator", params: { unknowns: { slope: {} } } },
  },
  wires: [["line.y", "rows.u"]],
  simulation: { stop: 2 },
};
