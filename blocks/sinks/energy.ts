import type { BlockDefinition } from "../../engine/block.ts";

export const energy: BlockDefinition = {
  type: "energy",
  title: "Energy",
  family: "Results",
  help:
    "The mechanical energy of the whole model. total = Ekin + Epot + Ediss changes only by the work of applied " +
    "forces and prescribed motions, so without those it is a check on the run.",
  parameters: [],
  equations: `
output Ekin = model.kinetic "J"  # kinetic energy
output Epot = model.potential "J"  # potential energy
output Ediss = model.dissipated "J"  # lost so far in dampers, friction and impacts
output total = Ekin + Epot + Ediss "J"  # their sum`,
  symbol: { width: 60, height: 80, boxed: true, texts: [{ text: "E", x: 16, y: 40, size: 20 }] },
};
