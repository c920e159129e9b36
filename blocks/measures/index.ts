import type { BlockDefinition } from "../../engine/block.ts";
import { comfort } from "./comfort.ts";
import { roughnessIndex } from "./roughness-index.ts";
import { suspensionTravel } from "./suspension-travel.ts";
import { timeOffRoad, wheelLoad } from "./wheel-load.ts";

export const measures: BlockDefinition[] = [comfort, wheelLoad, timeOffRoad, suspensionTravel, roughnessIndex];
