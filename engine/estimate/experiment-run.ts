/** Simulates one experiment at values of the unknowns, and reads it at the times of its data. */
import type { Model } from "../compile/flat-model.ts";
import { attempt, type Diagnostic, problem, shown } from "../diagnostic.ts";
import { joined } from "../linalg/dense.ts";
import { Sweeps } from "../sensitivity/sweeps.ts";
import { Tape } from "../sensitivity/tape.ts";
import { Variation } from "../sensitivity/variation.ts";
import { simulateIn } from "../simulate/simulate.ts";
import { Workspace } from "../simulate/workspace.ts";
import { parameterDerivative } from "../symbolic/derivatives.ts";
import type { Node } from "../symbolic/graph.ts";
import { Statics } from "../symbolic/statics.ts";
import type { Experiment, Unknown } from "./problem.ts";

export interface Query {
  experiment: number;
  x: Float64Array;
  /** Asks for the derivatives in place of the differences, and gives the scale of each unknown. */
  sizes?: Float64Array;
  /** A run that needs more has failed. Unlike a limit on time, this holds alike on every machine. */
  mostSteps: number;
}

export interface Answer {
  /** The weighted differences as one column, or their derivatives by each unknown. Absent if they cannot be had. */
  columns?: Float64Array[];
  diagnostics: Diagnostic[];
  steps: number;
}

export class ExperimentRun {
  private readonly model: Model;
  private readonly unknowns: Unknown[];
  private readonly experiment: Experiment;
  private readonly isCancelled: () => boolean;
  /** Every time of the data, once. */
  private readonly at: number[];
  /** For each series, where its rows are in `at`. */
  private readonly positions: Int32Array[];
  private tangents?: { parameter: Node; slopes: Node[] }[];

  constructor(model: Model, unknowns: Unknown[], experiment: Experiment, isCancelled: () => boolean) {
    this.model = model;
    this.unknowns = unknowns;
    this.experiment = experiment;
    this.isCancelled = isCancelled;
    const all = joined(experiment.series.map(({ times }) => times)).sort();
    this.at = Array.from(all.filter((t, index) => t !== all[index - 1]));
    this.positions = experiment.series.map(({ times }) => {
      let position = 0;
      return Int32Array.from(times, (t) => {
        while (this.at[position] < t) position++;
        return position;
      });
    });
  }

  answer({ x, sizes, mostSteps }: Query): Answer {
    if (this.isCancelled()) return { diagnostics: [], steps: 0 };
    const { model, at } = this;
    const { series, values } = this.experiment;
    const fitted = new Map(this.unknowns.map(({ name }, index) => [name, x[index]]));
    const statics = new Statics(
      model.graph,
      model.parameterNames.map((name, index) => fitted.get(name) ?? model.parameterValues[index]),
    );
    const own = values.map(({ parameter, value }): [string, number] => [parameter, statics.value(value)]);
    const parameters = Object.fromEntries([...fitted, ...own]);
    // What follows the last row is of no use, and may fail.
    const workspace = new Workspace(model, { parameters, settings: this.shortened(), isLean: true });
    const tape =
      sizes &&
      new Tape(
        Variation.of(
          model,
          this.varied().map(({ parameter }) => parameter),
        ),
        false,
      );
    workspace.journal = tape;

    const simulated = series.map(() => new Float64Array(at.length));
    const steps = (): number => workspace.statistics.steps + workspace.statistics.rejectedSteps;
    let filled = 0;
    const { status, diagnostics } = simulateIn(workspace, {
      at,
      signals: series.map(({ compared }) => compared.signal),
      isCancelled: () => steps() > mostSteps || this.isCancelled(),
      onChunk: (chunk) => {
        for (const [index, column] of chunk.values.entries()) simulated[index].set(column, filled);
        filled += chunk.time.length;
      },
    });
    if (steps() > mostSteps) {
      const message = `The run takes more than ${shown(mostSteps)} steps, far more than at the start.`;
      return { diagnostics: [problem(message)], steps: mostSteps };
    }
    if (status !== "ok") return { diagnostics, steps: steps() };
    const columns =
      tape && sizes
        ? attempt(diagnostics, () => this.slopes(tape, statics, sizes))
        : [this.byRow((index, position, row) => simulated[index][position] - series[index].values[row])];
    return { ...(columns && { columns }), diagnostics, steps: steps() };
  }

  private shortened(): { stop: number } {
    const { stop, step = 0 } = this.model.settings;
    // A fixed step that is cut short would change the last row.
    return { stop: Math.min(stop, this.at[this.at.length - 1] + step || stop) };
  }

  private slopes(tape: Tape, statics: Statics, sizes: Float64Array): Float64Array[] | undefined {
    if (tape.obstacle) return undefined;
    const sweeps = new Sweeps(
      tape,
      this.experiment.series.map(({ compared }) => compared.node),
    );
    const controls = this.model.controls.map(({ values }) => new Float64Array(values.length));
    return Array.from(sizes, (size, unknown) => {
      const parameters = Float64Array.from(this.varied(), ({ slopes }) => size * statics.value(slopes[unknown]));
      const rows = sweeps.forward({ parameters, controls });
      return this.byRow((index, position) => rows[position][index] / size);
    });
  }

  /** The parameters that the run is given, each with its derivative by every unknown. */
  private varied(): { parameter: Node; slopes: Node[] }[] {
    if (this.tangents) return this.tangents;
    const { graph, parameterNames, parameterNodes } = this.model;
    const given = new Map(this.unknowns.map(({ node }) => [node, node]));
    for (const { parameter, value } of this.experiment.values)
      given.set(parameterNodes[parameterNames.indexOf(parameter)], value);
    const derivatives = this.unknowns.map(({ node }) => parameterDerivative(graph, node));
    this.tangents = [...given].map(([parameter, value]) => ({ parameter, slopes: derivatives.map((by) => by(value)) }));
    return this.tangents;
  }

  /** Weighted, one series after another. */
  private byRow(read: (series: number, position: number, row: number) => number): Float64Array {
    const rows = new Float64Array(this.positions.reduce((count, { length }) => count + length, 0));
    let filled = 0;
    for (const [index, positions] of this.positions.entries()) {
      const { weight } = this.experiment.series[index];
      for (let row = 0; row < positions.length; row++) rows[filled++] = weight * read(index, positions[row], row);
    }
    return rows;
  }
}
