/** Mechanical wires. All ports of a net share one position: prescribed, tied to another net, or a new coordinate. */
import type { MechanicalDomain } from "../block.ts";
import { DiagnosticError, fail, problem } from "../diagnostic.ts";
import type { Expression, StatementOf } from "../language/syntax.ts";
import { partialDerivative } from "../symbolic/derivatives.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { Kind } from "../symbolic/variables.ts";
import { planeRotation } from "./array-functions.ts";
import type { ModelBuilder } from "./builder.ts";
import type { End, FlatBlock } from "./flatten.ts";
import type { Instance, Members } from "./instance.ts";
import type { Lazy } from "./lazy.ts";
import { withNames } from "./lower.ts";
import { asScalar, asSquare, asVector, dot, type Matrix, type Value } from "./values.ts";

export interface Net {
  domain: MechanicalDomain;
  ports: { instance: Instance; name: string }[];
  /** A position or an angle; or a frame's origin, then its angle or its rotation matrix. */
  position: Lazy<Value[]>;
  /** What sets the position, and whether by solving its statement for the other port. Absent on a free net. */
  driver?: Placing & { inverted: boolean; result?: Lazy<Value[]> };
  /** The coordinate of a free net. */
  coordinate?: Node;
}

/** A `position` statement. It is a tie if it gives one port's position from exactly one other. */
interface Placing {
  instance: Instance;
  statement: StatementOf<"position">;
  net: Net;
  tie?: { name: string; net: Net };
}

export function buildNets(builder: ModelBuilder, instances: Map<FlatBlock, Instance>, wires: [End, End][]): Net[] {
  const netOf = new Map<Instance, Map<string, Net>>();
  const find = (instance: Instance | undefined, port: string): Net | undefined =>
    instance && netOf.get(instance)?.get(port);
  const nets = joinPorts(instances, wires).map((ports) => {
    const [{ instance, name }] = ports;
    const { domain } = instance.declarations.get(name) as StatementOf<"port">;
    const label = `${instance.block.path}.${name}`;
    const net: Net = {
      domain,
      ports,
      position: builder.lazy({ block: instance.block.path }, label, () => place(builder, net)),
    };
    for (const port of ports) {
      netOf.set(port.instance, (netOf.get(port.instance) ?? new Map()).set(port.name, net));
      port.instance.composites.set(port.name, membersOf(builder, net));
    }
    return net;
  });
  const placings = [...instances.values()].flatMap((instance) =>
    instance.all("position").flatMap((statement): Placing[] => {
      const net = find(instance, statement.target);
      if (!net) return [];
      const others = [...new Set(namesIn(statement.values[0]))].filter((name) => find(instance, name));
      const other = others.length === 1 && isScalar(net) ? find(instance, others[0]) : undefined;
      return [
        { instance, statement, net, tie: other && isScalar(other) ? { name: others[0], net: other } : undefined },
      ];
    }),
  );
  assignDrivers(builder, nets, placings);
  return nets;
}

export function isScalar({ domain }: Net): boolean {
  return domain === "translation" || domain === "rotation";
}

function joinPorts(instances: Map<FlatBlock, Instance>, wires: [End, End][]): Net["ports"][] {
  const groups = new Map<string, Net["ports"]>();
  const keyOf = (path: string, port: string): string => `${path}.${port}`;
  for (const instance of instances.values()) {
    for (const { kind, name } of instance.declarations.values()) {
      if (kind === "port") groups.set(keyOf(instance.block.path, name), [{ instance, name }]);
    }
  }
  for (const wire of wires) {
    const [a, b] = wire.map(({ block, port }) => groups.get(keyOf(block.path, port)));
    if (!a || !b || a === b) continue;
    const [large, small] = a.length >= b.length ? [a, b] : [b, a];
    for (const port of small) {
      large.push(port);
      groups.set(keyOf(port.instance.block.path, port.name), large);
    }
  }
  return [...new Set(groups.values())];
}

function namesIn(expression: Expression): string[] {
  switch (expression.kind) {
    case "name":
      return [expression.name];
    case "negate":
      return namesIn(expression.operand);
    case "call":
      return expression.args.flatMap(namesIn);
    case "if":
      return [expression.condition, expression.whenTrue, expression.whenFalse].flatMap(namesIn);
    case "chain":
      return [expression.first, ...expression.rest.map(({ operand }) => operand)].flatMap(namesIn);
    default:
      return [];
  }
}

/** Ties are followed outward from the prescribed nets, then from one free net of each group that is left. */
function assignDrivers(builder: ModelBuilder, nets: Net[], placings: Placing[]): void {
  const reached = new Set<Net>();
  const drive = (net: Net, placing: Placing, inverted: boolean): boolean => {
    if (reached.has(net)) {
      const other = net.driver ? `"${net.driver.instance.block.path}"` : "other blocks, in a closed loop";
      const remedy = isScalar(net)
        ? "Remove one of them, or put a spring between them."
        : "Wire each joint's base toward the ground, and close a loop with a stiff spring.";
      const message = `The position at port "${placing.statement.target}" is already set by ${other}. ${remedy}`;
      builder.diagnostics.push(problem(message, placing.instance.placeOf(placing.statement.at)));
      return false;
    }
    net.driver = { ...placing, inverted };
    reached.add(net);
    return true;
  };
  const tiesAt = new Map<Net, Placing[]>(nets.map((net) => [net, []]));
  for (const placing of placings) {
    if (!placing.tie) drive(placing.net, placing, false);
    else for (const net of [placing.net, placing.tie.net]) tiesAt.get(net)?.push(placing);
  }
  const used = new Set<Placing>();
  const spreadFrom = (queue: Net[]): void => {
    for (const net of queue) {
      for (const placing of tiesAt.get(net) ?? []) {
        if (used.has(placing) || !placing.tie) continue;
        used.add(placing);
        const next = placing.net === net ? placing.tie.net : placing.net;
        if (drive(next, placing, placing.net === net)) queue.push(next);
      }
    }
  };
  spreadFrom([...reached]);
  const targets = new Set(placings.map(({ net }) => net));
  for (const net of [...nets.filter((net) => !targets.has(net)), ...targets]) {
    if (reached.has(net)) continue;
    reached.add(net);
    spreadFrom([net]);
  }
}

function place(builder: ModelBuilder, net: Net): Value[] {
  const { driver, ports, domain } = net;
  if (!driver) {
    const [{ instance, name }] = ports;
    if (ports.some((port) => port.instance.block.sources.get(port.name) === "broken")) throw new DiagnosticError([]);
    if (!isScalar(net))
      fail(`Nothing places the frame at port "${name}". Wire it to a joint, an offset or the ground.`);
    const body = ports.find((port) => port.instance.values.has("kinetic")) ?? { instance, name };
    net.coordinate = builder.addCoordinate({ block: body.instance.block.path, name: body.name }, ZERO, ZERO);
    return [net.coordinate];
  }
  const compute = (): Value[] => {
    if (driver.inverted) return [invert(builder, driver)];
    const [origin, orientation] = driver.statement.values.map((value) => driver.instance.evaluate(value));
    if (isScalar(net) !== (orientation === undefined)) {
      fail(
        isScalar(net) ? "This port takes one value." : "A frame takes two values: its origin, then its orientation.",
      );
    }
    if (isScalar(net)) return [asScalar(origin)];
    return domain === "planar"
      ? [asVector(origin, 2), asScalar(orientation)]
      : [asVector(origin, 3), asSquare(orientation, 3)];
  };
  // Its own lazy value, so that errors point at the statement.
  driver.result ??= builder.lazy(driver.instance.placeOf(driver.statement.at), net.position.label, compute);
  return driver.result.get();
}

/** Solves target = slope · other + offset for the other port. */
function invert(builder: ModelBuilder, { instance, statement, net, tie }: Placing): Node {
  const { graph } = builder;
  const name = tie?.name as string;
  const targetAt = (other: Node): Node =>
    asScalar(instance.evaluate(statement.values[0], withNames(instance, new Map([[name, other]]))));
  const placeholder = graph.variable(Kind.placeholder, 0);
  const slope = partialDerivative(graph, targetAt(placeholder), placeholder);
  if (!graph.isStatic(slope) || slope === ZERO) {
    fail(
      `Port "${statement.target}" is driven from outside, and this relation cannot be solved for "${name}". Drive "${name}" instead.`,
    );
  }
  return graph.divide(graph.subtract(asScalar(net.position.get()[0]), targetAt(ZERO)), slope);
}

function membersOf(builder: ModelBuilder, net: Net): Members {
  const { graph } = builder;
  const origin = (): Value => net.position.get()[0];
  const orientation = (): Value => net.position.get()[1];
  if (isScalar(net)) return new Map([["", origin]]);
  if (net.domain === "planar") {
    return new Map([
      ["r", origin],
      ["angle", orientation],
      ["R", () => planeRotation(graph, asScalar(orientation()))],
      ["omega", () => builder.derivative(asScalar(orientation()))],
    ]);
  }
  // [ω]× = Ṙ Rᵀ
  const omega = (): Value => {
    const rotation = orientation() as Matrix;
    const entry = (i: number, j: number): Node =>
      dot(
        graph,
        rotation[i].map((node) => builder.derivative(node)),
        rotation[j],
      );
    return [entry(2, 1), entry(0, 2), entry(1, 0)];
  };
  return new Map([
    ["r", origin],
    ["R", orientation],
    ["omega", omega],
  ]);
}
