/** From a diagram to its scene. All that it knows of a block is what the block declares. */
import type { Figure, Library } from "../block.ts";
import { ModelBuilder } from "../compile/builder.ts";
import { elaborate } from "../compile/elaborate.ts";
import type { Instance } from "../compile/instance.ts";
import { listSignals } from "../compile/signals.ts";
import { entriesOf } from "../compile/values.ts";
import { type Diagnostic, DiagnosticError, hasErrors } from "../diagnostic.ts";
import type { Diagram } from "../diagram/diagram.ts";
import { parseExpression } from "../language/parse-expression.ts";
import type { Node } from "../symbolic/graph.ts";
import { postorder } from "../symbolic/traverse.ts";
import { extractFormula } from "./extract-formula.ts";
import { figuresOf } from "./figures.ts";
import type { Formula } from "./formula.ts";
import { drivenRoad, staticsOf } from "./roads.ts";
import { isOfVehicle, type Mount, type Part, type Scene, type Track } from "./scene.ts";
import { closedFlags, trackScene } from "./tracks.ts";

/** Throws a DiagnosticError if the diagram does not compile. */
export function describeScene(diagram: Diagram, library: Library): Scene {
  const diagnostics: Diagnostic[] = [];
  const builder = new ModelBuilder(diagnostics);
  const { graph } = builder;
  const { instances, nets, output } = elaborate(builder, diagram, library);
  if (hasErrors(diagnostics)) throw new DiagnosticError(diagnostics);
  const { names } = trackScene(graph, instances, nets, listSignals(builder, instances, output, new Map()));
  const statics = staticsOf(builder, diagram);
  // Only an unwired input that computes its own value is neither, and it is not drawn.
  const trackOf = (node: Node): Track => (graph.isStatic(node) ? statics.value(node) : (names.get(node) ?? 0));

  const mounts: Mount[] = nets.map(({ domain, ports, position }) => ({
    domain,
    ports: ports.map(({ instance, name }) => `${instance.block.path}.${name}`),
    pose: position.get().flatMap(entriesOf).map(trackOf),
  }));
  const mountOf = new Map(mounts.flatMap(({ ports }, index) => ports.map((port) => [port, index])));

  const partOf = (instance: Instance, figure: Figure): Part => {
    const block = instance.block.path;
    const numbers = (text?: string): number[] =>
      text ? entriesOf(instance.evaluate(parseExpression(text))).map((node) => statics.value(node)) : [];
    const nodeOf = (name: string): Node => nodeIn(instance, name);
    const [height, ...places] = (figure.height ?? []).map(nodeOf);
    const ownMount = (names: string[]): number => {
      const pose = names.flatMap((name) => entriesOf(instance.exposed(name))).map(trackOf);
      return mounts.push({ domain: "spatial", ports: [], pose }) - 1;
    };
    return {
      block,
      shape: figure.shape,
      mounts: figure.frame
        ? [ownMount(figure.frame)]
        : figure.ports.map((port) => mountOf.get(`${block}.${port}`) as number),
      at: numbers(figure.at),
      direction: numbers(figure.direction),
      size: numbers(figure.size),
      offset: numbers(figure.offset)[0] ?? 0,
      gravity: numbers(figure.gravity)[0] ?? 0,
      speed: numbers(figure.speed)[0] ?? 0,
      reads: (figure.reads ?? []).map(nodeOf).map(trackOf),
      isTurning: figure.isTurning ?? false,
      closed: closedFlags(instance).map(([, node]) => trackOf(node)),
      ...(figure.style ? { style: figure.style } : {}),
      ...(figure.height ? { height: extractFormula(builder, statics, height, [builder.time, ...places]) } : {}),
    };
  };
  const parts = instances.flatMap((instance) =>
    figuresOf(instance)
      .filter(({ needs }) => !needs || trackOf(nodeIn(instance, needs)) !== 0)
      .map((figure) => partOf(instance, figure)),
  );

  const positionOf = ({ mounts: [mount] }: Part): Node => entriesOf(nets[mount].position.get()[0])[0];
  const roads = new Map(parts.filter(({ shape }) => shape === "road").map((road) => [positionOf(road), road]));
  // A position that is made of roads and time alone, such as a sum of obstacles, is a road too.
  const asRoad = (part: Part): Part => {
    // A road whose speed is a signal is no function of time, so what lies ahead cannot be drawn.
    if (part.shape === "road" && !isKnown(part.height)) return { ...part, shape: "driver", height: undefined };
    if (part.shape !== "driver" || mounts[part.mounts[0]].domain !== "translation") return part;
    const terms = postorder(graph, [positionOf(part)], (node) => !graph.isStatic(node));
    const [road] = terms.flatMap((node) => roads.get(node) ?? []);
    const height = road && extractFormula(builder, statics, positionOf(part), [builder.time]);
    if (!isKnown(height)) return part;
    return { ...part, shape: "road", speed: road.speed, size: road.size, height };
  };
  return {
    mounts,
    parts: parts.map(asRoad),
    ...(parts.some(isOfVehicle) ? { road: drivenRoad(builder, statics, instances) } : {}),
    shapeless: instances
      .filter(
        (instance) =>
          instance.all("coordinate").length > 0 && instance.all("port").length + figuresOf(instance).length === 0,
      )
      .map(({ block }) => block.path),
  };
}

function isKnown(formula: Formula | undefined): boolean {
  return formula?.every(({ number }) => !Number.isNaN(number)) ?? false;
}

function nodeIn(instance: Instance, name: string): Node {
  return entriesOf(instance.values.get(name)?.get() ?? instance.exposed(name))[0];
}
