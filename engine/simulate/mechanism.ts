import { BlockDiagonal } from "../linalg/block-diagonal.ts";
import { copy } from "../linalg/dense.ts";
import { Pattern } from "../linalg/sparse.ts";
import type { Kernel } from "../symbolic/codegen.ts";
import type { Node } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";
import type { Workspace } from "./workspace.ts";

/** A sparse vector over the coordinates. */
interface Spread {
  coordinates: Int32Array;
  values: Float64Array;
}

/** The mechanics at one state, as numbers: M, h, the constraint rows, and how a force in one row moves the others. */
export class Mechanism {
  readonly mass: BlockDiagonal;
  readonly force: Float64Array;
  /** By row. */
  readonly rowVelocity: Float64Array;
  readonly rowBias: Float64Array;
  /** By constraint. */
  readonly gap: Float64Array;
  readonly restitution: Float64Array;
  readonly mu: Float64Array;
  readonly limit: Float64Array;
  /** The Delassus matrix G = J M⁻¹ W, and its diagonal. */
  readonly pattern: Pattern;
  readonly delassus: Float64Array;
  readonly mobility: Float64Array;
  /** 1 / √|mobility|, or 1 for a row that nothing can move along. */
  readonly scale: Float64Array;
  /** Counts the changes of these. */
  version = 0;
  /** M and the constraint directions are the same in every state. */
  readonly hasFixedMatrices: boolean;
  private readonly workspace: Workspace;
  private readonly kernel: Kernel;
  private readonly massValues: Float64Array;
  /** M and the constraint directions, now and as last factored. Steps and instants often change only velocities. */
  private readonly matrices: Float64Array;
  private readonly factored: Float64Array;
  private readonly acting: Spread[];
  private readonly sensing: Spread[];
  /** M⁻¹ W, by row, with the blocks of M that it touches. */
  private readonly response: (Spread & { blocks: Int32Array[] })[];
  private readonly scratch: Float64Array;
  private isFactored = false;

  constructor(workspace: Workspace) {
    const { coordinates, mass, force, rows, constraints } = workspace.model;
    const vectors = [
      force,
      rows.map((row) => row.velocity),
      rows.map((row) => row.bias),
      ...(["gap", "restitution", "mu", "limit"] as const).map((field) =>
        constraints.map((constraint) => constraint[field]),
      ),
    ];
    const matrices: Node[][] = [
      mass.map(({ node }) => node),
      ...rows.map((row) => [...row.acting.values()]),
      ...rows.map((row) => [...row.sensing.values()]),
    ];
    this.workspace = workspace;
    this.kernel = workspace.kernel([...vectors, ...matrices].flat());
    this.hasFixedMatrices = (workspace.kindsOf(matrices.flat()) & ~Kind.parameter) === 0;
    let offset = 0;
    const views = [...vectors, ...matrices].map(({ length }) => {
      offset += length;
      return this.kernel.values.subarray(offset - length, offset);
    });
    [this.force, this.rowVelocity, this.rowBias, this.gap, this.restitution, this.mu, this.limit, this.massValues] =
      views;
    this.matrices = this.kernel.values.subarray(vectors.reduce((sum, { length }) => sum + length, 0));
    this.factored = new Float64Array(this.matrices.length);
    const spread = (nodes: Map<number, Node>, view: number): Spread => ({
      coordinates: Int32Array.from(nodes.keys()),
      values: views[vectors.length + 1 + view],
    });
    this.acting = rows.map((row, index) => spread(row.acting, index));
    this.sensing = rows.map((row, index) => spread(row.sensing, rows.length + index));
    this.mass = new BlockDiagonal(coordinates.length, mass);
    this.response = rows.map((row) => {
      const blocks = [...new Set([...row.acting.keys()].map((coordinate) => this.mass.blockOf[coordinate]))];
      const touched = Int32Array.from(blocks.flatMap((members) => [...members]));
      return { blocks, coordinates: touched, values: new Float64Array(touched.length) };
    });
    this.pattern = new Pattern(rows.length, this.couplings());
    this.delassus = new Float64Array(this.pattern.rows.length);
    this.mobility = new Float64Array(rows.length);
    this.scale = new Float64Array(rows.length);
    this.scratch = new Float64Array(coordinates.length);
  }

  /** Evaluates at the workspace's state. False, with the reason in the workspace, if M is singular there. */
  update(): boolean {
    this.kernel.run();
    if (this.isFactored && (this.hasFixedMatrices || !this.haveMatricesChanged())) return true;
    copy(this.matrices, this.factored);
    const singular = this.mass.factor(this.massValues, 0);
    this.isFactored = singular < 0;
    if (this.isFactored) this.updateDelassus();
    else if (this.massValues.every(Number.isFinite)) {
      const origin = this.workspace.model.coordinates[singular];
      const message = `"${origin.name}" has no inertia of its own. Give the bodies that it moves a positive mass and inertia, or remove a joint that repeats another.`;
      this.workspace.trouble = { origin, message };
    }
    return this.isFactored;
  }

  /** Writes M⁻¹ h. */
  freeAcceleration(out: Float64Array): void {
    const { force } = this;
    for (let index = 0; index < out.length; index++) out[index] = force[index];
    this.mass.solve(out);
  }

  /** J x, for one row. */
  along(row: number, x: Float64Array): number {
    const { coordinates, values } = this.sensing[row];
    let sum = 0;
    for (let at = 0; at < coordinates.length; at++) sum += values[at] * x[coordinates[at]];
    return sum;
  }

  /** The size of the terms of J x, which sets the size of its rounding error. */
  sizeAlong(row: number, x: Float64Array): number {
    const { coordinates, values } = this.sensing[row];
    let sum = 0;
    for (let at = 0; at < coordinates.length; at++) sum += Math.abs(values[at] * x[coordinates[at]]);
    return sum;
  }

  /** x += M⁻¹ W forces */
  push(forces: Float64Array, x: Float64Array): void {
    for (let row = 0; row < forces.length; row++) {
      const force = forces[row];
      if (force === 0) continue;
      const { coordinates, values } = this.response[row];
      for (let at = 0; at < coordinates.length; at++) x[coordinates[at]] += values[at] * force;
    }
  }

  /** Rows are coupled when they share a mechanism. Sliding friction also couples a tangent row to its normal. */
  private *couplings(): Iterable<{ row: number; column: number }> {
    const { coordinates, constraints } = this.workspace.model;
    const sensedBy = coordinates.map((): number[] => []);
    for (const [row, spread] of this.sensing.entries()) for (const at of spread.coordinates) sensedBy[at].push(row);
    for (const [column, spread] of this.response.entries()) {
      for (const at of spread.coordinates) for (const row of sensedBy[at]) yield { row, column };
    }
    for (const { normal, tangents } of constraints)
      if (normal >= 0) for (const row of tangents) yield { row, column: normal };
  }

  private haveMatricesChanged(): boolean {
    const { matrices, factored } = this;
    for (let at = 0; at < matrices.length; at++) if (matrices[at] !== factored[at]) return true;
    return false;
  }

  private updateDelassus(): void {
    const { scratch, delassus } = this;
    const { starts, rows } = this.pattern;
    this.version++;
    for (let column = 0; column < this.response.length; column++) {
      const acting = this.acting[column];
      const { blocks, coordinates, values } = this.response[column];
      for (let at = 0; at < acting.coordinates.length; at++) scratch[acting.coordinates[at]] = acting.values[at];
      for (const members of blocks) this.mass.solveBlock(members, scratch);
      for (let at = starts[column]; at < starts[column + 1]; at++) {
        delassus[at] = this.along(rows[at], scratch);
        if (rows[at] === column) this.mobility[column] = delassus[at];
      }
      this.scale[column] = 1 / Math.sqrt(Math.abs(this.mobility[column]) || 1);
      for (let at = 0; at < coordinates.length; at++) {
        values[at] = scratch[coordinates[at]];
        scratch[coordinates[at]] = 0;
      }
    }
  }
}
