/** The functions of the equation language that make roads and read them. */
import type { ModelBuilder } from "../compile/builder.ts";
import type { BuiltIn } from "../compile/functions.ts";
import { requireRange } from "../compile/parameters.ts";
import { asMatrix, asScalar, asVector, entriesOf, entrywise, type Value } from "../compile/values.ts";
import { fail } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { withCourse } from "./course.ts";
import { LARGEST_RADIUS } from "./envelope.ts";
import { centreline, elevation, station, surface } from "./queries.ts";
import { handleOf, type Road, roadOf, type Stretch } from "./road.ts";
import { roughRelief } from "./roughness.ts";
import { LONGEST_INDEXED, roughnessIndices } from "./roughness-index.ts";
import { waveRelief } from "./waves.ts";

function requireStatic({ graph }: ModelBuilder, values: Value[], what: string): void {
  if (!values.flatMap(entriesOf).every((entry) => graph.isStatic(entry))) fail(`${what} may use parameters only.`);
}

function making(count: number, make: (builder: ModelBuilder, base: Road, args: Value[]) => Road): BuiltIn {
  return {
    takes: [count, count],
    build(builder, [base, ...args]) {
      requireStatic(builder, args, "A road");
      return handleOf(builder, make(builder, roadOf(builder, base), args));
    },
  };
}

function reading(takes: BuiltIn["takes"], read: (builder: ModelBuilder, road: Road, args: Value[]) => Value): BuiltIn {
  return { takes, build: (builder, [road, ...args]) => read(builder, roadOf(builder, road), args) };
}

function radiusOf(builder: ModelBuilder, value: Value = ZERO): Node {
  requireStatic(builder, [value], "The radius of a wheel");
  requireRange(builder, asScalar(value), { min: 0, max: LARGEST_RADIUS }, "The radius of a wheel");
  return asScalar(value);
}

/** One for each start. `side` is 1 for the left half of the road, −1 for the right, and 0 for both. */
function stretchesOf({ graph }: ModelBuilder, [starts, length, side]: Value[]): Stretch[] {
  const half = graph.numberOf(asScalar(side)) ?? fail("The side must be a plain 1, 0 or -1.");
  const band = half > 0 ? { right: ZERO } : half < 0 ? { left: ZERO } : {};
  const size = asScalar(length);
  return asVector(starts).map((from) => ({
    from,
    to: graph.numberOf(size) === Infinity ? size : graph.add(from, size),
    ...band,
  }));
}

export const ROAD_FUNCTIONS: Record<string, BuiltIn> = {
  surface: reading([3, 4], (builder, road, [x, y, radius]) =>
    surface(builder, road, asScalar(x), asScalar(y), radiusOf(builder, radius)),
  ),
  station: reading([3, 3], (builder, road, [x, y]) => {
    const { s, n } = station(builder, road, asScalar(x), asScalar(y));
    return [s, n];
  }),
  centreline: reading([2, 2], (builder, road, [s]) => centreline(builder, road, asScalar(s))),
  elevation: reading([3, 4], (builder, road, [s, n, radius]) =>
    entrywise([s, n], (along, across) => elevation(builder, road, along, across, radiusOf(builder, radius))),
  ),
  iri: reading([5, 5], (builder, road, args) => {
    requireStatic(builder, args, "The stretch of an index");
    const [start, length, n, sections] = args.map(asScalar);
    requireRange(builder, length, { above: 0, max: LONGEST_INDEXED }, "The length of the stretch");
    const count = builder.graph.numberOf(sections) ?? NaN;
    if (!(Number.isInteger(count) && count >= 1 && count <= LIMITS.portsPerBlock))
      fail(`The number of sections must be a plain whole number from 1 to ${LIMITS.portsPerBlock}.`);
    return roughnessIndices(builder, road, [start, length, n], count);
  }),
  withCourse: making(5, (builder, base, [segments, transition, width, lanes]) => {
    requireRange(builder, asScalar(transition), { above: 0 }, "The length of a transition");
    const changes = entriesOf(lanes).length > 1 ? asMatrix(lanes) : [];
    return { ...withCourse(builder, base, asMatrix(segments), asScalar(transition), changes), width: asScalar(width) };
  }),
  withWave: making(7, (builder, base, args) => {
    const [wavelength, amplitude, phase] = args.slice(3).map(asScalar);
    const waves = stretchesOf(builder, args).map((at) => waveRelief(builder, at, wavelength, amplitude, phase));
    return { ...base, reliefs: [...base.reliefs, ...waves] };
  }),
  withLedge: making(5, (builder, base, args) => {
    const ledges = stretchesOf(builder, args).map((stretch) => ({ ...stretch, height: asScalar(args[3]) }));
    return { ...base, ledges: [...base.ledges, ...ledges] };
  }),
  withPatch: making(5, (builder, base, args) => {
    const patches = stretchesOf(builder, args).map((stretch) => ({ ...stretch, grip: asScalar(args[3]) }));
    return { ...base, patches: [...base.patches, ...patches] };
  }),
  withRoughness: making(5, (builder, base, args) => {
    const [density, seed, start, length] = args.map(asScalar);
    return { ...base, reliefs: [...base.reliefs, roughRelief(builder, density, seed, start, length)] };
  }),
};
