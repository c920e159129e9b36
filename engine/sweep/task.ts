/** One point of a sweep, as a task for a worker. */
import type { Model } from "../compile/flat-model.ts";
import { type Diagnostic, problem, shown } from "../diagnostic.ts";
import type { Task } from "../parallel/executor.ts";
import type { RunOptions, RunOutcome } from "../simulate/run.ts";
import { simulate } from "../simulate/simulate.ts";
import { Readings, type Wanted } from "./readings.ts";
import type { SweepPoint } from "./result.ts";

const KEPT_DIAGNOSTICS = 3;

export interface PointSetup extends Wanted {
  /** Where each varied value goes: into a parameter of the compiled model, or a setting. */
  inputs: { name: string; isSetting: boolean }[];
}

export interface PointInput {
  values: number[];
  isTraced: boolean;
}

type Findings = Omit<SweepPoint, "index" | "values">;

/** Gives null if it was cancelled. */
export const sweepTask: Task<PointSetup, PointInput, Findings | null> = {
  name: "sweep",
  prepare: (model, setup, isCancelled) => (input) =>
    isCancelled() ? null : runPoint(model, setup, input, isCancelled),
};

function runPoint(
  model: Model,
  setup: PointSetup,
  { values, isTraced }: PointInput,
  isCancelled: () => boolean,
): Findings | null {
  const { inputs, outcomes, after } = setup;
  const given = (isSetting: boolean): Record<string, number> =>
    Object.fromEntries(
      inputs.flatMap((input, axis) => (input.isSetting === isSetting ? [[input.name, values[axis]]] : [])),
    );
  // A coarse `outputStep` would hide peaks.
  const settings = { ...model.settings, ...given(true), outputStep: undefined };
  const refusal = settingsFault(given(true), settings.stop, after);
  if (refusal) return { diagnostics: [refusal] };
  const common = { parameters: given(false), settings, isCancelled };

  const readings = new Readings(model, isTraced ? setup : { ...setup, overlay: [] }, settings.stop);
  const run = (options: Pick<RunOptions, "at" | "onChunk">): RunOutcome =>
    simulate(model, { ...common, signals: readings.signals, ...options });
  const { needsRows, times: at } = readings;
  // Rows at chosen times are exact and cheap, but a run that gives them gives no others.
  let end = run({
    at: needsRows ? undefined : at,
    onChunk(chunk) {
      readings.follow(chunk);
      if (!needsRows) readings.sample(chunk);
    },
  });
  if (needsRows && end.status === "ok" && outcomes.some(({ measure }) => measure === "at"))
    end = run({ at, onChunk: (chunk) => readings.sample(chunk) });
  if (end.status === "cancelled") return null;
  const errorsFirst = end.diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
  const diagnostics = errorsFirst.slice(0, KEPT_DIAGNOSTICS);
  if (end.status === "error") return { diagnostics };
  return { ...readings.finish(end.statistics), ...(diagnostics.length > 0 && { diagnostics }) };
}

function settingsFault(varied: Record<string, number>, stop: number, after: number): Diagnostic | undefined {
  for (const [name, value] of Object.entries(varied))
    if (!(value > 0) || (name === "rtol" && value >= 1))
      return problem(
        `The setting "${name}" is ${shown(value)}, but must be greater than 0${name === "rtol" ? " and less than 1" : ""}.`,
      );
  return stop > after ? undefined : problem(`The run stops at ${shown(stop)} s, before anything counts.`);
}
