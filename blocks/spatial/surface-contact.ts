import type { BlockDefinition } from "../../engine/block.ts";
import { heightContact } from "../frames/height-contact.ts";
import { SPACE } from "../frames/space.ts";

export const surfaceContact: BlockDefinition = heightContact(SPACE, {
  type: "surface",
  variables: ["x", "y"],
  suggested: "(x^2 + y^2) / 2",
  isUnfolded: "cross(spread[1], spread[2]) > 0 and spread[1, 1] + spread[2, 2] > 0",
  strokes: [
    { path: "M40 68V100" },
    { path: "M22 40Q42 54 63 40L55 62Q35 76 14 62Z", fill: "body" },
    { path: "M18 51Q38 65 59 51M42 47L35 69", thin: true },
  ],
});
