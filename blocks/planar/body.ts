import type { BlockDefinition } from "../../engine/block.ts";
import { body } from "../frames/body.ts";
import { PLANE } from "../frames/space.ts";

export const planarBody: BlockDefinition = body(PLANE, {
  inertia: {
    kind: "number",
    name: "J",
    label: "Moment of inertia",
    unit: "kg·m²",
    min: 0,
    default: 0,
    suggested: 0.01,
  },
  help: "J is about the centre of mass, and 0 makes it a point mass.",
  equations: `output phi = p.angle "rad"  # anticlockwise, and not wrapped
let spinEnergy = J * w^2 / 2 "J"`,
  outline: [{ path: "M0 0H100V80H0Z", fill: "body" }],
});
