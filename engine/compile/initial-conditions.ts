/** `initial(p) = x0, v0`: starts the coordinate behind a port, and checks every other claim on it. */
import { fail, type Place, shown } from "../diagnostic.ts";
import type { Expression } from "../language/syntax.ts";
import { partialDerivative } from "../symbolic/derivatives.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { Op } from "../symbolic/operations.ts";
import { substitute, variablesIn } from "../symbolic/traverse.ts";
import { Kind, RESPONSE } from "../symbolic/variables.ts";
import type { ModelBuilder } from "./builder.ts";
import type { Instance } from "./instance.ts";
import { isScalar, type Net } from "./nets.ts";
import { asScalar } from "./values.ts";

interface Claim {
  quantity: "position" | "velocity";
  position: Node;
  wanted: Node;
  /** False for a default, which gives way to what another block on the wire says. */
  isExplicit: boolean;
  place: Place;
}

export function collectClaims(builder: ModelBuilder, nets: Net[]): Claim[] {
  const claims: Claim[] = [];
  for (const net of nets) {
    for (const { instance, name } of net.ports) {
      for (const { at, values } of instance.all("initial").filter(({ target }) => target === name)) {
        const place = instance.placeOf(at);
        values.forEach((value, index) => {
          const quantity = index === 0 ? "position" : "velocity";
          builder.later(place, () => {
            if (!isScalar(net)) fail("A frame starts where its joint puts it. Give the initial values to the joint.");
            const wanted = asScalar(instance.evaluateStatic(value, `The initial ${quantity}`));
            const position = asScalar(net.position.get()[0]);
            claims.push({ quantity, position, wanted, isExplicit: isGiven(instance, value), place });
          });
        });
      }
    }
  }
  return claims;
}

function isGiven({ block, isUserWritten, declarations }: Instance, value: Expression): boolean {
  if (value.kind !== "name" || Object.hasOwn(block.stored.params ?? {}, value.name)) return true;
  // In a user's equations, `parameter x0 = 0` is a default too.
  const line = declarations.get(value.name);
  return isUserWritten && !(line?.kind === "parameter" && line.value.kind === "number" && line.value.value === 0);
}

export function applyClaims(builder: ModelBuilder, nets: Net[], claims: Claim[]): void {
  const { graph } = builder;
  const free = new Set(nets.map((net) => net.coordinate));
  const deciders = new Map<string, Claim>();
  for (const claim of [...claims.filter((c) => c.isExplicit), ...claims.filter((c) => !c.isExplicit)]) {
    const { quantity, position, wanted } = claim;
    const [coordinate, second] = variablesIn(graph, [position], Kind.position);
    const isSimple = free.has(coordinate) && !second && !(graph.kinds(position) & ~(Kind.position | Kind.parameter));
    const slope = isSimple && coordinate ? partialDerivative(graph, position, coordinate) : ZERO;
    const key = `${quantity} ${coordinate}`;
    if (slope === ZERO || !graph.isStatic(slope) || deciders.has(key)) {
      if (claim.isExplicit) check(builder, claim, deciders.get(key));
      continue;
    }
    deciders.set(key, claim);
    const started = builder.declared.coordinates[graph.detail(coordinate)];
    if (quantity === "velocity") started.initialVelocity = graph.divide(wanted, slope);
    else {
      const [offset] = substitute(graph, [position], Kind.position, () => ZERO);
      started.initialPosition = graph.divide(graph.subtract(wanted, offset), slope);
    }
  }
}

function check(builder: ModelBuilder, { quantity, position, wanted, place }: Claim, decider?: Claim): void {
  const { graph } = builder;
  if (graph.kinds(position) & RESPONSE) return;
  const actual = quantity === "position" ? position : builder.derivative(position);
  const square = (node: Node): Node => graph.multiply(node, node);
  const allowed = graph.multiply(graph.constant(1e-18), graph.add(square(wanted), graph.constant(1e-6)));
  const message = ([is, shouldBe]: number[]): string => {
    const start = `The initial ${quantity} is ${shown(shouldBe)} here, but`;
    if (!decider) return `${start} the block that sets this wire's position makes it ${shown(is)}, and that holds.`;
    return `${start} "${decider.place.block}" moves as one with it and makes it ${shown(is)}. Make them agree, or leave one out.`;
  };
  builder.require(graph.apply(Op.lessOrEqual, square(graph.subtract(actual, wanted)), allowed), message, {
    values: [actual, wanted],
    place,
    severity: decider ? "error" : "warning",
    atStart: true,
  });
}
