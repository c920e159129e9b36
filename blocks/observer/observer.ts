/** The observer of Baumann and Leine: a replica of the mechanism, whose contacts the real ones switch on and off. */
import type { Anchor, BlockDefinition, Params } from "../../engine/block.ts";

const MOST_CONTACTS = 24;

function contactNumbers({ contacts }: Params): number[] {
  return Array.from({ length: Number(contacts) }, (_, index) => index + 1);
}

function equations(params: Params): string {
  const numbers = contactNumbers(params);
  const eachContact = (line: (i: number) => string): string => numbers.map(line).join("\n");
  return `
input f "N"  # the known forcing, which acts as B f
${eachContact((i) => `input closed${i}  # 1 while contact ${i} of the real system is closed or struck`)}
input qTrue = q "m"  # the real positions; used for V alone
input vTrue = v "m/s"  # the real velocities; used for V alone

let n = length(M)
let m = ${numbers.length}
let square = length(M[1]) == n and length(C) == n and length(C[1]) == n and length(K) == n and length(K[1]) == n
let isScalarB = length(B) == 1 and length(B[1]) == 1
let fitsB = if isScalarB then length(f) == n else length(B) == n and length(B[1]) == length(f)
let fitsW = length(W) == n and length(W[1]) == m
let fitsContacts = (length(gap0) == 1 or length(gap0) == m) and (length(e) == 1 or length(e) == m)
let fitsStart = (length(q0) == 1 or length(q0) == n) and (length(v0) == 1 or length(v0) == n)
require square "M, C and K must be square, and of one size. Give each a row and a column for each coordinate."
require fitsB "B f must have an entry for each coordinate. Give B a row for each coordinate and a column for each entry of f."
require fitsW "W has the wrong size. Give it a row for each coordinate and a column for each contact."
require fitsContacts "gap0 or e has the wrong size. Give one value, or one for each contact."
require fitsStart "q0 or v0 has the wrong size. Give one value, or one for each coordinate."
require length(qTrue) == n and length(vTrue) == n "qTrue or vTrue has the wrong size. Wire a vector with an entry for each coordinate."
require jumps == 0 or jumps == 1 "The parameter jumps is a switch. Set it to 0 or 1."
require sum(abs(M - transpose(M))) <= 1e-9 * sum(abs(M)) "M is not symmetric. Make M[i, j] equal M[j, i]."
require sum(abs(K - transpose(K))) <= 1e-9 * sum(abs(K)) "K is not symmetric. Make K[i, j] equal K[j, i]."
let compliance = solve(K, identity(n))
let isHeld = min(if identity(n) then K > 0 and compliance > 0 and compliance < 1e12 / K else 1)
require jumps == 0 or isHeld "Position jumps need a positive definite K. Tie each mass to the ground by springs, or set jumps to 0."
require min(if identity(m) then transpose(W) * W > 0 else 1) "A column of W is zero. Give each contact the direction of its gap."
let restitution = zeros(m) + (if length(e) == 1 then e[1] else e)

# Velocities. The inertia is given as a force, so the replica has no share in the model's kinetic energy.
coordinate travel = zeros(n), if length(v0) == 1 then v0[1] else v0
state q = zeros(n) + (if length(q0) == 1 then q0[1] else q0) "m"
output q "m"  # estimated positions
output v = der(travel) "m/s"  # estimated velocities
force(travel) = (if isScalarB then B[1, 1] * concat(f) else B * concat(f)) - M * der(v) - C * v - K * q
let gamma = transpose(W) * v "m/s"
${eachContact((i) => `ratchet contact${i}: rate = gamma[${i}], while = chi[${i}], e = restitution[${i}]`)}

# Positions. "shift" takes the closed contacts' gaps to the least change of q, in the norm of K, that makes them.
# The open ones are masked out of L, and the 1e-12 lets redundant ones close together.
let chi = [${numbers.map((i) => `closed${i} > 0.5`).join(", ")}]
let L = transpose(W) * compliance * W
let masked = if identity(m) then L * (1 + 1e-12) else diag(chi) * L * diag(chi)
let shift = if jumps then compliance * W * solve(masked, diag(chi)) else 0 * W
let gap = transpose(W) * q + (if length(gap0) == 1 then gap0[1] else gap0) "m"
der(q) = v - shift * gamma
${eachContact((i) => `quietly whenever chi[${i}]: q = q - shift * gap`)}

let dq = q - concat(qTrue) "m"
let dv = v - concat(vTrue) "m/s"
output V = (dot(dv, M * dv) + dot(dq, K * dq)) / 2 "J"  # Lyapunov function of the error; 0 without qTrue and vTrue`;
}

export const observer: BlockDefinition = {
  type: "observer",
  title: "Impact observer",
  family: "Control",
  help:
    "Estimates the state of a linear mechanism M q″ + C q′ + K q = B f + W λ, with gaps Wᵀq + gap0, from its forcing " +
    "and from when its contacts are closed (Baumann and Leine). With jumps = 1 the estimated positions also jump " +
    "onto each closed contact. The error V = ½ Δvᵀ M Δv + ½ Δqᵀ K Δq never rises.",
  parameters: [
    { kind: "matrix", name: "M", label: "Mass matrix", unit: "kg", suggested: 1 },
    { kind: "matrix", name: "C", label: "Damping matrix", unit: "N·s/m", suggested: 0.1 },
    { kind: "matrix", name: "K", label: "Stiffness matrix", unit: "N/m", suggested: 100 },
    { kind: "matrix", name: "B", label: "Forcing matrix", default: 1 },
    { kind: "count", name: "contacts", label: "Contacts", min: 1, max: MOST_CONTACTS, default: 1 },
    { kind: "matrix", name: "W", label: "Contact directions, as columns", suggested: 1 },
    { kind: "vector", name: "gap0", label: "Gaps at q = 0", unit: "m", default: 0 },
    { kind: "vector", name: "e", label: "Restitutions", min: 0, max: 1, suggested: 0.5 },
    { kind: "vector", name: "q0", label: "Initial position estimate", unit: "m", default: 0 },
    { kind: "vector", name: "v0", label: "Initial velocity estimate", unit: "m/s", default: 0 },
    { kind: "number", name: "jumps", label: "Position jumps, 0 or 1", min: 0, max: 1, default: 1 },
  ],
  equations,
  symbol: (params) => {
    const height = 20 * (contactNumbers(params).length + 3);
    const output = (row: number): Anchor[] => [{ side: "right", at: (20 * row + 10) / height }];
    const y = height / 2;
    return {
      width: 140,
      height,
      boxed: true,
      strokes: [
        { path: `M58 ${y}Q80 ${y - 22} 102 ${y}Q80 ${y + 22} 58 ${y}Z` },
        { path: `M75 ${y}a5 5 0 1 0 10 0a5 5 0 1 0-10 0Z`, fill: "ink" },
      ],
      anchors: { q: output(0), v: output(1), V: output(height / 20 - 1) },
      shows: ["jumps"],
    };
  },
};
