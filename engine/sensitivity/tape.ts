import type { EventRule, Model, Origin } from "../compile/flat-model.ts";
import type { Interpolant } from "../simulate/integrators/integrator.ts";
import type { Journal } from "../simulate/journal.ts";
import type { EventDrivenSolver } from "../simulate/solvers/event-driven.ts";
import { causesOf } from "./causes.ts";
import { assignment, type Change, contactJump, controlValue, keeping, landing } from "./changes.ts";
import type { Grazes } from "./grazes.ts";
import { type Frame, Linearizer } from "./linearizer.ts";
import { Saltation } from "./saltation.ts";
import type { Variation } from "./variation.ts";

/** A tape holds about eight numbers for each state and step; this many take some 400 MB. */
const MOST_NUMBERS = 5e7;

export interface Step {
  from: number;
  to: number;
  used: number;
  interpolant: Interpolant;
  frame: Frame;
}

/** An instant, and the smooth motion up to the next. */
export interface Phase {
  instant: Saltation;
  start: Frame;
  steps: Step[];
  /** The times of the rows recorded in it, the first of which has the index `firstRow`. */
  rows: number[];
  firstRow: number;
}

/** Something in a model or a run that exact derivatives do not cover. */
export interface Obstacle {
  block?: string;
  what: string;
}

export function obstacleIn({ delays, constraints, settings }: Model): Obstacle | undefined {
  if (delays.length > 0) return { block: delays[0].block, what: "a delay" };
  const rough = constraints.find(({ normal, tangents }) => normal >= 0 && tangents.length > 0);
  return rough && settings.impactLaw === "max-dissipation"
    ? { block: rough.block, what: 'the law "max-dissipation"' }
    : undefined;
}

/** A run of the solver `auto`, kept whole so that variations can be swept over it in either direction. */
export class Tape implements Journal {
  readonly phases: Phase[] = [];
  obstacle?: Obstacle;
  rowCount = 0;
  private readonly variation: Variation;
  private readonly hasFreeHorizon: boolean;
  private readonly grazes?: Grazes;
  private attached?: { solver: EventDrivenSolver; linearizer: Linearizer; instant: Saltation };
  /** Contact points and round cones remember something from step to step, so each step needs its own frame. */
  private readonly framesEachStep: boolean;
  private numbers = 0;

  constructor(variation: Variation, hasFreeHorizon: boolean, grazes?: Grazes) {
    const { unknowns, constraints } = variation.model;
    this.variation = variation;
    this.hasFreeHorizon = hasFreeHorizon;
    this.grazes = grazes;
    this.obstacle = obstacleIn(variation.model);
    this.framesEachStep = unknowns.length > 0 || constraints.some(({ tangents }) => tangents.length === 2);
  }

  get linearizer(): Linearizer {
    return this.live.linearizer;
  }

  arrive(solver: EventDrivenSolver): void {
    const linearizer = this.attached?.linearizer ?? new Linearizer(solver.system, this.variation);
    this.attached = { solver, linearizer, instant: new Saltation(linearizer, this.obstacle ? [] : causesOf(solver)) };
  }

  impulse(elasticity: number): void {
    const { set } = this.linearizer.system.dynamics.impulses;
    this.add(() => contactJump(this.linearizer, elasticity > 0 ? "elastic" : "plastic", set, set.forces));
  }

  assign(rules: readonly EventRule[]): void {
    this.add(() => assignment(this.linearizer, rules));
  }

  keepDiscretes(): void {
    this.add(() => keeping(this.linearizer));
  }

  control(index: number, k: number): void {
    const { workspace } = this.linearizer.system;
    if (this.hasFreeHorizon) this.live.instant.stretch = workspace.t / workspace.settings.stop;
    this.add(() => controlValue(this.linearizer, index, k));
  }

  momentumJump(): void {
    this.obstacle ??= { what: "a jump in a mass or in the velocity of a base" };
  }

  depart(rate: Float64Array): void {
    const { linearizer, instant } = this.live;
    const { dynamics, flow } = linearizer.system;
    const { set } = dynamics.forces;
    const { arrival } = instant;
    const hasClosed = set.closed.some((closed, index) => closed > arrival.closed[index]);
    if (hasClosed) this.add(() => contactJump(linearizer, "position", set));
    if (hasClosed || set.stuck.some((stuck, index) => stuck > arrival.stuck[index])) {
      this.add(() => contactJump(linearizer, "plastic", set));
    }
    const { sliding } = flow;
    const circled = sliding?.surfaces.find(({ damping }) => damping !== undefined);
    if (circled) this.refuse(this.variation.model.switches[circled.index], "a state that circles in on a switch");
    const isNew = sliding?.surfaces.some(({ index }) => !arrival.sliding?.surfaces.some((was) => was.index === index));
    if (sliding && isNew) this.add(() => landing(linearizer, sliding));
    instant.depart(rate);
    if (!this.obstacle)
      this.phases.push({ instant, start: linearizer.capture(), steps: [], rows: [], firstRow: this.rowCount });
  }

  step(from: number, to: number, used: number, interpolant: Interpolant): void {
    const phase = this.phases.at(-1);
    const { solver, linearizer } = this.live;
    const { workspace } = solver.system;
    this.numbers += 8 * workspace.y.length + 50;
    if (this.numbers > MOST_NUMBERS) this.obstacle ??= { what: "a run this long" };
    const loadAt = (share: number): number => {
      interpolant(share, workspace.y);
      workspace.t = from + share * (to - from);
      return workspace.t;
    };
    if (phase && !this.obstacle) {
      phase.steps.push({
        from,
        to,
        used,
        interpolant,
        frame: this.framesEachStep ? linearizer.capture() : phase.start,
      });
    }
    this.grazes?.inspect(solver.guards, loadAt, (used - from) / (to - from), solver.fired);
  }

  row(t: number): void {
    if (!this.obstacle) this.phases.at(-1)?.rows.push(t);
    this.rowCount++;
  }

  private get live(): NonNullable<Tape["attached"]> {
    if (!this.attached) throw new Error("The tape has not been given a run.");
    return this.attached;
  }

  private add(change: () => Change): void {
    if (!this.obstacle) this.live.instant.changes.push(change());
  }

  private refuse({ block }: Origin, what: string): void {
    this.obstacle ??= { block, what };
  }
}
