import type { BlockDefinition } from "../../engine/block.ts";
import { curveBox } from "../icons.ts";

/** `cycles` is the integral of the frequency up to the time `swept`. */
const LINEAR = "let cycles = f0 * swept + (f1 - f0) * swept^2 / (2 * duration)";
const LOGARITHMIC = `require f0 > 0 and f1 > 0 "A logarithmic sweep cannot reach 0 Hz. Raise f0 and f1 above 0, or sweep linearly."
let growth = log(f1 / f0) / duration "1/s"
let cycles = if f0 == f1 then f0 * swept else f0 * (exp(growth * swept) - 1) / growth`;

export const chirp: BlockDefinition = {
  type: "chirp",
  title: "Chirp",
  family: "Sources",
  help:
    "A sine whose frequency f sweeps from f0 to f1 over duration, and then stays at f1: amplitude · sin(2π ∫f dt). " +
    "A logarithmic sweep spends equal time on each octave.",
  parameters: [
    { kind: "number", name: "amplitude", label: "Amplitude", default: 1 },
    { kind: "number", name: "f0", label: "First frequency", unit: "Hz", min: 0, suggested: 0.1 },
    { kind: "number", name: "f1", label: "Last frequency", unit: "Hz", min: 0, suggested: 5 },
    { kind: "number", name: "duration", label: "Duration", unit: "s", above: 0, suggested: 10 },
    { kind: "choice", name: "sweep", label: "Sweep", choices: ["linear", "logarithmic"], default: "linear" },
  ],
  equations: ({ sweep }) => `
let swept = min(t, duration) "s"
${sweep === "linear" ? LINEAR : LOGARITHMIC}
output y = amplitude * sin(2 * pi * (cycles + f1 * (t - swept)))`,
  symbol: curveBox("M9 20q7-20 13 0t8 0t6 0t5 0t4 0t3 0t3 0", ["f0", "f1"]),
};
