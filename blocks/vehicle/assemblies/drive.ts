import type { Block } from "../../../engine/block.ts";
import { inport, type Params, part, SHAFT_PORT, subsystemOf } from "./sheet.ts";

export interface Drive {
  finalRatio: number;
  /** What differs from the blocks' defaults. */
  engine: Params;
  clutch: Params;
  gearbox: Params;
  /** The compliance of all shafts from the gearbox to the wheels, as seen at the gearbox. */
  shaft: Params;
}

export function driveSubsystem({ finalRatio, engine, clutch, gearbox, shaft }: Drive): Block {
  return subsystemOf(
    { ratio: finalRatio },
    {
      throttle: [inport(), 0, 30],
      lever: [inport(), 0, 70],
      engine: [part("engine", engine), 120, 180],
      clutch: [part("clutch", clutch), 340, 180],
      gearbox: [part("gearbox", { ...gearbox, wOut: "ratio * speed / R" }), 520, 180],
      shaft: [part("rotational-spring-damper", shaft), 740, 190],
      differential: [part("differential", { ratio: "ratio" }), 900, 180],
      left: [SHAFT_PORT, 1090, 190, { flipped: true }],
      right: [SHAFT_PORT, 1100, 230, { flipped: true }],
    },
    [
      "throttle.y engine.throttle",
      "throttle.y gearbox.throttle",
      "lever.y gearbox.lever",
      "gearbox.w0 engine.w0",
      "gearbox.engage clutch.engage",
      "engine.shaft clutch.a",
      "clutch.b gearbox.a",
      "gearbox.b shaft.a",
      "shaft.b differential.pinion",
      "differential.left left.p",
      "differential.right right.p",
    ],
  );
}
