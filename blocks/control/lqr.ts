import type { BlockDefinition } from "../../engine/block.ts";
import { textBox } from "../icons.ts";
import { plain } from "../phrases.ts";
import { PLANT, REQUIRE_PLANT } from "./state-space.ts";

function weights(name: string): string {
  return `if length(${name}[1]) == 1 then diag(transpose(${name})[1]) else ${name}`;
}

export const lqr: BlockDefinition = {
  type: "lqr",
  title: "LQR state feedback",
  family: "Control",
  help:
    "y = −K (x − r), with the gain K that minimizes ∫(xᵀQ x + yᵀR y) dt for the plant dx/dt = A x + B y. A plain list " +
    "for Q or R is its diagonal. K follows the parameters, and can be recorded.",
  parameters: [
    ...PLANT,
    { kind: "matrix", name: "Q", label: "Weights of the states", suggested: [1, 1] },
    { kind: "matrix", name: "R", label: "Weights of the controls", default: 1 },
  ],
  equations: `
input x  # the plant's state, as a vector
input r = 0  # the state to reach
${REQUIRE_PLANT}
require length(x) == length(A) "x needs one entry for each row of A. Join the states with a mux."
require length(Q) == length(A) "Q needs one row, or one diagonal entry, for each row of A."
require length(R) == length(B[1]) "R needs one row, or one diagonal entry, for each column of B."
let stateWeights = ${weights("Q")}
let controlWeights = ${weights("R")}
let K = lqr(A, B, stateWeights, controlWeights)
let controls = K * concat(r - x)
output y = ${plain("controls")}  # the plant's input`,
  symbol: textBox("LQR"),
};
