/** Derivatives of signals by parameters, initial values and controls, through every event. */
import type { Library } from "../block.ts";
import { compile } from "../compile/compile.ts";
import type { Model } from "../compile/flat-model.ts";
import { attempt, type Diagnostic, DiagnosticError, fail, hasErrors, shown, warning } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { Controls } from "../simulate/events/controls.ts";
import type { RunOptions, Schedule, SignalInfo } from "../simulate/run.ts";
import { Workspace } from "../simulate/workspace.ts";
import type { Node } from "../symbolic/graph.ts";
import { Grazes } from "./grazes.ts";
import { type Input, resolveInputs, withBlockParameters } from "./inputs.ts";
import { type Recording, type RecordOptions, record } from "./recording.ts";
import { type Inputs, Sweeps } from "./sweeps.ts";
import { type Obstacle, Tape } from "./tape.ts";
import { Variation } from "./variation.ts";

/** The most numbers in one result. */
const MOST_DERIVATIVES = 5e7;

export interface SensitivityOptions extends Pick<RunOptions, "parameters" | "signals" | "at" | "isCancelled"> {
  /** Each a diagram parameter, a `block.param` such as `ball.x0`, a control, or one value of it such as `push[3]`. */
  inputs: readonly string[];
}

export interface Sensitivities {
  status: Recording["status"];
  diagnostics: Diagnostic[];
  /** The run itself. Absent if it could not start. */
  run?: Recording & { signals: SignalInfo[] };
  /** `derivatives` is by signal, then by row. `value` is the input's own, where that is a plain number. */
  inputs: { name: string; value?: number; derivatives: number[][] }[];
  way?: "forward" | "adjoint" | "differences";
}

interface Study {
  model: Model;
  options: RecordOptions;
  schedules: Schedule[];
  /** `size` is the scale on which an input varies. */
  inputs: (Input & { value: number; size: number })[];
}

/** Problems are reported in the result, and never thrown. */
export function sensitivities(diagram: Diagram, library: Library, options: SensitivityOptions): Sensitivities {
  const result: Sensitivities = { status: "error", diagnostics: [], inputs: [] };
  attempt(result.diagnostics, () => {
    const { aliases, scales, ...changed } = withBlockParameters(diagram, library, options.inputs);
    const { model, diagnostics } = compile(changed.diagram, library);
    if (!model) throw new DiagnosticError(diagnostics);
    const workspace = new Workspace(model, options);
    const { schedules } = new Controls(workspace);
    const inputs = resolveInputs(model, schedules, options.inputs, aliases).map((input) => {
      const value =
        "k" in input
          ? schedules[input.control].values[input.k]
          : workspace.statics.value(model.parameterNodes[input.parameter]);
      return { ...input, value, size: Math.abs(scales.get(input.name) ?? value) || 1 };
    });
    const signals = options.signals ?? model.defaultSignals.map(({ name }) => name);
    const derivatives = differentiate({ model, options: { ...options, signals }, schedules, inputs }, result);
    if (!derivatives) return;
    result.inputs = inputs.map(({ name, value }, index) => ({
      name,
      value: aliases.has(name) ? scales.get(name) : value,
      derivatives: derivatives[index],
    }));
    refuseNonFinite(result);
    result.status = "ok";
  });
  return result;
}

/** By input, signal and row. Undefined, with the status set, if the run fails or is cancelled. */
function differentiate(study: Study, result: Sensitivities): number[][][] | undefined {
  const { model, options, inputs } = study;
  const parameters = inputs.flatMap((input) => ("parameter" in input ? [model.parameterNodes[input.parameter]] : []));
  const grazes = new Grazes();
  const tape = new Tape(Variation.of(model, parameters), false, grazes);
  const run = record(model, options, tape);
  const signals = options.signals.flatMap((name) => model.signals.find((signal) => signal.name === name) ?? []);
  result.run = { ...run, signals };
  result.diagnostics.push(...run.diagnostics);
  if (run.status === "cancelled") result.status = "cancelled";
  if (run.status !== "ok") return undefined;
  const outputs = signals.length * run.time.length;
  if (outputs * inputs.length > MOST_DERIVATIVES)
    fail(`That is more than ${MOST_DERIVATIVES} derivatives. Ask for fewer signals, times or inputs.`);
  for (const [{ block }, t] of grazes.found) {
    const message = `At t = ${shown(t)} s, the run only just touches or misses this contact or switch. No derivative exists at such a graze, so those after it hold for very small changes at best.`;
    result.diagnostics.push(warning(message, { block, time: t }));
  }

  const obstacle = model.settings.solver === "auto" ? tape.obstacle : { what: `the solver "${model.settings.solver}"` };
  result.way = obstacle ? "differences" : inputs.length > outputs + 1 ? "adjoint" : "forward";
  if (obstacle) result.diagnostics.push(differencesWarning(obstacle));
  const sweeps = obstacle
    ? undefined
    : new Sweeps(
        tape,
        options.signals.map((name) => model.signalNodes.get(name) as Node),
      );
  const columns: number[][][] = [];
  const byAdjoint = sweeps && result.way === "adjoint" ? adjoint(study, sweeps, run.time.length) : undefined;
  for (const [index, input] of inputs.entries()) {
    if (options.isCancelled?.()) result.status = "cancelled";
    if (result.status === "cancelled") return undefined;
    const rows = byAdjoint ? undefined : sweeps?.forward(direction(study, (other) => (other === index ? 1 : 0)));
    columns.push(
      byAdjoint?.[index] ??
        (rows
          ? signals.map((_, signal) => rows.map((row) => row[signal] / input.size))
          : differences(study, input, run)),
    );
  }
  for (const [{ block }, t] of sweeps?.kinks ?? []) {
    const message = `From t = ${shown(t)} s, the run rests exactly on a switch, such as two equal limits. The derivatives after it hold for one side at most.`;
    result.diagnostics.push(warning(message, { block, time: t }));
  }
  for (const { instant } of obstacle ? [] : tape.phases) {
    const [other] = instant.split;
    if (!other) continue;
    const message = `At t = ${shown(instant.t)} s, this event coincides with another, and a change of the inputs would part them. The derivatives after it assume that they stay together.`;
    result.diagnostics.push(warning(message, { block: other.block, time: instant.t }));
    break;
  }
  return columns;
}

export function differencesWarning({ block, what }: Obstacle): Diagnostic {
  return warning(
    `Exact derivatives do not cover ${what}, so differences stand in. They are slower, and good to about five digits at best.`,
    { block },
  );
}

/** Input i varies by share(i) times its size. */
function direction({ inputs, schedules }: Study, share: (index: number) => number): Omit<Inputs, "horizon"> {
  const parameters: number[] = [];
  const controls = schedules.map(({ values }) => new Float64Array(values.length));
  for (const [index, input] of inputs.entries()) {
    if ("k" in input) controls[input.control][input.k] = share(index) * input.size;
    else parameters.push(share(index) * input.size);
  }
  return { parameters: Float64Array.from(parameters), controls };
}

function adjoint(study: Study, sweeps: Sweeps, rowCount: number): number[][][] {
  const { inputs, schedules, options } = study;
  // Only a forward sweep sees whether coinciding events would part, so one goes in a mix of all directions.
  sweeps.forward(direction(study, (index) => Math.cos(index * index)));
  const gradients = options.signals.map((_, signal) =>
    Array.from({ length: rowCount }, (_, row) => {
      const weights = new Map([[row, new Float64Array(options.signals.length).with(signal, 1)]]);
      return sweeps.backward(
        weights,
        schedules.map(({ values }) => values.length),
      );
    }),
  );
  let parameter = -1;
  return inputs.map((input) => {
    if ("parameter" in input) parameter++;
    return gradients.map((rows) =>
      rows.map((found) => ("k" in input ? found.controls[input.control][input.k] : found.parameters[parameter])),
    );
  });
}

/** Central, or one-sided where the other side is out of range. A fixed step needs a wide difference to see past its grid. */
function differences({ model, options, schedules }: Study, input: Study["inputs"][number], run: Recording): number[][] {
  const { solver, rtol, step = 0, stop } = model.settings;
  const width = input.size * Math.cbrt(solver === "auto" ? Math.max(rtol, 1e-13) / 100 : step / stop / 100);
  const shifted = (shift: number): { shift: number; values: number[][] } | undefined => {
    const value = input.value + shift;
    const changes =
      "k" in input
        ? {
            controls: {
              [model.controls[input.control].block]: {
                ...schedules[input.control],
                values: schedules[input.control].values.with(input.k, value),
              },
            },
          }
        : { parameters: { ...options.parameters, [model.parameterNames[input.parameter]]: value } };
    const { values, diagnostics } = record(model, { ...options, ...changes, at: run.time, isCancelled: undefined });
    return hasErrors(diagnostics) ? undefined : { shift, values };
  };
  const [above, below] = [width, -width].map((shift) => shifted(shift) ?? { shift: 0, values: run.values });
  if (above.shift === below.shift)
    fail(`The run fails as soon as "${input.name}" changes either way, so there is no derivative by it.`);
  return above.values.map((column, signal) =>
    column.map((value, row) => (value - below.values[signal][row]) / (above.shift - below.shift)),
  );
}

function refuseNonFinite({ run, inputs }: Sensitivities): void {
  for (const { name, derivatives } of inputs) {
    for (const [signal, column] of derivatives.entries()) {
      const row = column.findIndex((value) => !Number.isFinite(value));
      if (row < 0 || !run) continue;
      const { name: output, block } = run.signals[signal];
      const time = run.time[row];
      fail(
        `At t = ${shown(time)} s, "${output}" has no finite derivative by "${name}". Ask for other times or signals.`,
        { block, time },
      );
    }
  }
}
