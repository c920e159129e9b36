/** Problems with collisions, for tests and the benchmark. */
import type { Params } from "../../../block.ts";
import type { Diagram } from "../../../diagram/diagram.ts";
import { diagramOf } from "../../../testing/run.ts";

export interface Posing {
  plan?: Params;
  /** By output of the rig: its final value, or the parameters of a constraint. */
  limits?: Record<string, number | Params>;
  push?: Params;
  stop?: number;
}

/** The equations of the block `rig` have the input `u`, and the running cost as their output `rate`. */
export function posed(source: string, { plan, limits = {}, push = {}, stop = 2 }: Posing): Diagram {
  const constraints = Object.entries(limits).map(([name, limit]) => [
    `keep_${name}`,
    { type: "constraint", params: typeof limit === "number" ? { at: "final", min: limit, max: limit } : limit },
  ]);
  return diagramOf({
    blocks: {
      rig: { type: "equations", params: { source: source.trim() } },
      push: { type: "control", params: push },
      effort: { type: "cost" },
      plan: { type: "optimizer", params: { method: "dmoc", intervals: 20, ...plan } },
      ...Object.fromEntries(constraints),
    },
    wires: [
      ["push.y", "rig.u"],
      ["rig.rate", "effort.u"],
      ...Object.keys(limits).map((name): [string, string] => [`rig.${name}`, `keep_${name}.u`]),
    ],
    simulation: { stop, rtol: 1e-9, atol: 1e-11 },
  });
}

/** A point mass at rest, at `height` from the contact `rig.low`. */
export function pointMass({ e = 1, m = 1, g = 0, height = 1, rate = "u^2 / 2" } = {}): string {
  return `
input u
coordinate q = ${height}, 0
kinetic = ${m} * der(q)^2 / 2
potential = ${m * g} * q
force(q) = u
contact low: gap = q, e = ${e}
output x = q, v = der(q), speed = der(q), rate = ${rate}`;
}

/** Kern and Groß's pendulum on a cart. */
export function swingUp(plan: Params, stop = 2): Diagram {
  const source = `
input u
coordinate alpha = 3 * pi / 20, 0
coordinate x = 0, 0
kinetic = der(alpha)^2 / 8 + der(x)^2 - sin(alpha) * der(alpha) * der(x) / 2
potential = 5 * sin(alpha)
force(x) = u
contact low: gap = alpha - pi / 10, e = 1
contact high: gap = 9 * pi / 10 - alpha, e = 1
output angle = alpha, turn = der(alpha), place = x, speed = der(x), rate = u^2 / 2`;
  const limits = { angle: Math.PI / 2, turn: 0, speed: 0, place: { min: -10, max: 10 } };
  return posed(source, { plan: { intervals: 100, ...plan }, limits, push: { min: -200, max: 200 }, stop });
}
