/** What the blocks that run along a road, and move only up and down, have in common. */
import type { ParameterDefinition } from "../../engine/block.ts";

export const TRAVEL_PARAMETERS: ParameterDefinition[] = [
  { kind: "number", name: "speed", label: "Speed", unit: "m/s", default: 0, suggested: 10 },
  { kind: "number", name: "start", label: "Distance at the start", unit: "m", default: 0 },
  { kind: "number", name: "offset", label: "Left of the centre line", unit: "m", default: 0 },
  { kind: "vector", name: "preview", label: "Distances to look ahead", unit: "m", default: 0 },
];

/** While the speed is a parameter, the time of every edge is known in advance. */
export const TRAVEL = `input road = 0  # flat if unwired
input v = speed "m/s"  # replaces the speed
state gained = 0 "m"
der(gained) = v - speed
output s = start + speed * t + (if wired(v) then gained else 0) "m"  # distance along the road`;
