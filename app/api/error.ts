import type { Diagnostic } from "../../engine/diagnostic.ts";
import type { Estimation, Optimization, Simulation } from "./types.ts";

type Result = Simulation | Optimization | Estimation;

/** What is wrong with a file, a diagram or a run. Any other exception is a fault of Saltus, or of the call. */
export class SaltusError extends Error {
  override readonly name = "SaltusError";
  readonly diagnostics: Diagnostic[];
  /** The rows up to the failure, or the best that a search had found. */
  readonly partial?: Result;

  constructor(diagnostics: Diagnostic[], partial?: Result) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    super(errors.map(({ block, message }) => (block === undefined ? message : `${block}: ${message}`)).join("\n"));
    this.diagnostics = diagnostics;
    // Not enumerable, so that an uncaught error does not print a whole run.
    Object.defineProperty(this, "partial", { value: partial, enumerable: false });
  }
}
