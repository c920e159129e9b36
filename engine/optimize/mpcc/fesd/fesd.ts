/**
 * Finite elements with switch detection: Radau IIA elements whose lengths are unknowns, with cross complementarity
 * so that nothing switches inside one. The lengths in a cell add up to its speed of time, and its clock must end at 1.
 */
import type { Nlp } from "../../../nlp/nlp.ts";
import type { Sizes } from "../../../nlp/rescale.ts";
import type { Node } from "../../../symbolic/graph.ts";
import type { Element, Mesh } from "../../collocation/mesh.ts";
import { RADAU } from "../../collocation/radau.ts";
import { Assembly, evaluate, lookUp, type Scope } from "../program/assembly.ts";
import type { Context } from "../program/common.ts";
import type { Couplings } from "./couplings.ts";
import { type ElementGuess, type Guess, layoutOf } from "./layout.ts";
import type { Block, Reformulation } from "./reformulation.ts";

/** In cells. A typical jump takes about half of this, and more room would only let a relaxed solution cheat. */
const LONGEST_ELEMENT = 1.2;
/** Of an element of an even grid. */
const SHORTEST_ELEMENT = 1e-3;

/** A relaxed relay could otherwise leave [0, 1], and extrapolate the dynamics of its two states. */
const RELAY_ROOM = 1e-2;

export interface Grid {
  cells: Mesh;
  /** In each cell. */
  elements: number;
  stages: number;
  /** Without it the elements have equal lengths and each stage is complementary only in itself. */
  detectsSwitches: boolean;
}

export interface Parts extends Context {
  system: Reformulation;
  couplings: Couplings;
}

export interface PlacedElement {
  cell: Element;
  /** The unknown of its length. */
  length: number;
  /** Its start after any jump, and then its stages. */
  points: Scope[];
}

/** The MPCC, as a program whose products of complementarity are bounded by one unknown. */
export class Fesd {
  readonly nlp: Nlp;
  readonly sizes: Omit<Sizes, "objective">;
  readonly assembly: Assembly;
  readonly elements: PlacedElement[] = [];
  /** The rows that are the relaxation less a product. */
  readonly productRows: number[] = [];
  /** Unknowns. The last two are fixed for a solve. */
  readonly relaxation: number;
  readonly relaxationPrice: number;
  readonly equilibration: number;
  private readonly parts: Parts;
  private readonly grid: Grid;
  private readonly guess: Guess;

  constructor(parts: Parts, grid: Grid, guess: Guess) {
    const { system, couplings } = parts;
    const assembly = new Assembly(parts, guess.motion.x);
    this.parts = parts;
    this.grid = grid;
    this.guess = guess;
    this.assembly = assembly;
    this.relaxation = assembly.unknown(1, 1, 0);
    this.relaxationPrice = assembly.fixed(0);
    this.equilibration = assembly.fixed(0);
    couplings.price(assembly, this.relaxation, this.relaxationPrice);

    const [zero, one] = [assembly.fixed(0), assembly.fixed(1)];
    let last: Scope = [];
    for (const cell of grid.cells) {
      const shared = assembly.scopeOf(cell);
      shared.set(system.cellStart, cell.start).set(system.cellWidth, cell.end - cell.start);
      shared.set(system.relaxation, this.relaxation);
      const isFirst = last.length === 0;
      last = [new Map([[system.clock, zero]]), isFirst ? this.firstPoint() : last[0], shared];
      if (isFirst) assembly.place(system.initial, last);
      assembly.place(system.steady, last);
      const layout = layoutOf(parts, guess, cell, grid.elements, system.freezes);
      for (const [index, guessed] of layout.entries()) {
        const start = this.enter(last, guessed.valuesAt(0));
        const element = this.element(cell, guessed, start, shared, index === layout.length - 1 ? one : undefined);
        const previous = this.elements.at(-1);
        if (previous?.cell === cell)
          couplings.equilibrate(assembly, previous.length, element.length, this.equilibration);
        this.elements.push(element);
        last = element.points[grid.stages];
      }
    }
    assembly.place(system.final, last);
    ({ nlp: this.nlp, sizes: this.sizes } = assembly.build(1));
  }

  /** The relays begin in their initial states. */
  private firstPoint(): Map<Node, number> {
    const { hybrid, system, common } = this.parts;
    const point = this.assembly.point(
      [...system.differential, ...common.located.map(({ variable }) => variable)],
      this.guess.motion.values[0],
    );
    for (const { kind, variable } of hybrid.sites) {
      if (kind === "relay")
        point.set(variable, this.assembly.fixed(this.guess.motion.values[0][hybrid.variables.indexOf(variable)]));
    }
    return point;
  }

  /** Adds a block's unknowns to the first map of a scope, guessed from the values of the hybrid's variables. */
  private fill({ unknowns, guess }: Block, scope: Scope, values: number[]): void {
    const { assembly } = this;
    const { variables } = this.parts.hybrid;
    const guesses = evaluate(guess, scope, assembly.guess, (variable) => values[variables.indexOf(variable)]);
    for (const [index, { variable, size, lower, upper }] of unknowns.entries())
      (scope[0] as Map<Node, number>).set(variable, assembly.unknown(guesses[index], size, lower, upper));
  }

  /** The start of an element: any jump, and then the multipliers. */
  private enter(last: Scope, values: number[]): Scope {
    const { assembly } = this;
    const { hybrid, system } = this.parts;
    const after = system.jump ? assembly.point([...hybrid.before.keys()], values) : new Map<Node, number>();
    const start = [after, ...last];
    if (system.jump) {
      const { piece, productCount } = system.jump;
      const before = new Map([...hybrid.before].map(([velocity, variable]) => [variable, lookUp(last, velocity)]));
      const scope = [before, ...start];
      this.fill(system.jump, scope, values);
      const end = assembly.place(piece, scope) + piece.rows.length;
      for (let row = end - productCount; row < end; row++) this.productRows.push(row);
    }
    this.fill(system.entry, start, values);
    assembly.place(system.entry.piece, start);
    return start;
  }

  private element(
    cell: Element,
    guessed: ElementGuess,
    start: Scope,
    shared: Map<Node, number>,
    lastClock?: number,
  ): PlacedElement {
    const { assembly, grid } = this;
    const { hybrid, system, couplings } = this.parts;
    const { points: places, weights, slopes } = RADAU[grid.stages - 1];
    const even = 1 / grid.elements;
    const length = grid.detectsSwitches
      ? assembly.unknown(guessed.length, even, SHORTEST_ELEMENT * even, Math.max(LONGEST_ELEMENT, 1.5 * guessed.length))
      : assembly.fixed(even);
    const own = [...system.differential, ...hybrid.dae.algebraic.map(({ variable }) => variable)];
    const stages = places.slice(1).map((place, stage): Scope => {
      const clock = guessed.from + place * (guessed.to - guessed.from);
      // At the end of a frozen element the motion is already back on the boundary, which would hide its region.
      const values = guessed.valuesAt(Math.min(place, 1 - 1e-6));
      const point = assembly.point(own, values);
      for (const { kind, variable } of hybrid.sites) {
        if (kind === "relay") assembly.bound(point.get(variable) as number, -RELAY_ROOM, 1 + RELAY_ROOM);
      }
      point.set(system.clock, (place === 1 && grid.detectsSwitches && lastClock) || assembly.unknown(clock, 1));
      point.set(system.length, length).set(system.weight, weights[stage + 1]);
      this.fill(system.stage, [point, shared], values);
      return [point, shared];
    });
    const points = [start, ...stages];
    for (const [stage, scope] of stages.entries()) {
      const first = assembly.place(system.stage.piece, scope);
      for (const [row, variable] of [...system.differential, system.clock].entries()) {
        for (const [at, point] of points.entries())
          assembly.addLinear(first + row, lookUp(point, variable), slopes[stage + 1][at]);
      }
    }
    for (const group of system.groups) {
      const hasEntry = system.entry.unknowns.includes(group.multipliers[0]);
      const crossed = grid.detectsSwitches
        ? [[stages, hasEntry ? points : stages]]
        : stages.map((stage) => [[stage], [stage]]);
      for (const pair of group.pairs) {
        for (const [shares, multipliers] of crossed)
          this.productRows.push(couplings.cross(assembly, pair, shares, multipliers, this.relaxation));
      }
    }
    return { cell, length, points };
  }
}
