import type { BlockDefinition, ParameterDefinition } from "../../engine/block.ts";
import { plain } from "../phrases.ts";

/** dx/dt = A x + B u. A damped oscillator is suggested. */
export const PLANT: ParameterDefinition[] = [
  { kind: "matrix", name: "A", label: "System matrix", suggested: "[[0, 1], [-1, -1]]" },
  { kind: "matrix", name: "B", label: "Input matrix", suggested: [0, 1] },
];

export const REQUIRE_PLANT = `require length(A[1]) == length(A) "A must be square. Give it a row and a column for each state."
require length(B) == length(A) "B needs as many rows as A. For a single input, a plain list will do."`;

export const stateSpace: BlockDefinition = {
  type: "state-space",
  title: "State space",
  family: "Control",
  help:
    "dx/dt = A x + B u and y = C x + D u. A plain list is a column for B and a row for C. With D = 0, feedback " +
    "around it is no algebraic loop.",
  parameters: [
    ...PLANT,
    { kind: "matrix", name: "C", label: "Output matrix", suggested: [1, 0] },
    { kind: "matrix", name: "D", label: "Feedthrough matrix", default: 0 },
    { kind: "vector", name: "x0", label: "Initial state; one value sets all", default: 0 },
  ],
  equations: `
input u
${REQUIRE_PLANT}
let rows = if length(C[1]) == 1 and length(C) == length(A) then transpose(C) else C
let isDirect = sum(D != 0) > 0
require length(u) == length(B[1]) "The input needs one entry for each column of B. Join signals with a mux."
require length(rows[1]) == length(A) "C needs as many columns as A."
require not isDirect or (length(D) == length(rows) and length(D[1]) == length(B[1])) "D must be 0, or have as many rows as C and as many columns as B."
require length(x0) == 1 or length(x0) == length(A) "x0 needs one entry for each row of A, or a single one for all."
state x = zeros(length(A)) + ${plain("x0")}
der(x) = A * x + B * concat(u)
let outputs = if isDirect then rows * x + D * concat(u) else rows * x
output y = ${plain("outputs")}`,
  symbol: {
    width: 100,
    height: 40,
    boxed: true,
    texts: [
      { text: "ẋ = Ax + Bu", x: 50, y: 12, size: 13 },
      { text: "y = Cx + Du", x: 50, y: 28, size: 13 },
    ],
  },
};
