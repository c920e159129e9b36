import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";
import { BOTTOM, circle, type Stroke, TOP, WIDTH } from "./drawing.ts";
import { namesIn, type Space, vectorParameter } from "./space.ts";

/** The part of a body that has to do with turning. */
export interface Turning {
  inertia: ParameterDefinition;
  help: string;
  /** Must declare `spinEnergy`, and the output of the orientation. */
  equations: string;
  outline: Stroke[];
  /** The edges of the box that the animation draws. */
  edges?: string;
}

export function body(space: Space, { inertia, help, equations, outline, edges }: Turning): BlockDefinition {
  const up = space.axes.length;
  return {
    ...namesIn(space, "body", "Rigid body"),
    help:
      `A rigid body that is fixed to a frame, with its weight along −${space.axes[up - 1]}. ${help} It starts where ` +
      "its joints put it, and its outputs are in world axes.",
    parameters: [
      { kind: "number", name: "m", label: "Mass", unit: "kg", above: 0, suggested: 1 },
      inertia,
      vectorParameter(space, "centre", "Centre of mass, in the frame", "m"),
      { kind: "number", name: "g", label: "Gravity", unit: "m/s²", default: 0, suggested: 9.81 },
    ],
    equations: `
port p: ${space.domain}  # the frame that carries the body
output r = p.r + p.R * centre "m"  # position of the centre of mass
output v = der(r) "m/s"  # its velocity
${equations}
output w = p.omega "rad/s"  # angular velocity
kinetic = m * dot(v, v) / 2 + spinEnergy
potential = m * g * r[${up}]`,
    figures: [{ shape: "mass", ports: ["p"], at: "centre", size: edges }],
    symbol: {
      width: WIDTH,
      height: 80,
      strokes: [
        ...outline,
        { path: circle(40, 40, 8), thin: true },
        { path: "M40 40h8a8 8 0 0 0-8-8ZM40 40h-8a8 8 0 0 0 8 8Z", fill: "ink", thin: true },
      ],
      anchors: { p: [...TOP, ...BOTTOM] },
      shows: ["m"],
    },
  };
}
