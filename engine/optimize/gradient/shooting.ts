import { type Diagnostic, DiagnosticError, fail } from "../../diagnostic.ts";
import { type Recording, record } from "../../sensitivity/recording.ts";
import { differencesWarning } from "../../sensitivity/sensitivity.ts";
import { Sweeps } from "../../sensitivity/sweeps.ts";
import { Tape } from "../../sensitivity/tape.ts";
import { Variation } from "../../sensitivity/variation.ts";
import type { Node } from "../../symbolic/graph.ts";
import { nodeOf, type Problem } from "../problem.ts";

/** A descent direction needs fewer digits than the cost does. */
const ADJOINT_TOLERANCE = 1e-6;

/** One run of a plan. */
export interface Shot {
  /** By the problem's signals, then by time. */
  values: number[][];
  /** Of Σ weight · signal, by x. `weights` is by time, then by signal. */
  gradient(weights: ReadonlyMap<number, Float64Array>): Float64Array;
}

/** Simulates plans with the event-exact solver, and differentiates them by its adjoint. */
export class Shooting {
  /** Set once differences have had to stand in for the adjoint. */
  warning?: Diagnostic;
  private readonly problem: Problem;
  private readonly variation: Variation;
  private readonly hasFreeHorizon: boolean;
  private readonly isCancelled: () => boolean;

  constructor(problem: Problem, isCancelled: () => boolean) {
    const { model, lower, upper } = problem;
    this.problem = problem;
    this.variation = Variation.of(
      model,
      model.designs.map(({ name }) => nodeOf(model, name)),
    );
    this.hasFreeHorizon = lower.at(-1) !== upper.at(-1);
    this.isCancelled = isCancelled;
  }

  /** `shares` are the times to record, as ascending shares of the horizon. Undefined if the run fails or is cancelled. */
  shoot(x: Float64Array, shares: readonly number[]): Shot | undefined {
    const { model, signals, settings } = this.problem;
    const tape = new Tape(this.variation, this.hasFreeHorizon);
    const { status, values } = this.run(x, shares, tape);
    if (status !== "ok") return undefined;
    const gradient = (weights: ReadonlyMap<number, Float64Array>): Float64Array => {
      if (tape.obstacle) {
        this.warning ??= differencesWarning(tape.obstacle);
        return this.differences(x, shares, weights, values);
      }
      const nodes = signals.map((name) => model.signalNodes.get(name) as Node);
      const sweeps = new Sweeps(tape, nodes, Math.max(1, ADJOINT_TOLERANCE / model.settings.rtol));
      const found = sweeps.backward(
        weights,
        model.controls.map(() => settings.intervals),
        this.hasFreeHorizon,
      );
      const result = Float64Array.from([
        ...found.controls.flatMap((values) => [...values]),
        ...found.parameters,
        found.horizon,
      ]);
      if (!result.every(Number.isFinite))
        fail("The cost has no finite gradient here. Start from another initial guess.", { block: settings.block });
      return result;
    };
    return { values, gradient };
  }

  private run(x: Float64Array, shares: readonly number[], tape?: Tape): Recording {
    const { problem, isCancelled } = this;
    const at = shares.map((share) => share * x[x.length - 1]);
    return record(problem.model, { ...problem.inputsOf(x), signals: problem.signals, at, isCancelled }, tape);
  }

  /** Central, or one-sided at a bound. */
  private differences(
    x: Float64Array,
    shares: readonly number[],
    weights: ReadonlyMap<number, Float64Array>,
    here: number[][],
  ): Float64Array {
    const { lower, upper, model } = this.problem;
    const weighted = (values: number[][]): number =>
      [...weights].reduce(
        (sum, [row, weight]) => weight.reduce((inner, entry, signal) => inner + entry * values[signal][row], sum),
        0,
      );
    return x.map((value, i) => {
      const width = Math.cbrt(model.settings.rtol / 100) * Math.max(Math.abs(value), Math.min(1, upper[i] - lower[i]));
      const ends = [Math.max(lower[i], value - width), Math.min(upper[i], value + width)];
      if (ends[0] === ends[1] || this.isCancelled()) return 0;
      const [below, above] = ends.map((end) => {
        const run = end === value ? undefined : this.run(x.with(i, end), shares);
        if (run?.status === "error") throw new DiagnosticError(run.diagnostics);
        return weighted(run?.status === "ok" ? run.values : here);
      });
      return (above - below) / (ends[1] - ends[0]);
    });
  }
}
