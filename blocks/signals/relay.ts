import type { BlockDefinition } from "../../engine/block.ts";

export const relay: BlockDefinition = {
  type: "relay",
  title: "Relay",
  family: "Signals",
  help:
    "A switch with hysteresis: y becomes 1 when u rises to on, and 0 when it falls to off. With on below off it " +
    "works the other way up, like the thermostat of a heater.",
  parameters: [
    { kind: "number", name: "on", label: "Switches on at", suggested: 0.5 },
    { kind: "number", name: "off", label: "Switches off at", suggested: -0.5 },
    { kind: "number", name: "initial", label: "Initial output, 0 or 1", min: 0, max: 1, default: 0 },
  ],
  equations: `
input u
require on != off "on and off must differ. Move them apart to give the relay its hysteresis."
require initial == 0 or initial == 1 "initial must be 0 or 1."
parameter direction = if on > off then 1 else -1
discrete y = initial
whenever direction * (u - on) >= 0: y = 1
whenever direction * (u - off) <= 0: y = 0
output y`,
  symbol: {
    width: 60,
    height: 40,
    boxed: true,
    strokes: [{ path: "M11 29H37V11M49 11H23V29" }],
    shows: ["on", "off"],
  },
};
