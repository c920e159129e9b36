import { library } from "../../../blocks/index.ts";
import { DiagnosticError, hasErrors } from "../../../engine/diagnostic.ts";
import { checkStart, compile, type Model } from "../../../engine/index.ts";
import type { RunPlan } from "../../../engine/project/stored-run.ts";
import type { RunOptions } from "../../../engine/simulate/run.ts";
import type { RunRequest } from "./messages.ts";
import { recordingOf } from "./recording.ts";

export interface PreparedRun {
  model: Model;
  plan: RunPlan;
  askedCount: number;
  options: Pick<RunOptions, "signals" | "at">;
}

/** Compiles a run's diagram and chooses its signals. Throws whatever keeps it from starting. */
export function preparedRun({ diagram, signals: names, at, withScene, sensitivity }: RunRequest): PreparedRun {
  const { model, diagnostics } = compile(diagram, library);
  if (model) diagnostics.push(...checkStart(model));
  if (!model || hasErrors(diagnostics)) throw new DiagnosticError(diagnostics);
  const { signals, scopes, askedCount } = recordingOf(model, names, withScene && !sensitivity);
  return {
    model,
    plan: { settings: model.settings, signals, scopes, diagnostics },
    askedCount,
    options: { signals: signals.map(({ name }) => name), at },
  };
}
