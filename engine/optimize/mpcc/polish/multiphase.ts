/** The smooth program of one order of events: collocation between them, their times as unknowns, and exact impacts. */

import { clamp } from "../../../nlp/vectors.ts";
import type { Node } from "../../../symbolic/graph.ts";
import { Kind } from "../../../symbolic/variables.ts";
import { POINTS, SLOPES, STAGES, WEIGHTS } from "../../collocation/radau.ts";
import { type Motion, valuesAt } from "../model/motion.ts";
import type { Mode } from "../model/sites.ts";
import { Assembly, lookUp, type Scope } from "../program/assembly.ts";
import type { Piece } from "../program/piece.ts";
import { modeAfter, type Order, type PlannedEvent } from "./order.ts";
import type { Phase } from "./phase.ts";
import type { Phases } from "./phases.ts";

export interface Fineness {
  /** No element is longer than the horizon over this. */
  elements: number;
  /** How far a plan keeps from a threshold that it must not reach, as a share of the guard's size. */
  margin: number;
  /** By limit: how far inside its bounds a path constraint is kept at the points, for what it does between them. */
  backOffs: number[];
}

export interface PlacedPoint {
  phase: Phase;
  scope: Scope;
  /** The index of the event that comes next. */
  next: number;
}

/** An event that has to move to its cell is guessed this share of the cell inside it. */
const INSET = 0.05;
/** Where a guard leaves zero without a slope, rounding must not make it count as missed. */
const ROUNDING = 1e-9;

export class Multiphase {
  readonly assembly: Assembly;
  readonly points: PlacedPoint[] = [];
  /** The unknown for the time of each event. */
  readonly times: number[];
  private readonly phases: Phases;
  private readonly fineness: Fineness;
  private readonly guess: Motion;
  private readonly events: PlannedEvent[];
  private mode: Mode;
  private last: Scope = [];

  constructor(phases: Phases, order: Order, guess: Motion, fineness: Fineness) {
    const { hybrid, survey, common } = phases.context;
    const assembly = new Assembly(phases.context, guess.x);
    this.assembly = assembly;
    this.phases = phases;
    this.fineness = fineness;
    this.guess = guess;
    this.events = order.events;
    this.mode = order.first;
    this.times = this.eventTimes();
    let next = 0;
    for (const [index, cell] of survey.cells.entries()) {
      const shared = assembly.scopeOf(cell);
      let start = assembly.fixed(cell.start);
      if (index === 0) {
        const variables = [...hybrid.dae.differential, ...common.located].map(({ variable }) => variable);
        this.last = [assembly.point(variables, guess.values[0]), this.stretch(start, assembly.fixed(cell.end)), shared];
        assembly.place(phases.of(this.mode).initial, this.last);
      }
      for (; this.events[next]?.slot === 2 * index; next++) this.pass(this.events[next]);
      assembly.place(phases.of(this.mode).steady, [shared]);
      for (; this.events[next]?.slot === 2 * index + 1; next++) {
        this.segment(start, this.times[next], shared, next);
        this.arrive(this.events[next]);
        this.pass(this.events[next]);
        start = this.times[next];
      }
      this.segment(start, assembly.fixed(cell.end), shared, next);
    }
    assembly.place(phases.of(this.mode).final, this.last);
  }

  private eventTimes(): number[] {
    const { assembly, events } = this;
    const times: number[] = [];
    for (const [index, { slot, at, struck }] of events.entries()) {
      const { start, end } = this.phases.context.survey.cells[slot >> 1];
      const inset = at < start || at > end ? INSET * (end - start) : 0;
      const follows = events[index - 1]?.slot === slot;
      const earliest = follows ? assembly.guess[times[index - 1]] : start + inset;
      // A threshold must be passed, and not just touched as the control changes.
      const latest = end - (struck.length > 0 ? 0 : 10 * this.fineness.margin * (end - start));
      const isInside = slot % 2 === 1;
      times.push(
        isInside
          ? assembly.unknown(clamp(at, earliest, end - inset), end - start, start, latest)
          : assembly.fixed(start),
      );
      if (!follows || !isInside) continue;
      const row = assembly.row(end - start, 0, Infinity);
      assembly.addLinear(row, times[index], 1);
      assembly.addLinear(row, times[index - 1], -1);
    }
    return times;
  }

  private stretch(start: number, end: number): Map<Node, number> {
    const { common } = this.phases.context;
    return new Map([
      [common.start, start],
      [common.end, end],
      [common.along, 0],
    ]);
  }

  /** The guess at a time before event `next`, from the same share of the way between the events around it. */
  private guessAt(share: number, next: number): number[] {
    const { events, times, assembly } = this;
    const [from, to] = [events[next - 1]?.at ?? 0, events[next]?.at ?? 1];
    const [start, end] = [
      next > 0 ? assembly.guess[times[next - 1]] : 0,
      next < times.length ? assembly.guess[times[next]] : 1,
    ];
    const along = end > start ? clamp((share - start) / (end - start), 1e-6, 1 - 1e-6) : 0.5;
    return valuesAt(this.guess, from + along * (to - from));
  }

  private segment(start: number, end: number, shared: Map<Node, number>, next: number): void {
    const { assembly, events, times } = this;
    const { hybrid, common } = this.phases.context;
    const phase = this.phases.of(this.mode);
    const stretch = this.stretch(start, end);
    const [from, to] = [assembly.guess[start], assembly.guess[end]];
    const parts = Math.max(1, Math.ceil((to - from) * this.fineness.elements - 1e-6));
    const differential = hybrid.dae.differential.map(({ variable }) => variable);
    const opening = new Map(differential.map((variable) => [variable, lookUp(this.last, variable)]));
    const before = events[next - 1];
    const [entered, left] = [
      before && assembly.guess[times[next - 1]] === from ? before : undefined,
      times[next] === end ? events[next] : undefined,
    ];
    this.last = [opening, stretch, shared];
    if (
      common.pathLimits.some(({ node }) => hybrid.graph.kinds(node) & JUMPING) ||
      (entered?.struck.length && common.pathLimits.length)
    ) {
      const algebraic = assembly.point(phase.unknowns.slice(differential.length), this.guessAt(from, next));
      this.placeWithLimits(phase.opening, [algebraic, ...this.last]);
    }
    for (let part = 0; part < parts; part++) {
      const stages = STAGES.map((stage): Scope => {
        const along = (part + POINTS[stage]) / parts;
        const point = assembly.point(phase.unknowns, this.guessAt(from + along * (to - from), next));
        point
          .set(common.along, along)
          .set(common.part, 1 / parts)
          .set(common.weight, WEIGHTS[stage]);
        return [point, stretch, shared];
      });
      for (const [stage, scope] of stages.entries()) {
        const first = this.placeWithLimits(phase.stage, scope);
        for (const [row, variable] of differential.entries()) {
          for (const [at, point] of [this.last, ...stages].entries())
            assembly.addLinear(first + row, lookUp(point, variable), SLOPES[stage + 1][at]);
        }
        const along = lookUp(scope, common.along);
        assembly.place(phase.distances, scope, (exit) => {
          const { site, isSharp } = phase.exits[exit];
          const ends = left !== undefined && causesOf(left).includes(site);
          // The event's own equation holds there.
          if (ends && along === 1) return -1;
          const begins = from === 0 || entered?.changes.some((change) => change.site === site);
          return isSharp ? this.fineness.margin * (begins ? along ** 3 : 1) * (ends ? 1 - along : 1) : -ROUNDING;
        });
        this.points.push({ phase, scope, next });
      }
      this.last = stages[stages.length - 1];
    }
  }

  /** The piece's last rows are the path constraints. */
  private placeWithLimits(piece: Piece, scope: Scope): number {
    const { pathLimits } = this.phases.context.common;
    const first = piece.rows.length - pathLimits.length;
    return this.assembly.place(piece, scope, (row) => this.fineness.backOffs[pathLimits[row - first].limit] ?? 0);
  }

  private arrive(event: PlannedEvent): void {
    const { exits, arrivals } = this.phases.of(this.mode);
    for (const site of causesOf(event)) {
      const own = exits.filter((exit) => exit.site === site);
      const exit = own.find(({ to }) => to === event.changes[0]?.to) ?? own[0];
      this.assembly.place(arrivals[exits.indexOf(exit)], this.last);
    }
  }

  private pass(event: PlannedEvent): void {
    const { assembly, last } = this;
    const after = modeAfter(this.mode, event);
    if (event.struck.length > 0) {
      const { hybrid } = this.phases.context;
      const { piece, impulses, hard } = this.phases.impact(this.mode, after, event.struck);
      const velocities = assembly.point([...hybrid.before.keys()], valuesAt(this.guess, event.at + 1e-9));
      const own = new Map([
        ...[...hybrid.before].map(([velocity, variable]) => [variable, lookUp(last, velocity)] as const),
        ...impulses.map(({ variable, size }) => [variable, assembly.unknown(size / 10, size)] as const),
      ]);
      this.last = [velocities, ...last];
      assembly.place(piece, [own, ...this.last], (row) => (event.isForced ? hard[row] : 0));
    }
    this.mode = after;
  }
}

/** What can jump where the state does not. */
const JUMPING = Kind.discrete | Kind.mode | Kind.placeholder | Kind.acceleration | Kind.multiplier | Kind.unknown;

export function causesOf({ struck, changes }: PlannedEvent): number[] {
  return struck.length > 0 ? struck : [changes[0].site];
}
