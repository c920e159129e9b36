/** Where a matrix has entries. One that is listed twice is the sum of its values. */
export interface Triplets {
  rows: Int32Array;
  columns: Int32Array;
}

/** For each index of a symmetric matrix, the others that it shares an entry with. */
export function adjacency(size: number, { rows, columns }: Triplets): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  for (let at = 0; at < rows.length; at++) {
    if (rows[at] === columns[at]) continue;
    neighbours[rows[at]].push(columns[at]);
    neighbours[columns[at]].push(rows[at]);
  }
  const seenBy = new Int32Array(size).fill(-1);
  for (let index = 0; index < size; index++) {
    const list = neighbours[index];
    let kept = 0;
    for (const other of list) {
      if (seenBy[other] !== index) list[kept++] = other;
      seenBy[other] = index;
    }
    list.length = kept;
  }
  return neighbours;
}

/**
 * An order of elimination with little fill, by approximate minimum degree (Amestoy, Davis and Duff). An eliminated index
 * lives on as the clique of its neighbours. Dense rows, such as a free horizon's, are set aside and come last.
 */
export function minimumDegreeOrder(neighbours: readonly number[][]): Int32Array {
  const size = neighbours.length;
  const isDense = (index: number): boolean => neighbours[index].length > Math.max(40, 5 * Math.sqrt(size));
  const direct = neighbours.map((list) => list.filter((other) => !isDense(other)));
  const cliquesOf = neighbours.map((): number[] => []);
  const members: (number[] | undefined)[] = new Array(size).fill(undefined);
  const queue = new DegreeQueue(size);
  const dense: number[] = [];
  for (let index = size - 1; index >= 0; index--) {
    if (isDense(index)) dense.push(index);
    else queue.insert(index, direct[index].length);
  }
  const order = new Int32Array(size);
  const joinedBy = new Int32Array(size).fill(-1);
  const countedBy = new Int32Array(size).fill(-1);
  /** How many members of a clique lie outside the newest one. */
  const outside = new Int32Array(size);
  const sparseCount = size - dense.length;
  for (let step = 0; step < sparseCount; step++) {
    const pivot = queue.takeLeast();
    const clique = direct[pivot];
    order[step] = pivot;
    joinedBy[pivot] = pivot;
    for (const member of clique) joinedBy[member] = pivot;
    for (const absorbed of cliquesOf[pivot]) {
      for (const member of members[absorbed] ?? []) {
        if (joinedBy[member] !== pivot) clique.push(member);
        joinedBy[member] = pivot;
      }
      members[absorbed] = undefined;
    }
    for (const member of clique) {
      for (const other of cliquesOf[member]) {
        if (countedBy[other] !== pivot) outside[other] = members[other]?.length ?? 0;
        countedBy[other] = pivot;
        outside[other]--;
      }
    }
    for (const member of clique) {
      const cliques = cliquesOf[member];
      const links = direct[member];
      let degree = clique.length - 1;
      let kept = 0;
      for (const other of cliques) {
        if (outside[other] <= 0) members[other] = undefined;
        else {
          degree += outside[other];
          cliques[kept++] = other;
        }
      }
      cliques[kept++] = pivot;
      if (kept < cliques.length) cliques.length = kept;
      kept = 0;
      for (const other of links) if (joinedBy[other] !== pivot) links[kept++] = other;
      if (kept < links.length) links.length = kept;
      queue.remove(member);
      queue.insert(member, Math.min(degree + kept, sparseCount - step - 1));
    }
    members[pivot] = clique;
  }
  order.set(dense, sparseCount);
  return order;
}

/** A doubly linked list for each degree. Links from `size` on are the heads. */
class DegreeQueue {
  private readonly size: number;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.size = size;
    this.next = new Int32Array(2 * size + 1).fill(-1);
    this.previous = new Int32Array(size);
  }

  insert(index: number, degree: number): void {
    const { next, previous } = this;
    const head = this.size + degree;
    next[index] = next[head];
    previous[index] = head;
    if (next[head] >= 0) previous[next[head]] = index;
    next[head] = index;
    this.least = Math.min(this.least, degree);
  }

  remove(index: number): void {
    const { next, previous } = this;
    next[previous[index]] = next[index];
    if (next[index] >= 0) previous[next[index]] = previous[index];
  }

  takeLeast(): number {
    while (this.next[this.size + this.least] < 0) this.least++;
    const index = this.next[this.size + this.least];
    this.remove(index);
    return index;
  }
}
