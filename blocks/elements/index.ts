/** Elements between two ports. Most come in pairs: for a line and for a shaft. */
import type { BlockDefinition } from "../../engine/block.ts";
import { LINE, SHAFT } from "./axis.ts";
import { backlash } from "./backlash.ts";
import { hardStop } from "./hard-stop.ts";
import { hertzContact } from "./hertz-contact.ts";
import { oneWay } from "./one-way.ts";
import { sensor } from "./sensor.ts";
import { tableDamper } from "./table-damper.ts";
import { tableSpring } from "./table-spring.ts";

const PAIRED = [hardStop, backlash, oneWay, tableSpring, tableDamper, sensor];

export const lineElements: BlockDefinition[] = [hertzContact, ...PAIRED.map((element) => element(LINE))];
export const shaftElements: BlockDefinition[] = PAIRED.map((element) => element(SHAFT));
