import { type Diagnostic, DiagnosticError, problem } from "../../engine/diagnostic.ts";

/** What to tell the user about anything thrown. A fault of Saltus's own also leaves its stack on standard error. */
export function diagnosticsOf(thrown: unknown): Diagnostic[] {
  if (thrown instanceof DiagnosticError) return thrown.diagnostics;
  console.error(thrown);
  const cause = thrown instanceof Error ? thrown.message : String(thrown);
  return [problem(`Saltus met a fault of its own (${cause}). Please report it, with the diagram.`)];
}
