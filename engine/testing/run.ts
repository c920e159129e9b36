/** Runs diagrams for tests, and gathers the chunks. */
import { library } from "../../blocks/index.ts";
import type { Diagnostic } from "../diagnostic.ts";
import type { Diagram, SimulationSettings } from "../diagram/diagram.ts";
import { check, compile, simulate } from "../index.ts";
import type { RunEvent, RunOptions, RunOutcome } from "../simulate/run.ts";

export type Sketch = Partial<Diagram>;
type Options = Omit<RunOptions, "onChunk">;

export interface Result extends RunOutcome {
  time: number[];
  signals: Record<string, number[]>;
  events: RunEvent[];
  impacts: RunEvent[];
}

export function diagramOf(sketch: Sketch): Diagram {
  return {
    saltus: 1,
    blocks: {},
    wires: [],
    ...sketch,
    simulation: { rtol: 1e-10, atol: 1e-12, ...sketch.simulation },
  };
}

/** A diagram of one `equations` block named `s`. */
export function equations(source: string, simulation: Partial<SimulationSettings> = {}): Sketch {
  return { blocks: { s: { type: "equations", params: { source: source.trim() } } }, simulation };
}

/** Runs to the end or to an error. It throws only if the diagram does not compile. */
export function tryRun(sketch: Sketch, options: Options = {}): Result {
  const { model, diagnostics } = compile(diagramOf(sketch), library);
  if (!model) throw new Error(JSON.stringify(diagnostics));
  const names = options.signals ?? model.defaultSignals.map(({ name }) => name);
  const [time, events]: [number[], RunEvent[]] = [[], []];
  const signals = Object.fromEntries(names.map((name): [string, number[]] => [name, []]));
  const outcome = simulate(model, {
    ...options,
    onChunk: (chunk) => {
      time.push(...chunk.time);
      events.push(...chunk.events);
      for (const [index, name] of names.entries()) signals[name].push(...chunk.values[index]);
    },
  });
  return { ...outcome, time, signals, events, impacts: events.filter(({ kind }) => kind === "impact") };
}

/** Throws unless the run ends well. */
export function run(sketch: Sketch, options: Options = {}): Result {
  const result = tryRun(sketch, options);
  if (result.status !== "ok") throw new Error(JSON.stringify(result.diagnostics));
  return result;
}

/** The values of some signals at one time, which is also the stop time. */
export function valuesAt(sketch: Sketch, t: number, ...signals: string[]): number[] {
  const result = run({ ...sketch, simulation: { ...sketch.simulation, stop: t } }, { at: [t], signals });
  return signals.map((name) => result.signals[name][0]);
}

export function problemsOf(sketch: Sketch): Diagnostic[] {
  return check(diagramOf(sketch), library);
}
