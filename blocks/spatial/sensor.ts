import type { BlockDefinition } from "../../engine/block.ts";
import { sensor } from "../frames/sensor.ts";
import { SPACE } from "../frames/space.ts";

export const spatialSensor: BlockDefinition = sensor(SPACE, [
  `let R = transpose(b.R) * a.R
output roll = atan2(R[3, 2], R[3, 3]) "rad"  # about x, from −π to π`,
  'output pitch = atan2(-R[3, 1], norm([R[1, 1], R[2, 1]])) "rad"  # about y, from −π/2 to π/2',
  'output yaw = atan2(R[2, 1], R[1, 1]) "rad"  # about z, from −π to π',
  'output w = transpose(b.R) * (a.omega - b.omega) "rad/s"  # angular velocity',
]);
