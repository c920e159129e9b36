import { isDue, type Workspace } from "./workspace.ts";

/** The inputs of all delays over one step, at Chebyshev points. */
interface Span {
  from: number;
  to: number;
  samples: Float64Array[];
}

/** An instant at which one delay's input was not smooth. It comes out again one delay time later. */
interface Mark {
  time: number;
  /** How many delays the roughness has been through. Each one that feeds back smooths it by a derivative. */
  generation: number;
}

const GENERATIONS_FOLLOWED = 3;
const SPANS_DROPPED_AT_ONCE = 1024;

/** The past of the delayed signals. */
export class Delays {
  /** No step may be longer, or it would need values that it has yet to compute. */
  readonly shortest: number;
  private readonly workspace: Workspace;
  private readonly times: number[];
  private readonly longest: number;
  private readonly points: number[];
  private spans: Span[] = [];
  /** For each delay: the marks still to come out, and the time of the last one that did. */
  private readonly pending: Mark[][];
  private readonly passed: number[];
  private generation = 0;

  /** `degree` is that of the polynomial that stands for the inputs over one step. */
  constructor(workspace: Workspace, degree: number) {
    const { delays } = workspace.model;
    this.workspace = workspace;
    this.times = delays.map(({ time }) => workspace.statics.value(time));
    this.shortest = this.times.reduce((a, b) => Math.min(a, b), Infinity);
    this.longest = this.times.reduce((a, b) => Math.max(a, b), 0);
    this.points = Array.from({ length: degree + 1 }, (_, k) => (1 - Math.cos((Math.PI * k) / degree)) / 2);
    this.pending = delays.map(() => [{ time: 0, generation: 0 }]);
    this.passed = delays.map(() => -1);
  }

  /** Sets the delayed variables for the workspace's time. At a jump, it stays on the side that has been reached. */
  read(): void {
    const { workspace, spans, passed, pending } = this;
    for (let index = 0; index < this.times.length; index++) {
      if (passed[index] < 0) {
        workspace.delayed[index] = workspace.statics.value(workspace.model.delays[index].before);
        continue;
      }
      const time = Math.max(passed[index], workspace.t - this.times[index]);
      const end = pending[index][0]?.time ?? Infinity;
      let [low, high] = [0, spans.length - 1];
      while (low < high) {
        const middle = (low + high + 1) >> 1;
        if (spans[middle].from <= time && spans[middle].from < end) low = middle;
        else high = middle - 1;
      }
      workspace.delayed[index] = this.interpolate(spans[low], index, time);
    }
  }

  append(from: number, to: number, inputsAt: (t: number) => Float64Array): void {
    if (this.times.length === 0 || !(to > from)) return;
    const samples = this.points.map((point) => inputsAt(from + point * (to - from)).slice());
    this.spans.push({ from, to, samples });
    if (this.spans[SPANS_DROPPED_AT_ONCE]?.to < from - this.longest)
      this.spans = this.spans.slice(SPANS_DROPPED_AT_ONCE);
  }

  nextBreakpoint(): number {
    let next = Infinity;
    for (const [index, marks] of this.pending.entries()) {
      if (marks.length > 0) next = Math.min(next, marks[0].time + this.times[index]);
    }
    return next;
  }

  /** At the start of an instant: lets out the marks that are due. */
  arrive(): void {
    let youngest = Infinity;
    for (const [index, marks] of this.pending.entries()) {
      while (marks.length > 0 && isDue(marks[0].time + this.times[index], this.workspace.t)) {
        const { time, generation } = marks.shift() as Mark;
        this.passed[index] = time;
        youngest = Math.min(youngest, generation);
      }
    }
    this.generation = youngest === Infinity ? 0 : youngest + 1;
  }

  /** At the end of an instant, given the inputs after it. */
  depart(inputs: Float64Array): void {
    const before = this.spans.at(-1)?.samples.at(-1);
    if (!before) return;
    const { t, resolution } = this.workspace;
    for (const [index, marks] of this.pending.entries()) {
      const jumped = Math.abs(inputs[index] - before[index]) > resolution * (1 + Math.abs(before[index]));
      if (jumped || this.generation < GENERATIONS_FOLLOWED) marks.push({ time: t, generation: this.generation });
    }
  }

  /** The barycentric formula. */
  private interpolate({ from, to, samples }: Span, index: number, time: number): number {
    const { points } = this;
    const at = Math.min(1, Math.max(0, (time - from) / (to - from)));
    let [sum, total] = [0, 0];
    for (let k = 0; k < points.length; k++) {
      if (at === points[k]) return samples[k][index];
      const weight = ((k % 2 ? -1 : 1) * (k === 0 || k === points.length - 1 ? 0.5 : 1)) / (at - points[k]);
      sum += weight * (samples[k][index] - samples[0][index]);
      total += weight;
    }
    return samples[0][index] + sum / total;
  }
}
