/** The sizes of a problem's quantities, from a few simulations. The relaxations are measured in them. */
import { attempt } from "../../../diagnostic.ts";
import { applied, inverted, tabulate } from "../../../linalg/dense.ts";
import { clamp } from "../../../nlp/vectors.ts";
import { seededRandom } from "../../../parallel/random.ts";
import { firstMesh, type Mesh, trace } from "../../collocation/mesh.ts";
import { usableSize } from "../../collocation/trajectory.ts";
import type { Problem } from "../../problem.ts";
import type { Hybrid } from "./hybrid.ts";
import { type Motion, simulatedMotion } from "./motion.ts";

/** Plain data, which every worker gets. */
export interface Survey {
  /** The control intervals, cut wherever something switches at a set time. Its elements are called cells here. */
  cells: Mesh;
  /** How many elements it takes to follow the motion over the horizon, roughly. */
  resolution: number;
  cost: number;
  /** Of x. */
  choices: number[];
  /** Of `Hybrid.variables`. */
  variables: number[];
  /** Of each of the problem's limits. */
  limits: number[];
  /** By site. */
  guards: number[];
  speeds: number[];
  /** By site, for a contact at the start: the mass that it feels, and by coordinate M⁻¹ n times that mass. */
  masses: number[];
  directions: number[][];
}

export const RANDOM_RUNS = 3;
const ELEMENTS_PER_SWING = 2;

export function surveyOf(hybrid: Hybrid): Survey {
  const { problem, sites, dae } = hybrid;
  const choices = choiceSizes(problem);
  const trials = Array.from({ length: RANDOM_RUNS }, (_, run) => randomChoice(problem, choices, seededRandom(0, run)));
  const runs = [
    simulatedMotion(hybrid, problem.start),
    ...trials.flatMap((x) => attempt([], () => simulatedMotion(hybrid, x)) ?? []),
  ];
  // The first of these also sets the scales of the limits.
  const costs = runs.map(({ motion }) => problem.judge(motion.x, false)?.costs ?? []);
  // The median, since a random plan may drive an unstable model far beyond what any good one does.
  const typical = (sizes: number[]): number => {
    const sorted = sizes.filter((size) => usableSize(size) === size).sort((a, b) => a - b);
    return sorted[(sorted.length - 1) >> 1] ?? 0;
  };
  const peaks = (count: number, rowsOf: (run: (typeof runs)[number]) => number[][]): number[] => {
    const tables = runs.map(rowsOf);
    return Array.from({ length: count }, (_, i) =>
      typical(tables.map((rows) => rows.reduce((most, row) => Math.max(most, Math.abs(row[i])), 0))),
    );
  };
  const variables = peaks(hybrid.variables.length, ({ motion }) => motion.values);
  const speeds = peaks(sites.length, ({ snapshots }) => snapshots.map((one) => one.speeds)).map(usableSize);
  const { masses, directions } = responses(hybrid);
  const horizon = problem.start[problem.start.length - 1];
  for (const [index, site] of sites.entries()) {
    const at = variables.length - sites.length + index;
    if (site.kind === "contact") variables[at] = Math.max(variables[at], (masses[index] * speeds[index]) / horizon);
  }
  return {
    cells: firstMesh(problem, dae.modes, 1),
    resolution: clamp(
      ELEMENTS_PER_SWING * typical(runs.map(({ motion }) => swingsOf(motion, dae.differential.length))),
      20,
      400,
    ),
    cost: usableSize(typical(costs.map((terms) => terms.reduce((sum, { cost }) => sum + Math.abs(cost), 0)))),
    choices,
    variables: variables.map(usableSize),
    limits: problem.limits.map(({ scale }) => scale),
    guards: peaks(sites.length, ({ snapshots }) => snapshots.map((one) => one.guards)).map(usableSize),
    speeds,
    masses,
    directions,
  };
}

/** The most times that one of the first `count` variables turns round by itself, and not at an event. */
function swingsOf({ shares, values }: Motion, count: number): number {
  const turns = new Array<number>(count).fill(0);
  for (let row = 2; row < values.length; row++) {
    if (shares[row] === shares[row - 1] || shares[row - 1] === shares[row - 2]) continue;
    for (let i = 0; i < count; i++) {
      const [before, after] = [values[row - 1][i] - values[row - 2][i], values[row][i] - values[row - 1][i]];
      if (before * after < -1e-20) turns[i]++;
    }
  }
  return Math.max(0, ...turns);
}

/** A point within the bounds whose controls wander around the start's. */
export function randomChoice(problem: Problem, sizes: number[], random: () => number): Float64Array {
  const { start, lower, upper, model, settings } = problem;
  const hold = Math.ceil(settings.intervals / 8);
  let offset = 0;
  return start.map((value, i) => {
    const isControl = i < model.controls.length * settings.intervals;
    if (!isControl || (i % settings.intervals) % hold === 0) offset = 2 * random() - 1;
    const room = Math.min(sizes[i], offset > 0 ? upper[i] - value : value - lower[i]);
    return value + offset * room;
  });
}

/** All values of one control share a size. */
function choiceSizes({ start, lower, upper, model, settings }: Problem): number[] {
  const sizes = Array.from(start, (value, i) => {
    const reach = Math.max(-lower[i], upper[i]);
    return reach < Infinity ? usableSize(reach) : Math.max(1, Math.abs(value));
  });
  for (let from = 0; from < model.controls.length * settings.intervals; from += settings.intervals) {
    const to = from + settings.intervals;
    sizes.fill(Math.max(...sizes.slice(from, to)), from, to);
  }
  return sizes;
}

function responses({ problem, sites }: Hybrid): Pick<Survey, "masses" | "directions"> {
  const { mass, rows, coordinates } = problem.model;
  const normals = sites.map((site) => (site.kind === "contact" ? [...rows[site.row].acting] : []));
  if (normals.every(({ length }) => length === 0)) return { masses: sites.map(() => 1), directions: [] };
  const nodes = [...mass.map(({ node }) => node), ...normals.flat().map(([, node]) => node)];
  const [values] = trace(problem, problem.start, nodes, [0]).rows;
  const matrix = tabulate(coordinates.length, coordinates.length, () => 0);
  let at = 0;
  for (const { row, column } of mass) matrix[row][column] = values[at++];
  const inverse = inverted(matrix);
  const found = normals.map((entries) => {
    const normal = coordinates.map(() => 0);
    for (const [coordinate] of entries) normal[coordinate] = values[at++];
    const response = applied(inverse, normal);
    const felt = usableSize(1 / applied([normal], response)[0]);
    return { felt, direction: response.map((entry) => entry * felt) };
  });
  return { masses: found.map(({ felt }) => felt), directions: found.map(({ direction }) => direction) };
}
