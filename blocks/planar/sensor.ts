import type { BlockDefinition } from "../../engine/block.ts";
import { sensor } from "../frames/sensor.ts";
import { PLANE } from "../frames/space.ts";

export const planarSensor: BlockDefinition = sensor(PLANE, [
  'output phi = a.angle - b.angle "rad"  # anticlockwise, and not wrapped',
  'output w = der(phi) "rad/s"  # angular velocity',
]);
