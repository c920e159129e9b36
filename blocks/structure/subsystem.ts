import type { BlockDefinition, MechanicalDomain } from "../../engine/block.ts";

export const subsystem: BlockDefinition = {
  type: "subsystem",
  title: "Subsystem",
  family: "Structure",
  help:
    "Holds a diagram of its own. Each inport, outport and mechanical port inside is one of its ports, and its " +
    "parameters can be used by the blocks inside. Grouping blocks never changes a result.",
  role: "subsystem",
  parameters: [],
  equations: "",
  symbol: {
    width: 140,
    height: 60,
    boxed: true,
    strokes: [
      { path: "M56 22H66V30H56ZM74 32H84V40H74Z", fill: "body", thin: true },
      { path: "M52 26H56M66 26H70V36H74M84 36H88", thin: true },
    ],
  },
};

export const inport: BlockDefinition = {
  type: "inport",
  title: "Inport",
  family: "Structure",
  help:
    "An input of the subsystem that holds it. The input has this block's name, and must be wired unless it is given " +
    "a value for when it is not.",
  role: "boundary",
  parameters: [{ kind: "number", name: "unwired", label: "Value while unwired", default: Infinity }],
  equations: ({ unwired }) => `
input outer${unwired === Infinity ? "" : " = unwired"}
output y = outer`,
  symbol: { width: 40, height: 20, strokes: [{ path: "M0 0H28L40 10L28 20H0Z", fill: "body" }] },
};

export const outport: BlockDefinition = {
  type: "outport",
  title: "Outport",
  family: "Structure",
  help: "An output of the subsystem that holds it. The output has this block's name.",
  role: "boundary",
  parameters: [],
  equations: `
input u
output outer = u`,
  symbol: { width: 40, height: 20, strokes: [{ path: "M0 10H8M0 0H40V20H0L8 10Z", fill: "body" }] },
};

const DOMAINS: MechanicalDomain[] = ["translation", "rotation", "planar", "spatial"];

export const mechanicalPort: BlockDefinition = {
  type: "mechanical-port",
  title: "Mechanical port",
  family: "Structure",
  help: "A mechanical port of the subsystem that holds it, with this block's name. The wires inside and outside are one.",
  role: "boundary",
  parameters: [{ kind: "choice", name: "domain", label: "Kind", choices: DOMAINS, default: "translation" }],
  equations: ({ domain }) => `port p: ${DOMAINS.find((known) => known === domain)}`,
  symbol: ({ domain }) => ({
    width: 40,
    height: 20,
    strokes: [{ path: "M0 10L8 0H24L32 10L24 20H8Z", fill: "body" }, { path: "M32 10H40" }],
    anchors: { p: [{ side: "right" }] },
    shows: domain === "translation" ? [] : ["domain"],
  }),
};
