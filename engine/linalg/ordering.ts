import { withRoom } from "./growing.ts";

/** Where a matrix has entries. One that is listed twice is the sum of its values. */
export interface Triplets {
  rows: Int32Array;
  columns: Int32Array;
}

/** List i is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/** For each key below `count`, the places at which it occurs. */
export function placesByKey(count: number, keys: Int32Array): Lists {
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < keys.length; at++) starts[keys[at]]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  const items = new Int32Array(keys.length);
  for (let at = keys.length - 1; at >= 0; at--) items[--starts[keys[at]]] = at;
  return { starts, items };
}

/** For each index of a symmetric matrix, the others that it shares an entry with. */
export function adjacency(size: number, { rows, columns }: Triplets): Lists {
  const ends = new Int32Array(2 * rows.length);
  ends.set(rows);
  ends.set(columns, rows.length);
  const { starts, items } = placesByKey(size, ends);
  const seenBy = new Int32Array(size).fill(-1);
  let kept = 0;
  for (let index = 0, at = 0; index < size; index++) {
    seenBy[index] = index;
    for (; at < starts[index + 1]; at++) {
      const other = ends[(items[at] + rows.length) % ends.length];
      if (seenBy[other] !== index) items[kept++] = other;
      seenBy[other] = index;
    }
    starts[index + 1] = kept;
  }
  return { starts, items };
}

/**
 * An order of elimination with little fill, by approximate minimum degree (Amestoy, Davis and Duff). Dense rows, such as
 * a free horizon's, are set aside and come last.
 */
export function minimumDegreeOrder(neighbours: Lists): Int32Array {
  const { starts } = neighbours;
  const size = starts.length - 1;
  const isDense = new Uint8Array(size).map((_, i) => +(starts[i + 1] - starts[i] > Math.max(40, 5 * Math.sqrt(size))));
  const graph = new QuotientGraph(neighbours, isDense);
  const order = new Int32Array(size);
  let sparseCount = size;
  for (let index = 0; index < size; index++) if (isDense[index]) order[--sparseCount] = index;
  for (let step = 0; step < sparseCount; step++) order[step] = graph.eliminateLeast(sparseCount - step - 1);
  return order;
}

/** An eliminated index lives on as the clique of its neighbours, so no list of links ever grows. */
class QuotientGraph {
  /** Each index's links, to other indices and to cliques alike. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly links: Int32Array;
  /** Where a clique's members are, and how many: −1 for an index that is not eliminated, 0 for an absorbed clique. */
  private readonly firstMember: Int32Array;
  private readonly memberCount: Int32Array;
  private members = new Int32Array(0);
  private top = 0;
  /** The last pivot whose clique took an index in, or overlapped a clique. */
  private readonly metBy: Int32Array;
  /** How many members of a clique lie outside the newest one. */
  private readonly outside: Int32Array;
  private readonly queue: DegreeQueue;

  constructor({ starts, items }: Lists, isLeftOut: Uint8Array) {
    const size = isLeftOut.length;
    this.starts = starts;
    this.ends = starts.slice(0, size);
    this.links = new Int32Array(items.length);
    this.firstMember = new Int32Array(size);
    this.memberCount = new Int32Array(size).fill(-1);
    this.metBy = new Int32Array(size).fill(-1);
    this.outside = new Int32Array(size);
    this.queue = new DegreeQueue(size);
    for (let index = size - 1; index >= 0; index--) {
      if (isLeftOut[index]) continue;
      for (let at = starts[index]; at < starts[index + 1]; at++) {
        if (!isLeftOut[items[at]]) this.links[this.ends[index]++] = items[at];
      }
      this.queue.insert(index, this.ends[index] - starts[index]);
    }
  }

  /** Returns the index. `left` is how many remain after it. */
  eliminateLeast(left: number): number {
    const { starts, ends, links, memberCount, metBy, outside, queue } = this;
    const pivot = queue.takeLeast();
    const first = this.top;
    this.formClique(pivot, left);
    const { members, top } = this;
    for (let m = first; m < top; m++) {
      for (let at = starts[members[m]]; at < ends[members[m]]; at++) {
        const clique = links[at];
        if (memberCount[clique] <= 0) continue;
        outside[clique] = (metBy[clique] === pivot ? outside[clique] : memberCount[clique]) - 1;
        metBy[clique] = pivot;
      }
    }
    for (let m = first; m < top; m++) {
      const member = members[m];
      let degree = top - first - 1;
      let kept = starts[member];
      for (let at = kept; at < ends[member]; at++) {
        const other = links[at];
        if (memberCount[other] > 0 && outside[other] === 0) memberCount[other] = 0;
        if (memberCount[other] < 0 ? metBy[other] === pivot : memberCount[other] === 0) continue;
        degree += memberCount[other] < 0 ? 1 : outside[other];
        links[kept++] = other;
      }
      links[kept] = pivot;
      ends[member] = kept + 1;
      queue.remove(member);
      queue.insert(member, Math.min(degree, left));
    }
    this.firstMember[pivot] = first;
    memberCount[pivot] = top - first;
    return pivot;
  }

  /** Lists the pivot's neighbours, and absorbs the cliques that it was in. */
  private formClique(pivot: number, most: number): void {
    this.members = withRoom(this.members, this.top + most);
    const { links, members, firstMember, memberCount, metBy } = this;
    metBy[pivot] = pivot;
    for (let at = this.starts[pivot]; at < this.ends[pivot]; at++) {
      const other = links[at];
      const isClique = memberCount[other] >= 0;
      for (let m = 0; m < (isClique ? memberCount[other] : 1); m++) {
        const member = isClique ? members[firstMember[other] + m] : other;
        if (metBy[member] !== pivot) members[this.top++] = member;
        metBy[member] = pivot;
      }
      if (isClique) memberCount[other] = 0;
    }
  }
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
