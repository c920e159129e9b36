/**
 * A road, as the compiler holds it: a line across the ground, and layers that are functions of the distance s along
 * that line and the offset n to its left. On a wire it is a constant, which stands for an entry of a list.
 */
import type { ModelBuilder } from "../compile/builder.ts";
import { asScalar, type Value } from "../compile/values.ts";
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import type { Course } from "./course.ts";
import type { Line } from "./line.ts";

export interface Spot {
  s: Node;
  n: Node;
  /** The length of a closed circuit, or else zero. */
  lap: Node;
  /** Whether the solver stops where the layer has an edge or a kink along s. */
  isLocated: boolean;
}

/** A part of the road's width, by n. A side that is left out is open. */
export interface Band {
  right?: Node;
  left?: Node;
}

export interface Stretch extends Band {
  from: Node;
  to: Node;
}

/** A continuous height. */
export interface Relief {
  height(spot: Spot): Node;
  /** The height of a wheel's lowest point. Where a layer does not know it, the contact is searched for. */
  rolled?(spot: Spot, radius: Node): Node;
  start: Node;
  /** Of the part that is worth a look. */
  length: Node;
  /** Of measured heights: how far apart they are on average. */
  spacing?: number;
}

export interface Road {
  /** Without one the road runs along x. */
  line?: Line;
  course?: Course;
  width?: Node;
  reliefs: Relief[];
  /** Raised or sunken, with upright edges. */
  ledges: (Stretch & { height: Node })[];
  patches: (Stretch & { grip: Node })[];
}

export const FLAT_ROAD: Road = { reliefs: [], ledges: [], patches: [] };

export function countLayers({ reliefs, ledges, patches }: Road): number {
  return reliefs.length + ledges.length + patches.length;
}

/** Far from the numbers that a source wired in by mistake would give. */
const FIRST_HANDLE = 7_340_033;

const roads = new WeakMap<ModelBuilder, Road[]>();

export function handleOf(builder: ModelBuilder, road: Road): Node {
  if (countLayers(road) > LIMITS.roadFeatures) {
    fail(`The road has more than ${LIMITS.roadFeatures} obstacles, patches and surfaces. Use a measured profile.`);
  }
  const known = roads.get(builder) ?? [];
  roads.set(builder, known);
  return builder.graph.constant(FIRST_HANDLE + known.push(road) - 1);
}

export function findRoad(builder: ModelBuilder, node: Node): Road | undefined {
  return roads.get(builder)?.[(builder.graph.numberOf(node) ?? NaN) - FIRST_HANDLE];
}

export function roadOf(builder: ModelBuilder, value: Value): Road {
  if (value === ZERO) return FLAT_ROAD;
  return (
    (Array.isArray(value) ? undefined : findRoad(builder, asScalar(value))) ??
    fail("This needs a road, but gets another signal. Wire it straight to the output of a road block.")
  );
}
