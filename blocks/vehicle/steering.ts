import type { BlockDefinition } from "../../engine/block.ts";
import { circle } from "../frames/drawing.ts";
import { FAMILY, NOT_NEGATIVE, onSides, POSITIVE, quantity } from "./common.ts";

export const STEERING_RATIO = quantity("ratio", "Steering ratio", "", 16, POSITIVE);

export const steering: BlockDefinition = {
  type: "steering",
  title: "Steering",
  family: FAMILY,
  help:
    "A steering wheel, an elastic column and a gear, which turn the linkage of a steered suspension against the " +
    "tyres' aligning torques. Stiffness, damping and inertia are those about the kingpins, for both wheels together.",
  parameters: [
    STEERING_RATIO,
    quantity("k", "Stiffness", "N·m/rad", 100_000, POSITIVE),
    quantity("c", "Damping", "N·m·s/rad", 600, NOT_NEGATIVE),
    quantity("J", "Inertia", "kg·m²", 4, POSITIVE),
    quantity("lock", "Largest angle of the wheels", "rad", 0.7, { above: 0, max: 1.2 }),
  ],
  equations: `
port linkage: rotation  # the port steer of a suspension
input angle "rad"  # of the steering wheel, positive to the left
let twist = max(-lock, min(lock, angle / ratio)) - linkage "rad"
kinetic = J * der(linkage)^2 / 2
force(linkage) = k * twist
damping(linkage) = -c * der(linkage)
output delta = linkage "rad"  # steering angle of the wheels
output T = k * twist / ratio "N·m"  # torque at the steering wheel, without power assistance`,
  figures: [],
  symbol: {
    width: 120,
    height: 80,
    boxed: true,
    strokes: [
      { path: circle(64, 34, 17) },
      { path: `${circle(64, 34, 4)}M47 32L60 34M81 32L68 34M64 38V51`, thin: true },
    ],
    anchors: onSides({ bottom: ["linkage"] }),
    shows: ["ratio"],
  },
};
