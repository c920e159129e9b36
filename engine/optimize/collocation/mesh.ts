import { DiagnosticError, hasErrors } from "../../diagnostic.ts";
import { simulateIn } from "../../simulate/simulate.ts";
import { Workspace } from "../../simulate/workspace.ts";
import type { Node } from "../../symbolic/graph.ts";
import type { Point, Problem } from "../problem.ts";

/** Its ends are shares of the horizon. */
export interface Element {
  start: number;
  end: number;
  /** The control interval that it lies in. */
  interval: number;
  /** A control or a mode may jump at its start. */
  followsJump: boolean;
  /** The values of `Dae.modes`. */
  modes: number[];
}

export type Mesh = readonly Element[];

const LEAST_ELEMENTS = 12;
/** Shares of the horizon this close are one mesh point. */
const SAME_POINT = 1e-9;

/** Simulates x and gives the values of some nodes, at the given times or else at every row. */
export function trace(problem: Problem, x: Point, nodes: Node[], at?: number[]): { times: number[]; rows: number[][] } {
  const signals = nodes.map((_, index) => ({ name: `value ${index + 1}` }));
  const model = { ...problem.model, signals, signalNodes: new Map(signals.map(({ name }, i) => [name, nodes[i]])) };
  const [times, rows]: [number[], number[][]] = [[], []];
  const { diagnostics } = simulateIn(new Workspace(model, problem.inputsOf(x)), {
    signals: signals.map(({ name }) => name),
    at,
    onChunk: ({ time, values }) => {
      for (const [row, t] of time.entries()) {
        times.push(t);
        rows.push(values.map((column) => column[row]));
      }
    },
  });
  if (hasErrors(diagnostics)) throw new DiagnosticError(diagnostics);
  return { times, rows };
}

/**
 * It has a point at each end of a control interval, and wherever the simulator finds that a mode changes. No element
 * is longer than the horizon over `leastElements`.
 */
export function firstMesh(problem: Problem, modes: Node[], leastElements = LEAST_ELEMENTS): Mesh {
  const { start: x, model, settings } = problem;
  const intervals = model.controls.length > 0 ? settings.intervals : 1;
  const horizon = x[x.length - 1];
  const { times, rows } = modes.length > 0 ? trace(problem, x, modes) : { times: [0], rows: [[]] };
  const changes = rows
    .map((values, row) => ({ at: times[row] / horizon, values }))
    .filter(({ values }, row) => row === 0 || values.some((value, index) => value !== rows[row - 1][index]));
  const pieces: Element[] = [];
  for (let interval = 0, next = 1; interval < intervals; interval++) {
    const last = (interval + 1) / intervals;
    for (let start = interval / intervals; start < last; ) {
      while (next < changes.length && changes[next].at <= start + SAME_POINT) next++;
      const end = changes[next]?.at < last - SAME_POINT ? changes[next].at : last;
      pieces.push({ start, end, interval, followsJump: true, modes: changes[next - 1].values });
      start = end;
    }
  }
  return split(
    pieces,
    pieces.map(({ start, end }) => Math.ceil((end - start) * leastElements - SAME_POINT)),
  );
}

/** Cuts each element into its number of equal parts. */
export function split(mesh: Mesh, parts: readonly number[]): Mesh {
  return mesh.flatMap((element, index) => {
    const count = Math.max(1, parts[index] ?? 1);
    const at = (part: number): number => (part === count ? element.end : timeIn(element, part / count));
    return Array.from({ length: count }, (_, part) => ({
      ...element,
      start: at(part),
      end: at(part + 1),
      followsJump: element.followsJump && part === 0,
    }));
  });
}

export function timeIn({ start, end }: Element, share: number): number {
  return start + share * (end - start);
}

/** For each element of a mesh that `split` made, the index of the one that it came from. */
export function parentsOf(fine: Mesh, coarse: Mesh): number[] {
  let parent = 0;
  return fine.map(({ end }) => (end > coarse[parent].end ? ++parent : parent));
}
