import { copy, firstNonFinite } from "../linalg/dense.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import type { Node } from "../symbolic/graph.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import type { Reading } from "./flow.ts";
import type { RunOptions, SignalInfo } from "./run.ts";
import type { Solver } from "./solvers/solver.ts";
import type { Workspace } from "./workspace.ts";

const NUMBERS_PER_CHUNK = 2 ** 19;
const MOST_ROWS_PER_CHUNK = 8192;
const MOST_EVENTS_PER_CHUNK = 8192;
/** However long the steps are, a whole run gets about this many rows. */
const LEAST_ROWS = 1000;
/** A time that is asked for and lies this close to an event, relative to its size, is the time of that event. */
const SAME_TIME = 1e-12;

export function readingOf(workspace: Workspace, nodes: readonly Node[]): Reading {
  const kernel: Kernel = workspace.kernel(nodes);
  const needsResponse = (workspace.kindsOf(nodes) & (RESPONSE | Kind.unknown)) !== 0;
  return { needsResponse, read: (out) => copy(kernel.run(), out) };
}

/** Turns steps and instants into rows, and hands them on in chunks, so that a run of any length takes the same memory. */
export class Recorder {
  private readonly solver: Solver;
  private readonly workspace: Workspace;
  private readonly signals: SignalInfo[];
  private readonly options: RunOptions;
  private readonly reading: Reading;
  private readonly row: Float64Array;
  private readonly lastRow: Float64Array;
  private lastTime = NaN;
  private readonly capacity: number;
  /** Row after row, each beginning with its time. It grows as needed, since most runs are far shorter than a chunk. */
  private held: Float64Array;
  private rows = 0;
  /** The index of the next time that is asked for, in `at` or on the grid of `outputStep`. */
  private next = 0;

  constructor(solver: Solver, signals: SignalInfo[], options: RunOptions) {
    const { workspace } = solver.system;
    this.capacity = Math.max(8, Math.min(MOST_ROWS_PER_CHUNK, Math.floor(NUMBERS_PER_CHUNK / (signals.length + 1))));
    this.solver = solver;
    this.workspace = workspace;
    this.signals = signals;
    this.options = options;
    this.reading = readingOf(
      workspace,
      signals.map(({ name }) => workspace.model.signalNodes.get(name) as Node),
    );
    this.row = new Float64Array(signals.length);
    this.lastRow = new Float64Array(signals.length);
    this.held = new Float64Array(signals.length + 1);
  }

  /** The step that has just been taken from `from`. A time at its very end waits, in case an event is there. */
  recordStep(from: number): void {
    const { t: to, rowsPerStep } = this.solver;
    const { outputStep, stop } = this.workspace.settings;
    if (this.options.at || outputStep !== undefined) {
      for (let t = this.askedFor(); t < to - SAME_TIME * to; t = this.askedFor())
        this.recordAskedFor(t, Math.max(t, from));
      return;
    }
    const pieces = rowsPerStep === 1 ? 1 : Math.max(rowsPerStep, Math.ceil((LEAST_ROWS * (to - from)) / stop));
    for (let piece = 1; piece < pieces; piece++) this.record(from + ((to - from) * piece) / pieces);
    this.record(to);
  }

  /** One side of an instant. The second is left out if nothing has jumped. */
  recordSide(): void {
    if (!this.options.at) this.record(this.solver.t);
  }

  /** The times that were waiting at the end of the run. */
  recordEnd(): void {
    const { t: end } = this.solver;
    for (let t = this.askedFor(); this.options.at && t <= end + SAME_TIME * end; t = this.askedFor())
      this.recordAskedFor(t, end);
  }

  get isBehindOnEvents(): boolean {
    return this.workspace.events.length >= MOST_EVENTS_PER_CHUNK;
  }

  /** A chunk that fills in the middle of a step has reached only its last row. */
  flush(reached = this.solver.t): void {
    const { rows, workspace } = this;
    const events = workspace.events.splice(0);
    workspace.statistics.events += events.length;
    this.rows = 0;
    const values = this.signals.map((_, index) => this.column(index + 1, rows));
    this.options.onChunk({ time: this.column(0, rows), values, events }, reached);
  }

  private column(place: number, rows: number): Float64Array {
    const { held } = this;
    const width = this.signals.length + 1;
    const column = new Float64Array(rows);
    for (let row = 0; row < rows; row++) column[row] = held[row * width + place];
    return column;
  }

  private askedFor(): number {
    const { at } = this.options;
    return at
      ? this.next < at.length
        ? at[this.next]
        : Infinity
      : this.next * (this.workspace.settings.outputStep ?? Infinity);
  }

  private recordAskedFor(label: number, t: number): void {
    this.next++;
    if (this.options.at) this.record(t, label);
    else if (label > this.lastTime + SAME_TIME * label) this.record(t);
  }

  private record(t: number, label?: number): void {
    const { row, lastRow, workspace } = this;
    this.solver.observe(t, this.reading, row);
    const bad = firstNonFinite(row);
    if (bad >= 0) {
      workspace.stopOnTrouble();
      const signal = this.signals[bad];
      workspace.stop(
        signal,
        `"${signal.name}" stops being finite. Look for a division by zero, or a function outside its range.`,
      );
    }
    if (label === undefined && t === this.lastTime && row.every((value, index) => value === lastRow[index])) return;
    workspace.journal?.row(t);
    copy(row, lastRow);
    this.lastTime = t;
    const at = this.rows * (row.length + 1);
    if (at === this.held.length) {
      const grown = new Float64Array(Math.min(8 * this.rows, this.capacity) * (row.length + 1));
      grown.set(this.held);
      this.held = grown;
    }
    this.held[at] = label ?? t;
    for (let index = 0; index < row.length; index++) this.held[at + 1 + index] = row[index];
    if (++this.rows === this.capacity) this.flush(t);
  }
}
