import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity } from "./common.ts";

function elasticity(k: number, c: number): ParameterDefinition[] {
  return [
    quantity("k", "Stiffness", "N/m", k, POSITIVE),
    quantity("c", "Damping", "N·s/m", c, NOT_NEGATIVE),
    quantity("load", "Vertical load at no deflection", "N", 0),
  ];
}

/** `potential` is added to that of the spring between the two origins. */
function coupling(frictionTorque: string, potential = ""): string {
  return `
port a: spatial  # the coupling point of the towing vehicle
port b: spatial  # that of the trailer
let stretch = b.r - a.r "m"
require dot(stretch, stretch) < 0.04 "The two coupling points are more than 0.2 m apart. Start the trailer's at the towing vehicle's and at its speed, or stiffen the coupling."
potential = k * dot(stretch, stretch) / 2 - load * stretch[3]${potential}
damping(stretch) = -c * der(stretch)
let axesA = transpose(a.R)
let axesB = transpose(b.R)
output angle = atan2(-dot(axesB[1], axesA[2]), dot(axesB[1], axesA[1])) "rad"  # articulation, positive in a left turn
output F = axesA * (k * stretch + c * der(stretch) - [0, 0, load]) "N"  # on the towing vehicle, in its axes
friction swivel: slip = der(angle), limit = ${frictionTorque}
output T = swivel.force "N·m"  # friction torque on the towing vehicle`;
}

const ANCHORS = onSides({ left: ["a"], right: ["b"], bottom: ["angle", "F", "T"] });

export const ballHitch: BlockDefinition = {
  type: "ball-hitch",
  title: "Ball hitch",
  family: FAMILY,
  help:
    "An elastic ball joint between a vehicle and its trailer. Dry friction resists their articulation, with a torque " +
    "of mu · radius times the force on the ball, plus that of a stabiliser's pads.",
  parameters: [
    ...elasticity(1e6, 5000),
    quantity("mu", "Friction coefficient", "", 0.15, NOT_NEGATIVE),
    quantity("radius", "Radius of the ball", "m", 0.025, NOT_NEGATIVE),
    quantity("pads", "Friction torque of a stabiliser", "N·m", 0, NOT_NEGATIVE),
  ],
  equations: coupling("pads + mu * radius * sqrt(dot(F, F) + 1e-6)"),
  figures: [],
  symbol: {
    width: 120,
    height: 80,
    boxed: true,
    strokes: [
      { path: "M30 46H50a6 6 0 0 0 6-6V34M46 30a10 10 0 1 1 20-2H92" },
      { path: circle(56, 28, 5), fill: "ink", thin: true },
    ],
    anchors: ANCHORS,
    shows: ["pads"],
  },
};

export const fifthWheel: BlockDefinition = {
  type: "fifth-wheel",
  title: "Fifth wheel",
  family: FAMILY,
  help:
    "An elastic coupling for a semi-trailer. Its plate tilts freely about the tractor's lateral axis, passes roll on " +
    "through a spring, and resists articulation by dry friction, with a torque of mu · radius times its load.",
  parameters: [
    ...elasticity(2e7, 100_000),
    quantity("kRoll", "Roll stiffness", "N·m/rad", 3e6, NOT_NEGATIVE),
    quantity("cRoll", "Roll damping", "N·m·s/rad", 20_000, NOT_NEGATIVE),
    quantity("mu", "Friction coefficient", "", 0.05, NOT_NEGATIVE),
    quantity("radius", "Mean radius of the plate", "m", 0.3, NOT_NEGATIVE),
  ],
  equations: `${coupling("mu * radius * sqrt(F[3]^2 + 1e-6)", " + kRoll * twist^2 / 2")}
let twist = dot(axesA[2], axesB[3]) "rad"
damping(twist) = -cRoll * der(twist)`,
  figures: [],
  symbol: {
    width: 120,
    height: 80,
    boxed: true,
    strokes: [
      { path: "M28 48H76M44 22H94M58 22V32" },
      { path: "M42 28H74V33H42ZM58 33L66 48H50Z", fill: "body", thin: true },
    ],
    anchors: ANCHORS,
  },
};
