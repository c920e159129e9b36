import { assemblyTree, type Front } from "./assembly-tree.ts";
import { FrontalMatrix, type Inertia } from "./frontal-matrix.ts";
import { withRoom } from "./growing.ts";
import { LdlFactors } from "./ldl-factors.ts";
import type { Triplets } from "./ordering.ts";

/**
 * P A Pᵀ = L D Lᵀ for a sparse symmetric matrix that may be indefinite, by the multifrontal method. The order is found
 * once. A pivot that is too small waits for a later front, so the matrix is never perturbed and the inertia is its own.
 */
export class SparseLdl {
  /** No entry of L exceeds the inverse of this. Up to 0.5; larger is more stable and makes more fill. */
  threshold = 0.01;
  private readonly pattern: Triplets;
  private readonly fronts: Front[];
  private readonly factors: LdlFactors;
  private readonly matrix: FrontalMatrix;
  private readonly rowOf: Int32Array;
  private readonly childRows: Int32Array;
  /** A stack of what fronts leave to their parents: size, delayed pivots (listed first), indices, lower triangle. */
  private readonly sizes: Int32Array;
  private readonly delays: Int32Array;
  private stackedIndices = new Int32Array(0);
  private stackedValues = new Float64Array(0);
  private depth = 0;
  private indexTop = 0;
  private valueTop = 0;

  /** Each entry off the diagonal is listed in one triangle or the other. */
  constructor(size: number, pattern: Triplets) {
    this.pattern = pattern;
    this.fronts = assemblyTree(size, pattern);
    this.factors = new LdlFactors(size);
    this.matrix = new FrontalMatrix(size, this.factors);
    this.rowOf = new Int32Array(size);
    this.childRows = new Int32Array(size);
    this.sizes = new Int32Array(this.fronts.length);
    this.delays = new Int32Array(this.fronts.length);
  }

  /** The entries of L. */
  get fill(): number {
    return this.factors.starts[this.factors.count];
  }

  /** It gives up, and leaves no usable factors, once more than `mostNegative` eigenvalues are known to be negative. */
  factor(values: Float64Array, mostNegative = Infinity): Inertia {
    const { matrix } = this;
    const { inertia } = matrix;
    inertia.positive = inertia.negative = inertia.zero = 0;
    this.factors.count = this.depth = this.indexTop = this.valueTop = 0;
    for (const front of this.fronts) {
      const candidates = this.assemble(front, values);
      const delayed = matrix.eliminate(candidates, this.threshold);
      if (inertia.negative > mostNegative) break;
      if (front.indices.length > front.owned) this.push(delayed);
      else inertia.zero += delayed;
    }
    return { ...inertia };
  }

  /** Turns b into A⁻¹ b. */
  solve(x: Float64Array): void {
    this.factors.solve(x);
  }

  /** Returns the number of rows that may be eliminated, which come first. */
  private assemble(front: Front, values: Float64Array): number {
    const { matrix, rowOf, childRows, sizes, delays, stackedIndices, stackedValues } = this;
    const { indices } = matrix;
    const { rows, columns } = this.pattern;
    const { owned, entries: added } = front;
    let size = 0;
    for (; size < owned; size++) indices[size] = front.indices[size];
    for (let child = 1, top = this.indexTop; child <= front.children; child++) {
      top -= sizes[this.depth - child];
      for (let at = 0; at < delays[this.depth - child]; at++) indices[size++] = stackedIndices[top + at];
    }
    const candidates = size;
    for (let at = owned; at < front.indices.length; at++) indices[size++] = front.indices[at];
    for (let row = 0; row < size; row++) rowOf[indices[row]] = row;
    matrix.clear(size);

    const { entries } = matrix;
    for (let at = 0; at < added.length; at++) {
      const i = rowOf[rows[added[at]]];
      const j = rowOf[columns[added[at]]];
      entries[i > j ? j * size + i : i * size + j] += values[added[at]];
    }
    for (let child = 0; child < front.children; child++) {
      const count = sizes[--this.depth];
      this.indexTop -= count;
      this.valueTop -= (count * (count + 1)) >> 1;
      for (let at = 0; at < count; at++) childRows[at] = rowOf[stackedIndices[this.indexTop + at]];
      for (let column = 0, from = this.valueTop; column < count; column++) {
        const j = childRows[column];
        for (let row = column; row < count; row++) {
          const i = childRows[row];
          entries[i > j ? j * size + i : i * size + j] += stackedValues[from++];
        }
      }
    }
    return candidates;
  }

  private push(delayed: number): void {
    const { entries, size, indices, live, liveCount } = this.matrix;
    this.stackedIndices = withRoom(this.stackedIndices, this.indexTop + liveCount);
    this.stackedValues = withRoom(this.stackedValues, this.valueTop + liveCount * liveCount);
    const { stackedIndices, stackedValues } = this;
    let top = this.valueTop;
    for (let column = 0; column < liveCount; column++) {
      const start = live[column] * size;
      stackedIndices[this.indexTop++] = indices[live[column]];
      for (let row = column; row < liveCount; row++) stackedValues[top++] = entries[start + live[row]];
    }
    this.valueTop = top;
    this.sizes[this.depth] = liveCount;
    this.delays[this.depth++] = delayed;
  }
}
