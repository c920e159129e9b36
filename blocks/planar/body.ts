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
  equations: `output angle = p.angle "rad"  # anticlockwise, and not wrapped
let spinEnergy = J * omega^2 / 2 "J"`,
  outline: [
    { path: "M14 0H86A14 14 0 0 1 100 14V66A14 14 0 0 1 86 80H14A14 14 0 0 1 0 66V14A14 14 0 0 1 14 0Z", fill: "body" },
  ],
});
