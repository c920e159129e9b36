import type { BlockDefinition } from "../../engine/block.ts";
import { FAMILY } from "./bounds.ts";

export const cost: BlockDefinition = {
  type: "cost",
  title: "Cost",
  family: FAMILY,
  help: "A running cost is J = weight · ∫ u dt, and a final one J = weight · u. The optimizer minimizes the sum of all J at the end.",
  role: "cost",
  parameters: [
    { kind: "choice", name: "kind", label: "Kind", choices: ["running", "final"], default: "running" },
    { kind: "number", name: "weight", label: "Weight", default: 1 },
  ],
  equations: ({ kind }) => `
input u
let term = weight * sum(u)
${kind === "final" ? "output J = term" : "state J = 0\nder(J) = term\noutput J"}  # the cost so far`,
  symbol: ({ kind }) => ({
    width: 70,
    height: 40,
    boxed: true,
    namesPorts: false,
    texts: [{ text: kind === "final" ? "J = u(T)" : "J = ∫u", x: 35, y: 20 }],
    shows: ["weight"],
  }),
};
