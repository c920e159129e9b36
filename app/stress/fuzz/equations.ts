/** Equations blocks: made-up programs, some of them mistyped. */

import { IMPACT_LAWS, SOLVERS } from "../../../engine/diagram/diagram.ts";
import type { Dice } from "../dice.ts";
import type { Case } from "./campaign.ts";
import { expression, mistyped, numberText } from "./expressions.ts";
import { useDiagram } from "./use-diagram.ts";

interface Feature {
  /** What it lets other lines read. */
  names: string[];
  lines(any: () => string, fixed: () => string): string[];
}

const BODY: Feature = {
  names: ["q", "der(q)", "kinetic", "model.dissipated"],
  lines: (any, fixed) => [`coordinate q = 1, ${fixed()}`, "kinetic = der(q)^2 / 2", `force(q) = -20 + ${any()}`],
};

const SIGNALS: Feature[] = [
  { names: ["x"], lines: (any, fixed) => [`state x = ${fixed()}`, `der(x) = ${any()}`] },
  { names: ["v", "v[2]"], lines: (any) => ["state v = [1, 2]", `der(v) = ${any()}`] },
  { names: ["a"], lines: (any) => [`let a = ${any()}`] },
  { names: ["y"], lines: (any) => [`output y = ${any()}`] },
  { names: ["u"], lines: (any) => [`input u = ${any()}`] },
  { names: ["k"], lines: (_, fixed) => [`parameter k = ${fixed()}`] },
  { names: ["z"], lines: (any) => ["state z = 0", "der(z) = 1", `when z > 0.1 * ${any()}: z = ${any()}`] },
  { names: ["w"], lines: (any) => ["discrete w = 0", `whenever ${any()} > 0: w = ${any()}`] },
  { names: ["n"], lines: (any, fixed) => ["discrete n = 0", `every ${fixed()}: n = ${any()}`] },
  { names: ["h", "pre(h)"], lines: (any) => ["discrete h = 1", `sample 0.1: h = ${any()}`] },
  { names: ["l"], lines: (any) => [`locate l = ${any()}: l - ${any()}`] },
  { names: [], lines: (any) => [`require ${any()} > -1 "It fell."`] },
];

const MECHANICS: Feature[] = [
  { names: ["c.force", "c.closed"], lines: (any) => [`contact c: gap = q + 0.1 * ${any()}, e = 0.5`] },
  {
    names: ["d.friction", "d.stuck"],
    lines: (any, fixed) => [`contact d: gap = q, e = ${fixed()}, mu = ${fixed()}, slip = der(q) + ${any()}`],
  },
  { names: ["f.force"], lines: (any) => [`friction f: slip = der(q), limit = ${any()}`] },
  { names: ["r.closed"], lines: (any) => [`ratchet r: rate = der(q) + 1, while = ${any()} > 0`] },
  { names: ["potential"], lines: (any) => [`potential = ${any()}`] },
  { names: [], lines: (any) => [`damping(${any()}) = ${any()}`] },
  { names: [], lines: (any) => [`when q < 0.9: der(q) = ${any()}`] },
  { names: ["p"], lines: (any) => ["port p", `position(p) = ${any()}`, `force(p) = ${any()}`] },
  {
    names: ["g.r", "g.angle", "g.R"],
    lines: (any) => ["port g: planar", `position(g) = [q, ${any()}], ${any()}`, `torque(g) = ${any()}`],
  },
  {
    names: ["s.omega"],
    lines: (any) => ["port s: spatial", `position(s) = [0, 0, q], rotation([0, 0, 1], ${any()})`],
  },
];

export function equationsCase(dice: Dice): Case {
  const isMechanical = dice.chance(0.5);
  const features = new Set([
    ...dice.several(isMechanical ? 0 : 1, 3, () => dice.pick(SIGNALS)),
    ...(isMechanical ? [BODY, ...dice.several(0, 2, () => dice.pick(MECHANICS))] : []),
  ]);
  const names = ["t", "m", ...[...features].flatMap((feature) => feature.names)];
  const any = (): string => expression(dice, names);
  const fixed = (): string => (dice.chance(0.8) ? numberText(dice) : expression(dice, ["m"]));
  const program = [...features].flatMap(({ lines }) => lines(any, fixed)).join("\n");
  const source = dice.chance(0.3) ? mistyped(dice, program) : program;
  const simulation = dice.chance(0.7)
    ? {}
    : { solver: dice.pick(SOLVERS), step: 0.01, impactLaw: dice.pick(IMPACT_LAWS) };
  const blocks = { s: { type: "equations", params: { source } } };
  return {
    shown: `${JSON.stringify(simulation)}\n${source}`,
    use: () => useDiagram({ saltus: 1, parameters: { m: 2 }, blocks, wires: [], simulation }),
  };
}
