import { fail } from "../../../engine/diagnostic.ts";
import type { Model } from "../../../engine/index.ts";
import type { RunPlan } from "../../../engine/project/stored-run.ts";
import type { SignalInfo } from "../../../engine/simulate/run.ts";
import { suggestion } from "../../../engine/suggest.ts";

export interface Recording extends Pick<RunPlan, "signals" | "scopes"> {
  /** How many of the signals were asked for. The rest are for the animation. */
  askedCount: number;
}

/** The signals of those names, or else the usual ones, and then with `withScene` what the animation needs. */
export function recordingOf(model: Model, names: string[] | undefined, withScene = false): Recording {
  const asked = names ? signalsNamed(names, model.signals) : model.defaultSignals;
  const signals = withScene && !names ? [...asked, ...model.sceneSignals] : asked;
  const recorded = new Set(signals.map((signal) => signal.name));
  const scopes = model.scopes.map((scope) => ({
    ...scope,
    signals: scope.signals.filter((name) => recorded.has(name)),
  }));
  return { signals, scopes, askedCount: asked.length };
}

function signalsNamed(names: string[], all: readonly SignalInfo[]): SignalInfo[] {
  const byName = new Map(all.map((signal) => [signal.name, signal]));
  return [...new Set(names)].map(
    (name) => byName.get(name) ?? fail(`There is no signal "${name}".${suggestion(name, byName.keys())}`),
  );
}
