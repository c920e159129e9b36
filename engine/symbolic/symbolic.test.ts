import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectClose } from "../testing/expect.ts";
import { CALLS_INTERPRETED, generateKernel } from "./codegen.ts";
import { jacobian, partialDerivative, pullBack } from "./derivatives.ts";
import { Graph, ONE, ZERO } from "./graph.ts";
import { noise, Op, SMOOTH_FUNCTIONS } from "./operations.ts";
import { Statics } from "./statics.ts";
import { Kind } from "./variables.ts";

const BINARY = [Op.add, Op.subtract, Op.multiply, Op.divide, Op.power, Op.atan2, Op.scale];
const OPERATIONS = [...BINARY, ...BINARY, Op.negate, Op.select, ...SMOOTH_FUNCTIONS.map((name) => Op[name])];
const programs = fc.array(fc.tuple(fc.constantFrom(...OPERATIONS), fc.nat(), fc.nat()), {
  minLength: 1,
  maxLength: 10,
});
const points = fc
  .array(fc.integer({ min: 101, max: 899 }), { minLength: 2, maxLength: 2 })
  .map((n) => n.map((k) => k / 1000.3));

/** Each step applies an operation to the newest node and an earlier one. */
function build(program, kind: Kind) {
  const graph = new Graph();
  const variables = [0, 1].map((index) => graph.variable(kind, index));
  const nodes = [graph.constant(0.7), graph.constant(2), ...variables];
  for (const [op, pick, flip] of program) {
    const [a, b] =
      flip % 2 ? [nodes.at(-1), nodes[pick % (nodes.length - 1)]] : [nodes[pick % (nodes.length - 1)], nodes.at(-1)];
    if (op === Op.select) nodes.push(graph.select(graph.apply(Op.less, variables[0], graph.constant(0.5)), a, b));
    // Kept away from ±1, where these have no derivative.
    else if (op === Op.asin || op === Op.acos)
      nodes.push(graph.apply(op, graph.multiply(nodes[0], graph.apply(Op.sin, a))));
    else nodes.push(BINARY.includes(op) ? graph.apply(op, a, b) : graph.apply(op, nodes.at(-1)));
  }
  return { graph, variables, root: nodes.at(-1) };
}

function compiled(graph: Graph, roots: number[], point: number[]): number[] {
  return [
    ...generateKernel(graph, roots, (node) => graph.detail(node))(
      new Statics(graph, []),
      Float64Array.from(point),
    ).run(),
  ];
}

describe("the expression graph", () => {
  it("builds equal expressions once, and folds what is constant", () => {
    const graph = new Graph();
    const [x, y] = [0, 1].map((index) => graph.variable(Kind.state, index));
    expect(graph.multiply(x, graph.add(x, y))).toBe(graph.multiply(graph.add(y, x), x));
    expect(graph.add(graph.multiply(x, graph.apply(Op.cos, ZERO)), graph.subtract(y, y))).toBe(x);
  });

  it("gives the same values compiled as interpreted", () => {
    const property = fc.property(programs, points, (program, point) => {
      const [moving, fixed] = [build(program, Kind.state), build(program, Kind.parameter)];
      expect(compiled(moving.graph, [moving.root], point)[0] + 0).toBe(
        new Statics(fixed.graph, point).value(fixed.root) + 0,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("gives the same bits before and after a kernel turns into JavaScript, also across its parts", () => {
    const property = fc.property(programs, points, (program, point) => {
      const { graph, variables, root } = build(program, Kind.state);
      const table = graph.table({ entries: [0.2, 0.4, 0.9].map((entry) => graph.constant(entry)) });
      const roots = [root, graph.read(Op.entry, table, graph.read(Op.rank, table, variables[1])), variables[2], ZERO];
      for (let k = 0; k < 500; k++)
        roots.push(graph.add(graph.multiply(root, graph.constant(k)), graph.variable(Kind.parameter, 0)));
      const factory = generateKernel(graph, roots, (node) => graph.detail(node));
      const kernel = (at: number[]) => factory(new Statics(graph, [3]), Float64Array.from(at));
      const first = kernel(point).run();
      const elsewhere = kernel(point.map((x) => x + 1));
      for (let call = 0; call < CALLS_INTERPRETED; call++) elsewhere.run();
      expect(kernel(point).run()).toEqual(first);
    });
    fc.assert(property, { seed: 2, numRuns: 30 });
  });

  it("has forward, reverse and sparse derivatives that agree with differences", () => {
    const property = fc.property(programs, points, (program, point) => {
      const { graph, variables, root } = build(program, Kind.state);
      const difference = (h: number) =>
        point.map(
          (x, i) =>
            (compiled(graph, [root], point.with(i, x + h))[0] - compiled(graph, [root], point.with(i, x - h))[0]) /
            (2 * h),
        );
      const [fine, coarse] = [difference(1e-6), difference(1e-5)];
      fc.pre(
        fine.every((slope, i) => Math.abs(slope - coarse[i]) < 1e-6) &&
          Math.abs(compiled(graph, [root], point)[0]) < 1e3,
      );
      const gradients = [
        jacobian(graph, [root], Kind.state)[0],
        pullBack(graph, [{ node: root, weight: ONE }], Kind.state),
      ];
      const ways = gradients.map((gradient) => variables.map((variable) => gradient.get(variable) ?? ZERO));
      ways.push(variables.map((variable) => partialDerivative(graph, root, variable)));
      for (const nodes of ways) expectClose(compiled(graph, nodes, point), fine, 1e-5);
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it("keeps the NaN of an idle branch out of a gradient", () => {
    const graph = new Graph();
    const x = graph.variable(Kind.state, 0);
    const node = graph.select(graph.apply(Op.less, x, ZERO), x, graph.multiply(x, graph.apply(Op.sqrt, x)));
    expect(compiled(graph, [...pullBack(graph, [{ node, weight: ONE }], Kind.state).values()], [-1])).toEqual([1]);
  });

  it("differentiates and compiles a graph 100,000 deep", () => {
    const graph = new Graph();
    const x = graph.variable(Kind.state, 0);
    let node = x;
    for (let depth = 0; depth < 50_000; depth++) node = graph.add(graph.multiply(node, graph.constant(0.5)), x);
    expectClose(compiled(graph, [node, partialDerivative(graph, node, x)], [3]), [6, 2]);
  });
});

describe("noise", () => {
  it("is standard normal, and uncorrelated along a sequence and between seeds", () => {
    const mean = (f: (k: number) => number) =>
      Array.from({ length: 1e5 }, (_, k) => f(k)).reduce((a, b) => a + b) / 1e5;
    const moments = [1, 2, 4].map((power) => mean((k) => noise(1, k) ** power));
    const correlations = [mean((k) => noise(1, k) * noise(1, k + 1)), mean((k) => noise(1, k) * noise(2, k))];
    expectClose([...moments, ...correlations], [0, 1, 3, 0, 0], 0.02);
  });
});
