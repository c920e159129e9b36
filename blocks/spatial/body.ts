import type { BlockDefinition } from "../../engine/block.ts";
import { body } from "../frames/body.ts";
import { SPACE } from "../frames/space.ts";

export const spatialBody: BlockDefinition = body(SPACE, {
  inertia: { kind: "matrix", name: "J", label: "Inertia", unit: "kg·m²", default: 0, suggested: [0.01, 0.02, 0.025] },
  help:
    "J is about the centre of mass, in the frame's axes: one moment for all axes, three principal moments, or the " +
    "3×3 tensor.",
  equations: `output R = p.R  # rotation matrix, from the frame's axes to the world's
let isOne = length(J) == 1 and length(J[1]) == 1
let isDiagonal = length(J) == 3 and length(J[1]) == 1
let isFull = length(J) == 3 and length(J[1]) == 3
require isOne or isDiagonal or isFull "The inertia J has the wrong size. Give one number, three, or three rows of three."
let I = if isFull then J else if isDiagonal then diag(transpose(J)[1]) else J[1, 1] * identity(3) "kg·m²"
let size = I[1, 1] + I[2, 2] + I[3, 3] "kg·m²"
require sum(abs(I - transpose(I))) <= 1e-9 * abs(size) "The inertia J is not symmetric. Make J[i, j] equal J[j, i]."
# No eigenvalue is negative just if none of the three invariants is.
let invariants = [size, size^2 - sum(I^2), dot(I[1], cross(I[2], I[3]))]
require min(invariants + 1e-12 * [0, size^2, size^3]) >= 0 "The inertia J has a negative principal moment. Check its signs and its products of inertia."
let spin = transpose(R) * w "rad/s"
let spinEnergy = dot(spin, I * spin) / 2 "J"`,
  // A uniform box with these edges has the same moments about the frame's axes.
  edges: "sqrt(max(0, 6 * (size - 2 * [I[1, 1], I[2, 2], I[3, 3]]) / m))",
  outline: [
    { path: "M7 0H100V75L93 80H0V5Z", fill: "body" },
    { path: "M7 0V75H100M7 75L0 80", thin: true },
  ],
});
