/** Reads a point of the MPCC as a motion in physical time, and as the states that its sites pass through. */
import { RADAU } from "../../collocation/radau.ts";
import type { Motion, Snapshot } from "../model/motion.ts";
import type { Mode, Site } from "../model/sites.ts";
import { evaluate, lookUp, type Scope } from "../program/assembly.ts";
import type { Fesd, Parts, PlacedElement } from "./fesd.ts";

/** A guard within this share of its size counts as zero, and so does a selector. */
const NEAR = 2e-3;
/** An element in which the clock runs slower than this is frozen. */
const STANDING = 0.02;

export interface Sample {
  /** Both are shares of the horizon. */
  numerical: number;
  physical: number;
  interval: number;
  /** The clock stands still in its element. */
  isFrozen: boolean;
  values: number[];
}

export interface Solution {
  /** Every point, frozen or not. */
  samples: Sample[];
  motion: Motion;
  /** At the start and at the end of each element in which time passes. */
  snapshots: Snapshot[];
}

export function solutionOf(parts: Parts, fesd: Fesd, x: Float64Array): Solution {
  const { hybrid, system } = parts;
  const { variables, sites, problem } = hybrid;
  const [samples, rows, snapshots]: [Sample[], Sample[], Snapshot[]] = [[], [], []];
  const totals = new Map<PlacedElement["cell"], number>();
  for (const { cell, length } of fesd.elements) totals.set(cell, (totals.get(cell) ?? 0) + x[length]);
  let numerical = 0;
  for (const { cell, length, points } of fesd.elements) {
    const { points: places } = RADAU[points.length - 2];
    const width = cell.end - cell.start;
    const clockAt = (scope: Scope): number => x[lookUp(scope, system.clock)];
    const passed = clockAt(points[points.length - 1]) - clockAt(points[0]);
    const isFrozen = passed < STANDING * x[length];
    const span = (width * x[length]) / (totals.get(cell) as number);
    // The start has no shares or forces of its own, and takes those of the first stage.
    const differential = new Map([...system.differential, system.clock].map((one) => [one, lookUp(points[0], one)]));
    const read = [[differential, ...points[1]], ...points.slice(1)].map((scope, at) => {
      const all = Array.from(evaluate(system.readout, scope, x));
      const [guards, speeds] = [0, 1].map((part) =>
        all.slice(variables.length + part * sites.length).slice(0, sites.length),
      );
      const physical = cell.start + width * clockAt(scope);
      return {
        numerical: numerical + span * places[at],
        physical,
        interval: cell.interval,
        isFrozen,
        values: all.slice(0, variables.length),
        guards,
        speeds,
      };
    });
    numerical += span;
    samples.push(...read.map(({ guards, speeds, ...sample }) => sample));
    if (isFrozen || passed < NEAR) continue;
    rows.push(...read);
    const mode: Mode = sites.map((site, index) => {
      const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
      const variable = mean(read.map(({ values }) => values[variables.length - sites.length + index]));
      return stateOf(
        site,
        read.map(({ guards }) => guards[index] / parts.survey.guards[index]),
        variable,
        read.map(({ speeds }) => speeds[index] / parts.survey.speeds[index]),
      );
    });
    for (const { physical, guards, speeds } of [read[0], read[read.length - 1]])
      snapshots.push({ share: physical, mode, guards, speeds });
  }
  let latest = 0;
  const shares = Float64Array.from(rows, ({ physical }) => (latest = Math.max(latest, physical)));
  const motion = { x: x.slice(0, problem.start.length), shares, values: rows.map(({ values }) => values) };
  return { samples, motion, snapshots };
}

/** From the scaled guards and speeds at an element's points, and the mean of the site's variable. */
function stateOf(site: Site, guards: number[], variable: number, speeds: number[]): number {
  const farthest = guards.reduce((most, guard) => (Math.abs(guard) > Math.abs(most) ? guard : most));
  const isOnIt = Math.abs(farthest) < NEAR;
  if (site.kind === "relay") return variable > 0.5 ? 1 : 0;
  if (site.kind === "contact") return isOnIt && speeds.every((speed) => Math.abs(speed) < 5 * NEAR) ? 1 : 0;
  if (!isOnIt) return Math.sign(farthest);
  if (site.kind === "friction") return 0;
  return Math.abs(variable - 0.5) > 0.5 - NEAR || site.isStepwise ? (variable > 0.5 ? 1 : -1) : 0;
}
