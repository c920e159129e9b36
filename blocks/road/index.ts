import type { BlockDefinition } from "../../engine/block.ts";
import { course } from "./course.ts";
import { frictionPatch } from "./friction-patch.ts";
import { obstacle } from "./obstacle.ts";
import { roughness } from "./roughness.ts";

export const roads: BlockDefinition[] = [obstacle, roughness, course, frictionPatch];
