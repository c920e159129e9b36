/** A run with derivatives, as further columns beside its signals. */
import { library } from "../../../blocks/index.ts";
import { DiagnosticError } from "../../../engine/diagnostic.ts";
import type { RunEnd } from "../../../engine/project/stored-run.ts";
import { sensitivities } from "../../../engine/sensitivity/sensitivity.ts";
import type { RunChunk, SignalInfo } from "../../../engine/simulate/run.ts";
import type { DerivativeInfo, RunRequest } from "./messages.ts";

export function runWithDerivatives(
  { diagram, at, sensitivity = [] }: RunRequest,
  signals: SignalInfo[],
): { derivatives: DerivativeInfo[]; chunk: RunChunk; end: RunEnd } {
  const options = { inputs: sensitivity, signals: signals.map(({ name }) => name), at };
  const { status, diagnostics, run, inputs } = sensitivities(diagram, library, options);
  if (!run) throw new DiagnosticError(diagnostics);
  const found = status === "ok" ? inputs : [];
  const derivatives = signals.flatMap(({ name: of, block }) =>
    found.map(({ name: by }) => ({ name: `d(${of})/d(${by})`, block, of, by })),
  );
  const columns = [...run.values, ...signals.flatMap((_, signal) => found.map((input) => input.derivatives[signal]))];
  return {
    derivatives,
    chunk: {
      time: Float64Array.from(run.time),
      values: columns.map((column) => Float64Array.from(column)),
      events: run.events,
    },
    end: { status, diagnostics, reached: run.reached, statistics: run.statistics },
  };
}
