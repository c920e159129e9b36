import { withRoom } from "./growing.ts";
import { adjacency, type Lists, minimumDegreeOrder, placesByKey, type Triplets } from "./ordering.ts";

/** A dense submatrix in which some indices are eliminated. What is left of it goes to its parent. */
export interface Front {
  /** The `owned` ones that it eliminates, and then those that they touch. */
  indices: Int32Array;
  owned: number;
  children: number;
  /** The entries of the matrix that are added in here. */
  entries: Int32Array;
}

/** Fronts are merged up to this many pivots: that saves copying, and gives a zero diagonal a partner to pivot with. */
const MERGED_PIVOTS = 12;

/** The plan of a multifrontal factorization, each front right after the subtrees of its children. */
export function assemblyTree(size: number, pattern: Triplets): Front[] {
  const neighbours = adjacency(size, pattern);
  const order = minimumDegreeOrder(neighbours);
  const rankOf = new Int32Array(size);
  for (let rank = 0; rank < size; rank++) rankOf[order[rank]] = rank;
  const { borders, parents } = eliminationTree(neighbours, order, rankOf);
  const heads = mergedHeads(borders, parents);
  const pivots = placesByKey(size, heads);
  const entries = placesByKey(
    size,
    pattern.rows.map((row, at) => heads[Math.min(rankOf[row], rankOf[pattern.columns[at]])]),
  );
  // Key `size` gathers the roots, and the next one the pivots that head no front.
  const children = placesByKey(
    size + 2,
    parents.map((parent, rank) => (heads[rank] !== rank ? size + 1 : parent === size ? size : heads[parent])),
  );
  const list = ({ starts, items }: Lists, key: number): Int32Array => items.subarray(starts[key], starts[key + 1]);

  const fronts: Front[] = [];
  const stack = [...list(children, size)];
  for (let head = stack.pop(); head !== undefined; head = stack.pop()) {
    const [own, border, below] = [list(pivots, head), list(borders, head), list(children, head)];
    const indices = new Int32Array(own.length + border.length);
    for (let at = 0; at < indices.length; at++)
      indices[at] = order[at < own.length ? own[at] : border[at - own.length]];
    fronts.push({ indices, owned: own.length, children: below.length, entries: list(entries, head) });
    for (const child of below) stack.push(child);
  }
  return fronts.reverse();
}

/** All by rank: the rows of each column of L, and the first of them, which for a root is the size. */
function eliminationTree(
  neighbours: Lists,
  order: Int32Array,
  rankOf: Int32Array,
): { borders: Lists; parents: Int32Array } {
  const size = order.length;
  const starts = new Int32Array(size + 1);
  let items = new Int32Array(0);
  const parents = new Int32Array(size).fill(size);
  const [lastChild, sibling, seenBy] = [0, 1, 2].map(() => new Int32Array(size + 1).fill(-1));
  let [rank, top] = [0, 0];
  const add = (row: number): void => {
    if (row <= rank || seenBy[row] === rank) return;
    seenBy[row] = rank;
    items[top++] = row;
    parents[rank] = Math.min(parents[rank], row);
  };
  for (; rank < size; rank++) {
    const pivot = order[rank];
    items = withRoom(items, top + size - rank);
    for (let at = neighbours.starts[pivot]; at < neighbours.starts[pivot + 1]; at++) add(rankOf[neighbours.items[at]]);
    for (let child = lastChild[rank]; child >= 0; child = sibling[child]) {
      for (let at = starts[child]; at < starts[child + 1]; at++) add(items[at]);
    }
    starts[rank + 1] = top;
    sibling[rank] = lastChild[parents[rank]];
    lastChild[parents[rank]] = rank;
  }
  return { borders: { starts, items }, parents };
}

/** For each pivot, the last one of its front. */
function mergedHeads({ starts }: Lists, parents: Int32Array): Int32Array {
  const size = parents.length;
  const counts = new Int32Array(size).fill(1);
  const heads = counts.map((_, rank) => rank);
  for (let rank = 0; rank < size; rank++) {
    const parent = parents[rank];
    if (parent === size) continue;
    const addsNoFill =
      counts[parent] === 1 && starts[rank + 1] - starts[rank] === starts[parent + 1] - starts[parent] + 1;
    if (!addsNoFill && counts[rank] + counts[parent] > MERGED_PIVOTS) continue;
    counts[parent] += counts[rank];
    heads[rank] = parent;
  }
  for (let rank = size - 1; rank >= 0; rank--) heads[rank] = heads[heads[rank]];
  return heads;
}
