/** What every contact of a circle or a sphere shares: the impact law, friction, and the outputs. */
import type { BlockDefinition, Figure, ParameterDefinition, Params, Varying } from "../../engine/block.ts";
import { BOTTOM, ball, type Stroke, TOP, WIDTH } from "./drawing.ts";
import { namesIn, PLANE, type Space, vectorParameter } from "./space.ts";

/** What the ball on frame a runs against. It is fixed to frame b, and described in the axes of b. */
export interface Obstacle {
  type: string;
  help: string;
  parameters: ParameterDefinition[];
  /** From the ball's centre `c`, these declare the unit normal `n`, which points to the ball, and the `clearance`. */
  geometry: Varying<string>;
  /** In space: the sign of z on whose side the normal stays, and the lines that declare it. */
  pole: { value: string; lines?: string };
  /** The velocity of the obstacle's material, if it moves within its frame. */
  drift?: string;
  /** Under a ball of radius 14 at (40, 38). */
  strokes: Varying<Stroke[]>;
  shows?: string[];
  figure(params: Params): Omit<Figure, "ports">;
}

function resolved<T extends string | Stroke[]>(varying: Varying<T>, params: Params): T {
  return typeof varying === "function" ? varying(params) : varying;
}

/** Without friction the contact has no tangents to solve for, and the variational solver accepts it. */
function law(space: Space, { pole }: Obstacle, hasFriction: boolean): string {
  const isPlanar = space === PLANE;
  const tangents = [!isPlanar && pole.lines, `let tangents = ${space.tangentsTo("n", pole.value)}`];
  const along = isPlanar ? "dot(tangents, sliding)" : "tangents * sliding";
  const friction = isPlanar ? "touch.friction" : "b.R * transpose(tangents) * touch.friction";
  const direction = isPlanar ? "to the right of the normal" : "in world axes";
  const lines = [
    ...(isPlanar || hasFriction ? tangents : []),
    `contact touch: gap = clearance, e = e${hasFriction ? `, mu = mu, slip = ${along}` : ""}`,
    'output gap = touch.gap "m"  # distance to touching',
    'output F = touch.force "N"  # normal force',
    "output closed = touch.closed  # 1 in lasting contact, else 0",
    `output Ft = ${hasFriction ? friction : isPlanar ? "0" : "zeros(3)"} "N"  # friction force on a, ${direction}`,
    `output slip = ${isPlanar ? along : "b.R * (sliding - dot(sliding, n) * n)"} "m/s"  # sliding velocity of a, ${direction}`,
  ];
  return lines.filter(Boolean).join("\n");
}

export function contact(space: Space, obstacle: Obstacle): BlockDefinition {
  const { ball: shape, domain } = space;
  return {
    ...namesIn(space, `${obstacle.type}-contact`, `Contact with a ${obstacle.type}`),
    help:
      `A rigid contact of a ${shape} on frame a with ${obstacle.help} A radius of 0 makes the ${shape} a point. An ` +
      `impact follows Newton's law, and friction Coulomb's, with true sticking${space === PLANE ? "" : " and a round cone"}.`,
    parameters: [
      { kind: "number", name: "radius", label: "Radius on a", unit: "m", min: 0, default: 0, suggested: 0.1 },
      vectorParameter(space, "centre", "Centre, in a", "m"),
      ...obstacle.parameters,
      { kind: "number", name: "e", label: "Restitution", min: 0, max: 1, suggested: 0.5 },
      { kind: "number", name: "mu", label: "Friction coefficient", min: 0, default: 0, suggested: 0.3 },
    ],
    equations: (params) => `
port a: ${domain}  # carries the ${shape}
port b: ${domain}  # carries what it touches
let hub = a.r + a.R * centre "m"
let c = transpose(b.R) * (hub - b.r) "m"
${resolved(obstacle.geometry, params)}
# The velocity of a's material at the contact against b's, in the axes of b.
let arm = -radius * n "m"
let spin = ${space === PLANE ? "a.omega - b.omega" : "transpose(b.R) * (a.omega - b.omega)"} "rad/s"
let sliding = der(c) + ${space.swing("spin", "arm")}${obstacle.drift ? ` - ${obstacle.drift}` : ""} "m/s"
${law(space, obstacle, params.mu !== 0 && params.mu !== "0")}`,
    figures: (params) => [
      { shape: "ball", ports: ["a"], at: "centre", size: "radius" },
      { ports: ["b"], ...obstacle.figure(params) },
    ],
    symbol: (params) => ({
      width: WIDTH,
      height: 100,
      strokes: [...resolved(obstacle.strokes, params), { path: "M40 0V24" }, ...ball(space, 40, 38, 14)],
      anchors: { a: TOP, b: BOTTOM },
      shows: [...(obstacle.shows ?? []), "e", "mu"],
    }),
  };
}
