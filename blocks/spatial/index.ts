import type { BlockDefinition } from "../../engine/block.ts";
import { ballContact } from "../frames/ball-contact.ts";
import { ground } from "../frames/ground.ts";
import { prismatic } from "../frames/joint.ts";
import { force, torque } from "../frames/loads.ts";
import { offset } from "../frames/offset.ts";
import { planeContact } from "../frames/plane-contact.ts";
import { SPACE } from "../frames/space.ts";
import { springDamper } from "../frames/spring-damper.ts";
import { spatialBody } from "./body.ts";
import { spatialFreeJoint, spatialRevolute } from "./joints.ts";
import { spatialSensor } from "./sensor.ts";
import { surfaceContact } from "./surface-contact.ts";

export const spatial: BlockDefinition[] = [
  ...[ground(SPACE), spatialBody, offset(SPACE)],
  ...[spatialRevolute, prismatic(SPACE), spatialFreeJoint],
  ...[planeContact(SPACE), surfaceContact, ballContact(SPACE)],
  ...[springDamper(SPACE), force(SPACE), torque(SPACE), spatialSensor],
];
