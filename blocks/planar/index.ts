import type { BlockDefinition } from "../../engine/block.ts";
import { ballContact } from "../frames/ball-contact.ts";
import { ground } from "../frames/ground.ts";
import { prismatic } from "../frames/joint.ts";
import { force, torque } from "../frames/loads.ts";
import { offset } from "../frames/offset.ts";
import { planeContact } from "../frames/plane-contact.ts";
import { PLANE } from "../frames/space.ts";
import { springDamper } from "../frames/spring-damper.ts";
import { planarBody } from "./body.ts";
import { planarFreeJoint, planarRevolute } from "./joints.ts";
import { planarMarker } from "./marker.ts";
import { profileContact } from "./profile-contact.ts";
import { planarSensor } from "./sensor.ts";

export const planar: BlockDefinition[] = [
  ...[ground(PLANE), planarBody, offset(PLANE)],
  ...[planarRevolute, prismatic(PLANE), planarFreeJoint],
  ...[planeContact(PLANE), profileContact, ballContact(PLANE)],
  ...[springDamper(PLANE), force(PLANE), torque(PLANE), planarSensor, planarMarker],
];
