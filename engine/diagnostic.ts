/** A problem with a diagram or a run, worded for the person who drew it. */
export interface Diagnostic {
  severity: "error" | "warning";
  message: string;
  /** The block's path, such as `axle/wheel`. Absent when the problem belongs to the whole diagram. */
  block?: string;
  /** The parameter at fault: the block's, or the diagram's when there is no block. */
  parameter?: string;
  /** From 1: in the block's equations, or in the file when there is no block. */
  line?: number;
  column?: number;
  /** The simulated time at which it arose, in seconds. */
  time?: number;
}

export type Place = Omit<Diagnostic, "severity" | "message">;

/** Carries diagnostics up to whoever reports them. Any other exception is a bug in Saltus. */
export class DiagnosticError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map((diagnostic) => diagnostic.message).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function problem(message: string, place: Place = {}): Diagnostic {
  return { severity: "error", message, ...place };
}

export function warning(message: string, place: Place = {}): Diagnostic {
  return { severity: "warning", message, ...place };
}

export function fail(message: string, place: Place = {}): never {
  throw new DiagnosticError([problem(message, place)]);
}

/** Runs `work`. Its diagnostics go to `found`, with `place` filling in what they do not say themselves. */
export function attempt<T>(found: Diagnostic[], work: () => T, place: Place = {}): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    for (const diagnostic of thrown.diagnostics) found.push({ ...place, ...diagnostic });
    return undefined;
  }
}

/** `attempt` for work that takes its time. */
export async function attemptLater<T>(found: Diagnostic[], work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (thrown) {
    return attempt(found, () => {
      throw thrown;
    });
  }
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === "error");
}

/** A number with enough digits for a message. */
export function shown(value: number): string {
  return String(Number(value.toPrecision(7)));
}

/** Likewise, for a figure that is only an estimate. */
export function rough(value: number): string {
  return shown(Number(value.toPrecision(3)));
}
