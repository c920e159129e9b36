import type { ParameterDefinition } from "../../engine/block.ts";

export const FAMILY = "Optimization";

export const MIN: ParameterDefinition = { kind: "number", name: "min", label: "Lower bound", default: -Infinity };
export const MAX: ParameterDefinition = { kind: "number", name: "max", label: "Upper bound", default: Infinity };
