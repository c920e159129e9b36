/** A file with a mistake in each of its lines is refused after the first of them. */
import { type Diagnostic, DiagnosticError, problem } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";

/** For the passes that come before any value is computed, in which every diagnostic is an error. */
export function stopAfterManyErrors(found: readonly Diagnostic[]): void {
  if (found.length > LIMITS.errors) throw new DiagnosticError([]);
}

export function withFewErrors(found: Diagnostic[]): Diagnostic[] {
  const errors = found.filter(({ severity }) => severity === "error");
  if (errors.length <= LIMITS.errors) return found;
  return [...errors.slice(0, LIMITS.errors), problem("There are more problems than are listed. Mend these first.")];
}
