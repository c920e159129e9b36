import type { BlockDefinition } from "../../engine/block.ts";
import { constraint } from "./constraint.ts";
import { control, designParameter } from "./control.ts";
import { cost } from "./cost.ts";
import { optimizer } from "./optimizer.ts";

export const optimization: BlockDefinition[] = [control, cost, constraint, designParameter, optimizer];
