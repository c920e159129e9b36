/** The road under the animation's vehicles, and the road of one block for the inspector. */
import type { Library } from "../block.ts";
import { ModelBuilder } from "../compile/builder.ts";
import { elaborate } from "../compile/elaborate.ts";
import type { Instance } from "../compile/instance.ts";
import { attempt } from "../diagnostic.ts";
import { type Diagram, settingsOf } from "../diagram/diagram.ts";
import { countLayers, findRoad, type Road } from "../road/road.ts";
import type { Node } from "../symbolic/graph.ts";
import { Statics } from "../symbolic/statics.ts";
import { extractFormula } from "./extract-formula.ts";
import { figuresOf } from "./figures.ts";
import { evaluateFormula } from "./formula.ts";
import { evenly, HAIR, RoadSurveyor, type Span } from "./road-map.ts";
import type { RoadMap } from "./scene.ts";

/** In m: how far the drawn road goes on behind its start, and at least ahead of it, in full detail and then coarsely. */
const [BEHIND, AHEAD, FAR_AHEAD] = [100, 600, 20_000];
/** In m: where a car's wheels run. */
const TRACKS = [-0.75, 0.75];

export function staticsOf({ graph }: ModelBuilder, { parameters = {} }: Diagram): Statics {
  return new Statics(
    graph,
    Object.values(parameters).map((value) => (typeof value === "number" ? value : NaN)),
  );
}

function roadsAt(builder: ModelBuilder, instance: Instance, kind: "input" | "output"): Road[] {
  return instance.all(kind).flatMap(({ name }) => {
    const value = attempt([], () => instance.values.get(name)?.get());
    return (typeof value === "number" && findRoad(builder, value)) || [];
  });
}

/** Of the roads that something runs on, the one with the most to it. */
export function drivenRoad(builder: ModelBuilder, statics: Statics, instances: Instance[]): RoadMap | undefined {
  const sizeOf = (road: Road): number => countLayers(road) + (road.line ? 1 : 0);
  const [road] = instances
    .filter((instance) => roadsAt(builder, instance, "output").length === 0)
    .flatMap((instance) => roadsAt(builder, instance, "input"))
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  if (!road) return undefined;
  const surveyor = new RoadSurveyor(builder, statics, road);
  const { lap, width } = surveyor;
  const [from, to] = surveyor.span();
  const span: Span = lap > 0 ? [0, lap - HAIR] : [Math.min(0, from) - BEHIND, Math.max(AHEAD, to + BEHIND)];
  const beyond = lap > 0 ? [] : evenly([span[1], span[1] + FAR_AHEAD], 200).slice(1);
  const left = evenly([HAIR, width / 2], road.reliefs.some(({ spacing }) => spacing) ? 12 : 3);
  return surveyor.map([...surveyor.rowsIn(span), ...beyond], [...left.map((n) => -n).reverse(), ...left]);
}

/** A block that is a height over time has a straight road, as far as the run goes. */
function roadOverTime(builder: ModelBuilder, statics: Statics, instance: Instance, stop: number): RoadMap | undefined {
  const [height] = figuresOf(instance).find(({ shape }) => shape === "road")?.height ?? [];
  const [z, speed] = [height, "speed"].map((name) => attempt([], () => instance.lookup(name) as Node | undefined));
  if (z === undefined || speed === undefined) return undefined;
  const formula = extractFormula(builder, statics, z, [builder.time]);
  const times = Float64Array.from(evenly([0, stop], 4000));
  const [s, heights] = [times.map((t) => t * statics.value(speed)), times.map((t) => evaluateFormula(formula, [t]))];
  if (!(s[1] > 0 && heights.every(Number.isFinite))) return undefined;
  const zero = new Float64Array(s.length);
  return {
    s,
    n: Float64Array.of(0),
    x: s,
    y: zero,
    heading: zero,
    lane: zero,
    z: heights,
    grip: zero.map(() => 1),
    width: 0,
  };
}

/** The road that a block gives, or else the one that it gets. Faults elsewhere in the diagram do not matter. */
export function describeRoad(diagram: Diagram, library: Library, path: string): RoadMap | undefined {
  const builder = new ModelBuilder([]);
  const instance = attempt([], () => elaborate(builder, diagram, library))?.instances.find(
    ({ block }) => block.path === path,
  );
  if (!instance) return undefined;
  const statics = staticsOf(builder, diagram);
  const [road] = roadsAt(builder, instance, instance.declarations.get("road")?.kind === "output" ? "output" : "input");
  if (!road) return roadOverTime(builder, statics, instance, settingsOf(diagram).stop);
  const surveyor = new RoadSurveyor(builder, statics, road);
  const [from, to] = surveyor.span();
  const margin = road.line ? 0 : to - from > 20 ? 0.03 * (to - from) : Math.max(0.5, 0.25 * (to - from));
  return surveyor.map(surveyor.rowsIn([from - margin, to + margin - HAIR]), TRACKS);
}
