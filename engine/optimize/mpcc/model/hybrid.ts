/** A flat model as smooth equations over sites: what both the MPCC and the polish are made from. */
import type { Model } from "../../../compile/flat-model.ts";
import { jumpEquations } from "../../../simulate/equations.ts";
import { Workspace } from "../../../simulate/workspace.ts";
import { type Graph, type Node, ZERO } from "../../../symbolic/graph.ts";
import type { Statics } from "../../../symbolic/statics.ts";
import { postorder, replaced, substitute } from "../../../symbolic/traverse.ts";
import { Kind } from "../../../symbolic/variables.ts";
import { type Dae, mapped, nodesOf } from "../../collocation/dae.ts";
import { tunedTable } from "../../collocation/smoothness.ts";
import { Problem } from "../../problem.ts";
import { Reading } from "./reading.ts";
import { rewritten, type Site } from "./sites.ts";

/** Above these a program has more unknowns than memory and patience allow. */
const MOST = { sites: 200, variables: 600 };

export class Hybrid {
  readonly problem: Problem;
  readonly graph: Graph;
  readonly statics: Statics;
  /** Its `modes` are the switches that depend on time alone, whose values the grid knows. */
  readonly dae: Dae;
  readonly sites: Site[];
  /** What a motion records: the differential variables, the algebraic ones, then the variable of each site. */
  readonly variables: Node[];
  /** For each velocity, a variable for its value before an impact. */
  readonly before = new Map<Node, Node>();
  /** W Λ − M (v − v⁻), in which the forces of the sites stand for impulses. */
  readonly impulseBalance: Node[];
  private placeholders = 0;

  /**
   * It throws a diagnostic for a model that it cannot express. Each hybrid has a graph of its own, and all hybrids of
   * one model give their variables the same numbers.
   */
  constructor(original: Model, parameters: Problem["parameters"]) {
    const graph = original.graph.asCompiled();
    const model = { ...original, graph };
    const problem = new Problem(model, parameters);
    this.problem = problem;
    this.graph = graph;
    this.statics = new Workspace(model, { parameters: problem.parameters }).statics;
    const reading = new Reading(problem, this.statics, () => this.fresh());
    const settled = mapped(reading.dae, (nodes) => reading.settle(nodes));
    const solved = explicitAccelerations(model, settled, (node) => reading.settle([node])[0]);
    const algebraic = settled.algebraic.filter(({ variable }) => !solved.has(variable));
    this.dae = mapped({ ...settled, algebraic }, (nodes) => replaced(graph, nodes, solved));
    this.sites = [];
    // Settling one site's equations may add further sites.
    for (const site of reading.sites)
      this.sites.push(rewritten(site, (node) => replaced(graph, reading.settle([node]), solved)[0]));
    this.variables = [...this.dae.differential, ...algebraic, ...this.sites].map(({ variable }) => variable);

    const velocities = this.variables.filter((variable) => graph.kinds(variable) === Kind.velocity);
    for (const velocity of velocities) this.before.set(velocity, this.fresh());
    const offsets = model.rows.map(() => ZERO);
    const balance = jumpEquations(model, offsets, true);
    const kept = reading.settle(velocities.map((velocity) => balance[graph.detail(velocity)]));
    this.impulseBalance = substitute(graph, kept, Kind.acceleration, (jump) => {
      const velocity = graph.variable(Kind.velocity, graph.detail(jump));
      return graph.subtract(velocity, this.before.get(velocity) ?? velocity);
    });

    const table = tunedTable(
      model,
      postorder(graph, nodesOf(this.dae), () => true),
    );
    if (table) reading.refuse(table);
    if (this.sites.length > MOST.sites || this.variables.length > MOST.variables) {
      reading.refuse({
        reason: `it has more than ${MOST.sites} contacts and switches, or ${MOST.variables} variables`,
      });
    }
  }

  /** A variable that nothing else uses. */
  fresh(): Node {
    return this.graph.variable(Kind.placeholder, this.placeholders++);
  }

  /** With the velocities from before an impact. */
  beforeImpact(node: Node): Node {
    return replaced(this.graph, [node], this.before)[0];
  }
}

/** Accelerations whose row of the mass matrix has only its diagonal need not be unknowns. */
function explicitAccelerations({ graph, mass }: Model, dae: Dae, settle: (node: Node) => Node): Map<Node, Node> {
  const solved = new Map<Node, Node>();
  for (const { variable, residual } of dae.algebraic) {
    if (graph.kinds(variable) !== Kind.acceleration) continue;
    const entries = mass.filter(({ row }) => row === graph.detail(variable));
    if (entries.length !== 1 || entries[0].column !== entries[0].row) continue;
    const [applied] = replaced(graph, [residual], new Map([[variable, ZERO]]));
    if (!(graph.kinds(applied) & Kind.acceleration))
      solved.set(variable, graph.divide(applied, settle(entries[0].node)));
  }
  return solved;
}
