import type { BlockDefinition } from "../../engine/block.ts";
import { course } from "./course.ts";
import { frictionPatch } from "./friction-patch.ts";
import { halfCar } from "./half-car.ts";
import { crgSurface, measuredProfile } from "./measured.ts";
import { obstacle } from "./obstacle.ts";
import { roughness } from "./roughness.ts";
import { track } from "./track.ts";

export const roads: BlockDefinition[] = [
  obstacle,
  roughness,
  measuredProfile,
  crgSurface,
  course,
  frictionPatch,
  track,
  halfCar,
];
