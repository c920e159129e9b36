/** A dynamic complementarity system, as FESD takes it, and the two ways to write a Filippov system as one. */
import { type Node, ONE, ZERO } from "../../../symbolic/graph.ts";
import { Op } from "../../../symbolic/operations.ts";
import { replaced, variablesIn } from "../../../symbolic/traverse.ts";
import type { Hybrid } from "../model/hybrid.ts";
import { mixed } from "../model/mixing.ts";
import type { Row } from "../program/piece.ts";

/** An unknown that each stage has, beside the model's own. */
export interface Auxiliary {
  variable: Node;
  lower: number;
  upper: number;
  size: number;
  /** From the model's variables. */
  guess: Node;
}

/** offset + factor · share is complementary to the multiplier. The share may jump; the multiplier is continuous. */
export interface Pair {
  share: Node;
  offset: number;
  factor: number;
  multiplier: Node;
}

/** Shares, and the multipliers and rows that tie them to functions of the state. */
export interface Group {
  shares: Auxiliary[];
  /** Rows on the shares alone. */
  shareRows: Row[];
  multipliers: Auxiliary[];
  rows: Row[];
  pairs: Pair[];
}

/** A function of size about 1, and the selector that is 1 where it is positive and 0 where it is negative. */
export interface Step {
  selector: Node;
  sign: Node;
  /** The selector, from the model's variables. */
  guess: Node;
}

/** Groups that decide some selectors, and how nodes that use these selectors are then written. */
export interface Form {
  groups: Group[];
  mix(nodes: Node[]): Node[];
}

export function auxiliary(variable: Node, guess: Node, lower = 0, upper = Infinity, size = 1): Auxiliary {
  return { variable, lower, upper, size, guess };
}

export function positivePart({ graph }: Hybrid, node: Node): Node {
  return graph.select(graph.apply(Op.less, ZERO, node), node, ZERO);
}

/** c = λ⁺ − λ⁻, with α ⟂ λ⁻ and 1 − α ⟂ λ⁺: three unknowns a switch. */
export function stepForm(hybrid: Hybrid, steps: Step[]): Form {
  const { graph } = hybrid;
  const groups = steps.map(({ selector, sign, guess }): Group => {
    const [above, below] = [hybrid.fresh(), hybrid.fresh()];
    return {
      shares: [auxiliary(selector, guess, 0, 1)],
      shareRows: [],
      multipliers: [
        auxiliary(above, positivePart(hybrid, sign)),
        auxiliary(below, positivePart(hybrid, graph.negate(sign))),
      ],
      rows: [{ node: graph.add(graph.subtract(sign, above), below), size: 1 }],
      pairs: [
        { share: selector, offset: 0, factor: 1, multiplier: below },
        { share: selector, offset: 1, factor: -1, multiplier: above },
      ],
    };
  });
  const selectors = steps.map(({ selector }) => selector);
  return { groups, mix: (nodes) => mixed(graph, nodes, selectors) };
}

/** A region for each combination of signs, and the mix Σ θᵢ fᵢ. */
export function stewartForm(hybrid: Hybrid, steps: Step[]): Form {
  const { graph } = hybrid;
  if (steps.length === 0) return stepForm(hybrid, steps);
  const corners = Array.from(
    { length: 2 ** steps.length },
    (_, bits) => new Map(steps.map(({ selector }, index) => [selector, (bits >> index) & 1 ? ONE : ZERO])),
  );
  const indicators = corners.map((corner) =>
    graph.sum(steps.map(({ selector, sign }) => (corner.get(selector) === ONE ? graph.negate(sign) : sign))),
  );
  const group = leastOf(hybrid, indicators);
  const mix = (nodes: Node[]): Node[] => {
    const sides = corners.map((corner) => replaced(graph, nodes, corner));
    return nodes.map((node, index) =>
      variablesIn(graph, [node], ~0).some((variable) => corners[0].has(variable))
        ? graph.sum(group.shares.map(({ variable }, region) => graph.multiply(variable, sides[region][index])))
        : node,
    );
  };
  return { groups: [group], mix };
}

/** Stewart's form: g − λ − μ = 0, Σ θ = 1 and θ ⟂ λ put all of θ on the least of the indicators g. */
export function leastOf(hybrid: Hybrid, indicators: Node[]): Group {
  const { graph } = hybrid;
  const least = indicators.reduce((a, b) => graph.select(graph.apply(Op.less, a, b), a, b));
  const ties = indicators.map((indicator) =>
    graph.apply(Op.lessOrEqual, indicator, graph.add(least, graph.constant(1e-9))),
  );
  const shares = ties.map((tie) => auxiliary(hybrid.fresh(), graph.divide(tie, graph.sum(ties))));
  const excesses = indicators.map((indicator) => auxiliary(hybrid.fresh(), graph.subtract(indicator, least)));
  const floor = auxiliary(hybrid.fresh(), least, -Infinity);
  return {
    shares,
    shareRows: [{ node: graph.subtract(graph.sum(shares.map(({ variable }) => variable)), ONE), size: 1 }],
    multipliers: [...excesses, floor],
    rows: indicators.map((indicator, region) => ({
      node: graph.subtract(indicator, graph.add(excesses[region].variable, floor.variable)),
      size: 1,
    })),
    pairs: shares.map(({ variable }, region) => ({
      share: variable,
      offset: 0,
      factor: 1,
      multiplier: excesses[region].variable,
    })),
  };
}
