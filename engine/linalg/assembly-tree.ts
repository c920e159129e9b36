import { adjacency, minimumDegreeOrder, type Triplets } from "./ordering.ts";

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

  const drafts: Draft[] = [];
  const roots: Draft[] = [];
  const waiting: (Draft[] | undefined)[] = new Array(size).fill(undefined);
  const seenBy = new Int32Array(size).fill(-1);
  for (let rank = 0; rank < size; rank++) {
    const pivot = order[rank];
    const draft: Draft = { pivots: [], border: [], children: [], entries: [] };
    const children = waiting[rank] ?? [];
    let parent = size;
    for (let source = -1; source < children.length; source++) {
      for (const index of source < 0 ? neighbours[pivot] : children[source].border) {
        if (rankOf[index] <= rank || seenBy[index] === rank) continue;
        seenBy[index] = rank;
        draft.border.push(index);
        parent = Math.min(parent, rankOf[index]);
      }
    }
    for (const child of children) {
      const addsNoFill = draft.pivots.length === 0 && child.border.length === draft.border.length + 1;
      if (addsNoFill || child.pivots.length + draft.pivots.length < MERGED_PIVOTS) {
        for (const index of child.pivots) draft.pivots.push(index);
        for (const grandchild of child.children) draft.children.push(grandchild);
      } else draft.children.push(child);
    }
    draft.pivots.push(pivot);
    if (parent === size) roots.push(draft);
    else if (!waiting[parent]?.push(draft)) waiting[parent] = [draft];
  }

  const owners = new Array<Draft>(size).fill(roots[0]);
  for (let draft = roots.pop(); draft; draft = roots.pop()) {
    drafts.push(draft);
    for (const child of draft.children) roots.push(child);
    for (const index of draft.pivots) owners[index] = draft;
  }
  const { rows, columns } = pattern;
  for (let at = 0; at < rows.length; at++) {
    owners[rankOf[rows[at]] < rankOf[columns[at]] ? rows[at] : columns[at]].entries.push(at);
  }
  return drafts.reverse().map(({ pivots, border, children, entries }) => ({
    indices: new Int32Array(pivots.concat(border)),
    owned: pivots.length,
    children: children.length,
    entries: new Int32Array(entries),
  }));
}

interface Draft {
  pivots: number[];
  border: number[];
  children: Draft[];
  entries: number[];
}
