import type { Model } from "../compile/flat-model.ts";
import { attempt, type Diagnostic, fail, hasErrors, shown } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { suggestion } from "../suggest.ts";
import { Recorder, readingOf } from "./recorder.ts";
import { checkParameters, Requirements } from "./requirements.ts";
import type { RunOptions, RunOutcome, SignalInfo } from "./run.ts";
import { EventDrivenSolver } from "./solvers/event-driven.ts";
import type { Solver } from "./solvers/solver.ts";
import { TimeSteppingSolver } from "./solvers/time-stepping.ts";
import { VariationalSolver } from "./solvers/variational.ts";
import { isDue, Workspace } from "./workspace.ts";

const REPORT_EVERY_MS = 80;

const SOLVERS: Record<Model["settings"]["solver"], (workspace: Workspace) => Solver> = {
  auto: (workspace) => new EventDrivenSolver(workspace),
  moreau: (workspace) => new TimeSteppingSolver(workspace, 0.5),
  "semi-implicit-euler": (workspace) => new TimeSteppingSolver(workspace, 0),
  variational: (workspace) => new VariationalSolver(workspace),
};

/** Runs a model from t = 0 to its stop time. Problems are reported in the outcome, and never thrown. */
export function simulate(model: Model, options: RunOptions): RunOutcome {
  return simulateIn(new Workspace(model, options), options);
}

export function simulateIn(workspace: Workspace, options: RunOptions): RunOutcome {
  const turns = turnsIn(workspace, options);
  for (let turn = turns.next(); ; turn = turns.next()) if (turn.done) return turn.value;
}

/** `simulate`, for a thread with other things to do: it yields just before each time that it asks `isCancelled`. */
export function simulateInTurns(model: Model, options: RunOptions): Generator<void, RunOutcome> {
  return turnsIn(new Workspace(model, options), options);
}

function* turnsIn(workspace: Workspace, options: RunOptions): Generator<void, RunOutcome> {
  const { model } = workspace;
  const started = performance.now();
  const diagnostics: Diagnostic[] = [];
  let solver: Solver | undefined;
  let recorder: Recorder | undefined;
  const takeTurn = attempt(diagnostics, () => {
    checkOptions(workspace, options.at);
    const signals = chooseSignals(model, options.signals);
    solver = start(workspace, diagnostics);
    recorder = new Recorder(solver, signals, options);
    return driver(solver, recorder, diagnostics);
  });
  let isComplete = takeTurn && attempt(diagnostics, takeTurn);
  while (takeTurn && isComplete === false) {
    yield;
    if (options.isCancelled?.()) break;
    isComplete = attempt(diagnostics, takeTurn);
  }
  recorder?.flush();
  return {
    status: hasErrors(diagnostics) ? "error" : isComplete ? "ok" : "cancelled",
    reached: solver?.t ?? 0,
    diagnostics: [...diagnostics, ...(solver?.instant.jumps.warnings ?? [])],
    statistics: { ...workspace.statistics, seconds: (performance.now() - started) / 1000 },
  };
}

/** What would stop a run at t = 0: parameters out of range, a start inside an obstacle, a solver that does not suit. */
export function checkStart(model: Model): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  attempt(diagnostics, () => {
    const workspace = new Workspace(model);
    checkOptions(workspace);
    start(workspace, diagnostics);
  });
  return diagnostics;
}

function checkOptions({ model, settings, inputs }: Workspace, at: readonly number[] = []): void {
  const { parameterNames } = model;
  for (const [name, value] of Object.entries(inputs.parameters ?? {})) {
    if (!parameterNames.includes(name))
      fail(`The diagram has no parameter "${name}".${suggestion(name, parameterNames)}`);
    if (!Number.isFinite(value)) fail(`Parameter "${name}" must be a finite number.`, { parameter: name });
  }
  const { stop, outputStep = stop } = settings;
  const outside = at.find((t) => !(t >= 0 && t <= stop * (1 + 1e-12)));
  if (outside !== undefined)
    fail(`The time ${outside} lies outside the run, which goes from 0 to ${stop}. Change it, or "stop".`);
  if (at.some((t, index) => t < at[index - 1])) fail("The times to record must be in ascending order.");
  if (stop / outputStep > LIMITS.scheduledPoints) {
    fail(`An "outputStep" of ${shown(outputStep)} s means more than ${LIMITS.scheduledPoints} rows. Use a longer one.`);
  }
}

const signalsByName = new WeakMap<Model, Map<string, SignalInfo>>();

function chooseSignals(model: Model, names?: readonly string[]): SignalInfo[] {
  if (!names) return model.defaultSignals;
  const byName = signalsByName.get(model) ?? new Map(model.signals.map((signal) => [signal.name, signal]));
  signalsByName.set(model, byName);
  return names.map(
    (name) => byName.get(name) ?? fail(`There is no signal "${name}".${suggestion(name, byName.keys())}`),
  );
}

/** Checks the model as it starts, and processes the instant t = 0. */
function start(workspace: Workspace, warnings: Diagnostic[]): Solver {
  checkParameters(workspace, warnings);
  workspace.loadInitialValues();
  const solver = SOLVERS[workspace.settings.solver](workspace);
  const { switches, dynamics } = solver.system;
  switches.follow([...workspace.modes.keys()]);
  new Requirements(solver, true).check(warnings);
  solver.processInstant();
  dynamics.solve();
  workspace.stopOnTrouble();
  return solver;
}

/** The function alternates steps and instants until it is time to report. It returns whether the run is complete. */
function driver(solver: Solver, recorder: Recorder, warnings: Diagnostic[]): () => boolean {
  const { workspace, dynamics } = solver.system;
  const { settings } = workspace;
  const { delays } = workspace.model;
  const requirements = new Requirements(solver, false);
  const inputReading = readingOf(
    workspace,
    delays.map(({ input }) => input),
  );
  const inputs = new Float64Array(delays.length);
  const delayInputsAt = (t: number): Float64Array => {
    solver.observe(t, inputReading, inputs);
    return inputs;
  };
  const nextLimit = (): number => {
    workspace.t = solver.t;
    const breakpoint = solver.instant.nextBreakpoint();
    return isDue(settings.stop, breakpoint) ? settings.stop : breakpoint;
  };

  let limit = nextLimit();
  recorder.recordSide();
  requirements.check(warnings);
  const step = (): void => {
    const from = solver.t;
    const hasEvent = solver.advance(limit);
    recorder.recordStep(from);
    if (delays.length > 0) dynamics.delays.append(from, solver.t, delayInputsAt);
    if (hasEvent || solver.t >= limit) {
      recorder.recordSide();
      solver.processInstant();
      recorder.recordSide();
      if (delays.length > 0) dynamics.delays.depart(delayInputsAt(solver.t));
      limit = nextLimit();
    }
    requirements.check(warnings);
  };
  return () => {
    const reportAt = performance.now() + REPORT_EVERY_MS;
    while (solver.t < settings.stop) {
      step();
      if (!recorder.isBehindOnEvents && performance.now() < reportAt) continue;
      recorder.flush();
      return false;
    }
    recorder.recordEnd();
    return true;
  };
}
