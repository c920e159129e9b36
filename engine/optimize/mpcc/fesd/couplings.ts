/** The small pieces that join the points and the elements of FESD. */
import { type Node, ZERO } from "../../../symbolic/graph.ts";
import type { Hybrid } from "../model/hybrid.ts";
import { type Assembly, lookUp, type Scope } from "../program/assembly.ts";
import { Piece } from "../program/piece.ts";
import type { Pair } from "./system.ts";

const MOST_ARGUMENTS = 10;

export class Couplings {
  private readonly hybrid: Hybrid;
  /** The arguments of each piece, in order. */
  private readonly slots: Node[];
  private readonly products = new Map<string, Piece>();
  private readonly priced: Piece;
  private readonly evenness: Piece;

  constructor(hybrid: Hybrid) {
    const { graph } = hybrid;
    this.hybrid = hybrid;
    this.slots = Array.from({ length: MOST_ARGUMENTS }, () => hybrid.fresh());
    const [a, b, weight] = this.slots;
    const difference = graph.subtract(a, b);
    this.priced = new Piece(hybrid, [], graph.multiply(a, b));
    this.evenness = new Piece(hybrid, [], graph.multiply(weight, graph.multiply(difference, difference)));
  }

  /** Adds the product of two unknowns to the cost. */
  price(assembly: Assembly, amount: number, price: number): void {
    this.place(assembly, this.priced, [amount, price]);
  }

  /** Step equilibration: where no switch decides them, neighbouring elements have equal lengths. */
  equilibrate(assembly: Assembly, length: number, nextLength: number, weight: number): void {
    this.place(assembly, this.evenness, [length, nextLength, weight]);
  }

  /**
   * Bounds the mean share at some points times the mean multiplier at others, and returns that row. No term is
   * negative, so the product vanishes only if every share is complementary to every multiplier.
   */
  cross(assembly: Assembly, pair: Pair, shares: Scope[], multipliers: Scope[], relaxation: number): number {
    const { graph } = this.hybrid;
    const key = `${shares.length} ${multipliers.length}`;
    let piece = this.products.get(key);
    if (!piece) {
      const [offset, factor, bound, ...rest] = this.slots;
      const mean = (from: number, count: number): Node =>
        graph.multiply(graph.constant(1 / count), graph.sum(rest, from, from + count));
      const share = graph.add(offset, graph.multiply(factor, mean(0, shares.length)));
      const node = graph.subtract(bound, graph.multiply(share, mean(shares.length, multipliers.length)));
      piece = new Piece(this.hybrid, [{ node, atLeast: 0, size: 1 }], ZERO, [offset, factor]);
      this.products.set(key, piece);
    }
    return this.place(assembly, piece, [
      pair.offset,
      pair.factor,
      relaxation,
      ...shares.map((scope) => lookUp(scope, pair.share)),
      ...multipliers.map((scope) => lookUp(scope, pair.multiplier)),
    ]);
  }

  private place(assembly: Assembly, piece: Piece, values: number[]): number {
    return assembly.place(piece, [new Map(values.map((value, at) => [this.slots[at], value]))]);
  }
}
