import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";

export const clock: BlockDefinition = {
  type: "clock",
  title: "Clock",
  family: "Sources",
  help: "The time since the start of the run.",
  parameters: [],
  equations: 'output y = t "s"',
  symbol: curveBox("M30 11V20L36 24", [], "M17 20a13 13 0 1 0 26 0a13 13 0 1 0-26 0Z"),
};
