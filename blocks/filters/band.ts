import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";
import { CORNER_AXES, curveBox } from "../icons.ts";
import { FILTER_HEAD, SETTLED_INPUT, section } from "./section.ts";

const BAND: ParameterDefinition[] = [
  { kind: "number", name: "frequency", label: "Centre frequency", unit: "Hz", above: 0, suggested: 10 },
  { kind: "number", name: "Q", label: "Centre frequency over bandwidth", above: 0, default: 1 },
];

const RESONATOR = `${FILTER_HEAD}
${section(1, "u", "1 / Q", "settled")}`;

export const bandPass: BlockDefinition = {
  type: "band-pass",
  title: "Band-pass filter",
  family: "Filters and delays",
  help: "Passes the centre frequency unchanged: y = (w s/Q) / (s² + w s/Q + w²) · u, with w = 2π frequency.",
  parameters: [...BAND, SETTLED_INPUT],
  equations: `${RESONATOR}
output y = band1 / Q`,
  symbol: curveBox("M17 31L26 15Q31 7 36 15L45 31", ["frequency", "Q"], CORNER_AXES),
};

export const notch: BlockDefinition = {
  type: "notch",
  title: "Notch filter",
  family: "Filters and delays",
  help: "Takes out the centre frequency: y = (s² + gain · w s/Q + w²) / (s² + w s/Q + w²) · u, with w = 2π frequency.",
  parameters: [
    ...BAND,
    { kind: "number", name: "gain", label: "Gain at the centre", min: 0, default: 0 },
    SETTLED_INPUT,
  ],
  equations: `${RESONATOR}
output y = u - (1 - gain) * band1 / Q`,
  symbol: curveBox("M12 13H22Q29 13 31 29Q33 13 40 13H49", ["frequency", "Q"], CORNER_AXES),
};
