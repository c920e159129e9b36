import { IMPACT_LAWS, type SimulationSettings, SOLVERS } from "../../../engine/diagram/diagram.ts";
import { commaFault, plainNumber } from "./value-text.ts";

export interface Setting {
  name: keyof SimulationSettings;
  label: string;
  hint: string;
  unit?: string;
  choices?: readonly string[];
  /** What an empty field means, where there is no default value. */
  whenEmpty?: string;
  isWhole?: boolean;
}

export const STOP_TIME: Setting = { name: "stop", label: "Stop time", unit: "s", hint: "Time starts at 0" };

export const SETTINGS: Setting[] = [
  { name: "solver", label: "Solver", choices: SOLVERS, hint: "auto chooses its own steps and locates every event" },
  { name: "step", label: "Fixed step", unit: "s", whenEmpty: "none", hint: "For the solvers other than auto" },
  { name: "impactLaw", label: "Impact law", choices: IMPACT_LAWS, hint: "How an impact with friction is resolved" },
  { name: "rtol", label: "Relative tolerance", hint: "The error allowed in one step, relative to the state" },
  { name: "atol", label: "Absolute tolerance", hint: "The error allowed in one step where the state is near 0" },
  { name: "maxStep", label: "Longest step", unit: "s", whenEmpty: "any", hint: "The longest step that auto may take" },
  { name: "outputStep", label: "Record every", unit: "s", whenEmpty: "step", hint: "Events are recorded either way" },
  { name: "maxEvents", label: "Most events", isWhole: true, hint: "A run with more events is taken to be endless" },
];

/** An empty field gives neither a value nor a fault, and goes back to the default. */
export function readSetting({ choices, isWhole }: Setting, text: string): { value?: number | string; fault?: string } {
  if (choices) return { value: text };
  if (text.trim() === "") return {};
  const value = plainNumber(text);
  if (value === undefined) return { fault: commaFault(text) ?? "Write a plain number, such as 2.5 or 1e-6." };
  if (value <= 0) return { fault: "Write a number above 0." };
  return isWhole && !Number.isSafeInteger(value) ? { fault: "Write a whole number." } : { value };
}
