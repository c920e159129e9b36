import type { BlockDefinition } from "../../engine/block.ts";
import { vehicleBody } from "./body.ts";
import { antiLock, discBrake } from "./brakes.ts";
import { ballHitch, fifthWheel } from "./couplings.ts";
import { clutch, differential, engine, gearbox } from "./drive-train.ts";
import { driver } from "./driver.ts";
import { singleTrack } from "./single-track.ts";
import { steering } from "./steering.ts";
import { suspension } from "./suspension.ts";
import { tyre } from "./tyre.ts";

export const vehicle: BlockDefinition[] = [
  ...[driver, antiLock, ballHitch, fifthWheel, singleTrack],
  ...[vehicleBody, suspension, tyre, discBrake, steering, engine, clutch, gearbox, differential],
];
