import type { BlockDefinition } from "../../engine/block.ts";

export const inertia: BlockDefinition = {
  type: "inertia",
  title: "Inertia",
  family: "Rotation",
  help: "A rigid rotor on a shaft: J alpha = torques. Inertias on one wire turn as one.",
  parameters: [
    { kind: "number", name: "J", label: "Moment of inertia", unit: "kg·m²", above: 0, suggested: 1 },
    { kind: "number", name: "phi0", label: "Initial angle", unit: "rad", default: 0 },
    { kind: "number", name: "w0", label: "Initial angular velocity", unit: "rad/s", default: 0 },
  ],
  equations: `
port p: rotation
initial(p) = phi0, w0
kinetic = J * der(p)^2 / 2
output phi = p "rad"  # angle
output w = der(p) "rad/s"  # angular velocity
output alpha = der(der(p)) "rad/s²"  # angular acceleration`,
  symbol: {
    width: 80,
    height: 70,
    strokes: [
      { path: "M24 4H56a9 26 0 0 1 0 52H24Z", fill: "body" },
      { path: "M24 4a9 26 0 0 1 0 52a9 26 0 0 1 0-52Z", fill: "body" },
      { path: "M0 30H24M65 30H80" },
    ],
    texts: [{ text: "J", x: 49, y: 30 }],
    anchors: {
      p: [
        { side: "left", at: 3 / 7 },
        { side: "right", at: 3 / 7 },
      ],
      phi: [{ side: "bottom", at: 0.125 }],
      w: [{ side: "bottom", at: 0.5 }],
      alpha: [{ side: "bottom", at: 0.875 }],
    },
    shows: ["J"],
  },
};
