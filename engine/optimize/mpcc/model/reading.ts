/** Finds the sites that a problem depends on, and refuses what is none of the four kinds. */
import { type Model, STATUS } from "../../../compile/flat-model.ts";
import { DiagnosticError, problem as error } from "../../../diagnostic.ts";
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import type { Statics } from "../../../symbolic/statics.ts";
import { substitute, variablesIn } from "../../../symbolic/traverse.ts";
import { CONTINUOUS, Kind, RESPONSE } from "../../../symbolic/variables.ts";
import { cutDown, type Dae, wholeDae } from "../../collocation/dae.ts";
import { chooserIn, hasFreeHorizon, type Obstacle, obstacle } from "../../collocation/smoothness.ts";
import type { Problem } from "../../problem.ts";
import { contactSites, whatIsUnsupported } from "./contact-sites.ts";
import { hysteresisOf, rulesByVariable } from "./relays.ts";
import { rewritten, type Site } from "./sites.ts";

/** Past this many coordinates and contacts it is refused before anything is derived. */
const MOST_READ = 1000;

/** What time-freezing throws for a model that it cannot take. */
export class Inexpressible extends DiagnosticError {
  /** A clause. */
  readonly reason: string;

  constructor(reason: string, block: string) {
    super([error(`Time-freezing cannot express this model: ${reason}. Use the method "gradient".`, { block })]);
    this.reason = reason;
  }
}

export class Reading {
  /** Both are in the model's own variables, until they are settled. */
  readonly dae: Dae;
  readonly sites: Site[] = [];
  private readonly problem: Problem;
  private readonly model: Model;
  private readonly statics: Statics;
  private readonly fresh: () => Node;
  /** What stands for a discrete variable, a mode, or a comparison of controls. */
  private readonly images = new Map<Node, Node>();

  constructor(problem: Problem, statics: Statics, fresh: () => Node) {
    const { model } = problem;
    const { graph } = model;
    this.problem = problem;
    this.model = model;
    this.statics = statics;
    this.fresh = fresh;
    for (const { variable } of model.controls) this.images.set(variable, variable);
    const assigners = rulesByVariable(model);
    const readEvents = (variable: Node): Node[] => {
      const rules = assigners.get(variable);
      if (!rules || this.images.has(variable)) return [];
      const relay = hysteresisOf(model, statics, rules, assigners);
      if (!relay?.levels.has(variable))
        this.refuse(obstacle(rules[0].block, "has events or samples other than hysteresis"));
      const { block, exits, levels, observed: state } = relay;
      const [selector, guard] = [fresh(), graph.negate(graph.sum(exits))];
      for (const [discrete, [low, high]] of levels) this.images.set(discrete, graph.select(selector, high, low));
      const observed = { variable: state, guard, speed: ZERO, state };
      this.sites.push({ kind: "relay", block, variable: selector, guard, exits, observed });
      return exits;
    };
    if (model.constraints.length + model.coordinates.length > MOST_READ) this.refuse({ reason: "it is too large" });
    const { dae, needed } = cutDown(model, wholeDae(model), (variable) =>
      graph.kinds(variable) === Kind.discrete ? readEvents(variable) : this.sourcesOf(variable),
    );
    for (const variable of needed) readEvents(variable);
    const timed = new Set<Node>();
    // A switch's argument uses only earlier switches.
    for (const mode of dae.modes.toSorted((a, b) => graph.detail(a) - graph.detail(b))) this.readSwitch(mode, timed);
    this.dae = { ...dae, modes: [...timed] };
  }

  refuse({ block, reason }: Obstacle): never {
    throw new Inexpressible(reason, block ?? this.problem.settings.block);
  }

  /** Rewrites nodes so that the selectors of sites are their only jumps. */
  settle(nodes: Node[]): Node[] {
    const { graph, discretes } = this.model;
    const imageOf = (variable: Node): Node => {
      const kind = graph.kinds(variable);
      if (kind === Kind.mode || kind === Kind.multiplier) return this.images.get(variable) ?? variable;
      const index = graph.detail(variable);
      return this.images.get(graph.variable(Kind.discrete, index)) ?? discretes[index].initial;
    };
    const kinds = Kind.discrete | Kind.previous | Kind.mode | Kind.multiplier;
    return substitute(graph, nodes, kinds, imageOf, (node, original) => this.withoutJump(node, original));
  }

  private withoutJump(node: Node, original: Node): Node {
    const { graph } = this.model;
    const [op, left, right] = [graph.op(node), graph.operand(node, 0), graph.operand(node, 1)];
    // A contact's force is shown as zero where it is negative, which here it never is.
    if (op === Op.less && right === ZERO && graph.kinds(left) === Kind.multiplier) return ZERO;
    if (!(graph.kinds(node) & Kind.discrete)) return node;
    if (op === Op.floor || op === Op.equal || op === Op.noise)
      this.refuse(obstacle(chooserIn(this.model, [node]), "is rounded, or tested for equality"));
    // A table only kinks from cell to cell.
    if ((op !== Op.less && op !== Op.lessOrEqual) || graph.op(left) === Op.rank) return node;
    if (!this.images.has(node)) {
      const guard = graph.subtract(graph.operand(original, 1), graph.operand(original, 0));
      this.images.set(node, this.fresh());
      this.addSwitch(chooserIn(this.model, [node]), this.images.get(node) as Node, guard, original, true);
    }
    return this.images.get(node) as Node;
  }

  private sourcesOf(variable: Node): Node[] {
    const { graph, constraints, switches, delays } = this.model;
    const index = graph.detail(variable);
    switch (graph.kinds(variable)) {
      case Kind.previous:
        return [graph.variable(Kind.discrete, index)];
      case Kind.mode:
        return [switches[index].argument];
      case Kind.multiplier:
        return this.readConstraint(variable);
      case Kind.delayed:
        return this.refuse(obstacle(delays[index].block, "has a delay"));
      case Kind.status: {
        const { block } = constraints[Math.floor(index / STATUS.count)];
        return this.refuse(obstacle(block, "tells the problem whether it is closed or stuck"));
      }
      default:
        return [];
    }
  }

  /** Adds the sites of the constraint that a force belongs to, and gives all that they use. */
  private readConstraint(force: Node): Node[] {
    const { model, sites } = this;
    if (sites.some(({ variable }) => variable === force)) return [];
    const row = model.graph.detail(force);
    const index = model.constraints.findIndex(({ normal, tangents }) => normal === row || tangents.includes(row));
    const fault = whatIsUnsupported(model, model.constraints[index]);
    if (fault) this.refuse(obstacle(model.constraints[index].block, fault));
    const used: Node[] = [];
    for (const site of contactSites(model, this.statics, index, sites.length)) {
      sites.push(site);
      rewritten(site, (node) => used.push(node));
    }
    return used;
  }

  private readSwitch(mode: Node, timed: Set<Node>): void {
    const { model } = this;
    const { graph } = model;
    const { block, argument, thresholds, jumps } = model.switches[graph.detail(mode)];
    const [settled] = this.settle([argument]);
    const followsTime = variablesIn(graph, [settled], ~(Kind.time | Kind.parameter)).every((one) => timed.has(one));
    if (typeof thresholds === "object" && !jumps) this.images.set(mode, graph.read(Op.rank, thresholds.table, settled));
    else if (followsTime && !hasFreeHorizon(model) && !chooserIn(model, [settled])) timed.add(mode);
    else if (thresholds === "zero") this.addSwitch(block, mode, argument, mode, jumps);
    else this.refuse(obstacle(block, "jumps at many thresholds, such as a pulse's edges under a free horizon"));
  }

  private addSwitch(block: string | undefined, variable: Node, guard: Node, side: Node, jumps: boolean): void {
    const { graph } = this.model;
    const observed = { variable: side, guard, speed: ZERO, state: graph.subtract(graph.add(side, side), ONE) };
    const isStepwise = variablesIn(graph, this.settle([guard]), CONTINUOUS | Kind.mode).every((used) =>
      this.sites.some((site) => site.variable === used && site.kind === "switch" && site.isStepwise),
    );
    const followsVelocity =
      (graph.kinds(guard) & (Kind.velocity | RESPONSE | Kind.unknown | Kind.mode)) === Kind.velocity;
    this.sites.push({ kind: "switch", block, variable, guard, observed, jumps, isStepwise, followsVelocity });
  }
}
