import type { BlockDefinition } from "../../engine/block.ts";
import { rotationalFriction } from "./friction.ts";
import { gear } from "./gear.ts";
import { rotationalGround } from "./ground.ts";
import { inertia } from "./inertia.ts";
import { rotationalMotion } from "./motion.ts";
import { rackAndPinion } from "./rack-and-pinion.ts";
import { rotationalSpringDamper } from "./spring-damper.ts";
import { torque } from "./torque.ts";

export const rotation: BlockDefinition[] = [
  ...[inertia, rotationalSpringDamper, rotationalFriction, torque],
  ...[rotationalGround, rotationalMotion, gear, rackAndPinion],
];
