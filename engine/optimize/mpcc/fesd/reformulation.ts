/** Turns the sites of a hybrid model into one complementarity system, and that into the pieces of an FESD element. */
import type { FreezingSettings } from "../../../compile/flat-model.ts";
import { fail } from "../../../diagnostic.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import { replaced, substitute, variablesIn } from "../../../symbolic/traverse.ts";
import { Kind } from "../../../symbolic/variables.ts";
import type { Hybrid } from "../model/hybrid.ts";
import { mixed } from "../model/mixing.ts";
import type { Survey } from "../model/survey.ts";
import type { Common, Context } from "../program/common.ts";
import { Piece, type Row } from "../program/piece.ts";
import { type Freezer, frozenContact, frozenRelay } from "./freezing.ts";
import { jumpOf, lastingContact } from "./jumps.ts";
import { type Auxiliary, type Form, type Group, type Step, stepForm, stewartForm } from "./system.ts";

const MOST_STEWART_SWITCHES = 6;

export interface Formulation {
  /** Whether impacts are auxiliary motions, or else the jumps of FESD-J. */
  freezes: boolean;
  form: FreezingSettings["form"];
}

/** Unknowns with the piece that guesses them, and the piece that holds them. */
export interface Block {
  unknowns: Auxiliary[];
  guess: Piece;
  piece: Piece;
}

export class Reformulation {
  /** The share of its cell that has passed in physical time, and the length of an element in numerical time. */
  readonly clock: Node;
  readonly length: Node;
  /** What bounds the products of complementarity. */
  readonly relaxation: Node;
  /** Data: a cell's start and width as shares of the horizon, and a stage's weight. */
  readonly cellStart: Node;
  readonly cellWidth: Node;
  readonly weight: Node;
  /** The model's differential variables and then the state of each relay. */
  readonly differential: Node[];
  readonly groups: Group[] = [];
  /** Its first rows are the negated changes over an element, of each differential variable and then of the clock. */
  readonly stage: Block;
  /** Its last rows are the products. Absent where nothing jumps. */
  readonly jump?: Block & { productCount: number };
  /**
   * The multipliers at an element's start. Even those that cannot jump are not shared with the element before: that
   * would tie every switch of one element to the next, and make a factorization ten times the work.
   */
  readonly entry: Block;
  readonly initial: Piece;
  readonly steady: Piece;
  readonly final: Piece;
  /** `Hybrid.variables`, then the guard of each site, then the speed of each. */
  readonly readout: Piece;
  /** The elements that one jump in a cell takes. */
  readonly elementsNeeded: number;
  readonly freezes: boolean;
  private readonly hybrid: Hybrid;
  private readonly common: Common;
  private readonly form: Form;
  /** What stands for a force that is no unknown. */
  private readonly forces = new Map<Node, Node>();

  constructor({ hybrid, survey, common }: Context, { freezes, form }: Formulation) {
    const { graph, dae, sites } = hybrid;
    this.hybrid = hybrid;
    this.common = common;
    this.freezes = freezes;
    [this.clock, this.length, this.relaxation] = [0, 1, 2].map(() => hybrid.fresh());
    [this.cellStart, this.cellWidth, this.weight] = [0, 1, 2].map(() => hybrid.fresh());
    const { steps, freezers, penetrating } = this.convert(survey, freezes);
    if (form === "stewart" && steps.length > MOST_STEWART_SWITCHES) {
      fail(`In Stewart's form this model has ${2 ** steps.length} regions. Set "form" to "step".`, {
        block: hybrid.problem.settings.block,
      });
    }
    this.form = (form === "stewart" ? stewartForm : stepForm)(hybrid, steps);
    this.groups.push(...this.form.groups);
    const relays = sites.filter(({ kind }) => kind === "relay").map(({ variable }) => variable);
    this.differential = [...dae.differential.map(({ variable }) => variable), ...relays];

    const running = freezers.reduce((product, freezer) => graph.multiply(product, freezer.running), ONE);
    const cellSeconds = graph.multiply(common.horizon, this.cellWidth);
    const physical = (rate: Node): Node => graph.multiply(running, graph.multiply(cellSeconds, rate));
    const change = (rate: Node, size: number): Row => ({ node: graph.negate(graph.multiply(this.length, rate)), size });
    const changes = this.differential.map((variable, index) => {
      const terms = freezers.map(({ rates }) => rates.get(variable) ?? ZERO);
      const rate = graph.sum([physical(dae.differential[index]?.rate ?? ZERO), ...terms]);
      return change(rate, survey.variables[hybrid.variables.indexOf(variable)]);
    });
    // Inside an obstacle the state is not a physical one, and need not keep the limits.
    const limits = common.pathLimits.map((row) => ({
      ...row,
      node: graph.add(row.node, graph.multiply(graph.constant(row.size ?? 1), penetrating)),
    }));
    const residuals = dae.algebraic.map(({ residual }) => ({ node: residual }));
    this.stage = this.block(
      this.groups.flatMap(({ shares, multipliers }) => [...shares, ...multipliers]),
      [
        ...changes,
        change(running, 1),
        ...residuals,
        ...this.groups.flatMap((one) => [...one.rows, ...one.shareRows]),
        ...limits,
      ],
      graph.multiply(graph.multiply(this.weight, this.length), physical(dae.runningCost)),
    );

    const jumps = !freezes && sites.some(({ kind }) => kind === "contact");
    if (jumps) {
      const { unknowns, rows, products, impulses } = jumpOf(hybrid, survey, cellSeconds);
      const balance = replaced(graph, hybrid.impulseBalance, impulses).map((node) => ({ node }));
      const relaxed = products.map((product) => ({
        node: graph.subtract(this.relaxation, product),
        atLeast: 0,
        size: 1,
      }));
      this.jump = { ...this.block(unknowns, [...balance, ...rows, ...relaxed]), productCount: products.length };
    }
    this.entry = this.entryBlock();
    this.initial = this.piece([...common.initialRows, ...common.located.map(({ residual }) => ({ node: residual }))]);
    this.steady = this.piece(common.steadyLimits);
    this.final = this.piece(common.finalLimits, dae.finalCost);
    const speeds = sites.map((site) => (site.kind === "contact" ? site.speed : ZERO));
    this.readout = this.piece(
      [...hybrid.variables, ...sites.map(({ guard }) => guard), ...speeds].map((node) => ({ node })),
    );
    const turns = steps.some(({ sign }) => graph.kinds(sign) & Kind.velocity);
    this.elementsNeeded = (freezers.length > 0 ? 3 : 2) + (turns ? 1 : 0);
  }

  private convert(survey: Survey, freezes: boolean): { steps: Step[]; freezers: Freezer[]; penetrating: Node } {
    const { hybrid, forces } = this;
    const { graph } = hybrid;
    const [steps, freezers, depths]: [Step[], Freezer[], Node[]] = [[], [], []];
    for (const [index, site] of hybrid.sites.entries()) {
      const sign = graph.divide(site.guard, graph.constant(survey.guards[index]));
      if (site.kind === "switch") steps.push({ selector: site.variable, sign, guess: site.variable });
      else if (site.kind === "friction") {
        const forward = hybrid.fresh();
        const used = graph.divide(graph.subtract(site.bound, site.variable), graph.add(site.bound, site.bound));
        const guess = graph.select(graph.apply(Op.less, ZERO, site.bound), used, graph.apply(Op.less, ZERO, sign));
        steps.push({ selector: forward, sign, guess });
        forces.set(site.variable, graph.select(forward, graph.negate(site.bound), site.bound));
      } else if (site.kind === "relay") {
        const relay = frozenRelay(hybrid, survey, site, index);
        freezers.push(relay);
        this.groups.push(relay.group);
      } else if (freezes) {
        const contact = frozenContact(hybrid, survey, site, index);
        freezers.push(contact);
        steps.push(...contact.steps);
        depths.push(contact.penetrating);
        forces.set(site.variable, ZERO);
      } else this.groups.push(lastingContact(hybrid, survey, site, index));
    }
    return { steps, freezers, penetrating: graph.sum(depths) };
  }

  /** A group whose functions need a stage's unknowns, such as a force, has no multipliers at the start. */
  private entryBlock(): Block {
    const { graph } = this.hybrid;
    const known = new Set([...this.differential, ...this.common.located.map(({ variable }) => variable)]);
    const groups = this.groups.filter(({ rows, multipliers }) => {
      const used = variablesIn(
        graph,
        rows.map(({ node }) => node),
        ~(Kind.parameter | Kind.time),
      ).filter((variable) => !multipliers.some((multiplier) => multiplier.variable === variable));
      const isGiven = (variable: Node): boolean =>
        known.has(variable) || graph.kinds(variable) === Kind.discrete || this.hybrid.dae.modes.includes(variable);
      return used.every(isGiven);
    });
    return this.block(
      groups.flatMap(({ multipliers }) => multipliers),
      groups.flatMap(({ rows }) => rows),
    );
  }

  private block(unknowns: Auxiliary[], rows: Row[], cost = ZERO): Block {
    const guesses = this.timed(unknowns.map(({ guess }) => guess)).map((node) => ({ node }));
    return { unknowns, guess: new Piece(this.hybrid, guesses, ZERO, this.data()), piece: this.piece(rows, cost) };
  }

  private piece(rows: Row[], cost = ZERO): Piece {
    const { graph, sites } = this.hybrid;
    const relays = sites.filter(({ kind }) => kind === "relay").map(({ variable }) => variable);
    const nodes = replaced(graph, [cost, ...rows.map(({ node }) => node)], this.forces);
    const [mixedCost, ...mixedRows] = this.timed(mixed(graph, this.form.mix(nodes), relays));
    return new Piece(
      this.hybrid,
      rows.map((row, index) => ({ ...row, node: mixedRows[index] })),
      mixedCost,
      this.data(),
    );
  }

  /** Whatever depends on time reads the clock. */
  private timed(nodes: Node[]): Node[] {
    const { graph } = this.hybrid;
    const share = graph.add(this.cellStart, graph.multiply(this.cellWidth, this.clock));
    return substitute(graph, nodes, Kind.time, () => graph.multiply(this.common.horizon, share));
  }

  private data(): Node[] {
    return [this.cellStart, this.cellWidth, this.weight];
  }
}
