/** Measured heights as a layer of a road. */
import type { Curve, Surface } from "../block.ts";
import type { BlockFile } from "../compile/block-file.ts";
import type { ModelBuilder } from "../compile/builder.ts";
import { bilinear } from "../compile/functions.ts";
import { segmentAt } from "../compile/switches.ts";
import { asScalar, type Value } from "../compile/values.ts";
import { fail } from "../diagnostic.ts";
import { type Node, ZERO } from "../symbolic/graph.ts";
import { warnOfCrossing } from "./crossing.ts";
import { envelopeOf } from "./envelope.ts";
import { type Line, lineOf } from "./line.ts";
import { cellOf } from "./locating.ts";
import { handleOf, type Relief, roadOf, type Spot } from "./road.ts";

function surveyRelief(builder: ModelBuilder, surface: Surface, start: Node, lift: Node): Relief {
  const { graph } = builder;
  const { x, y, z } = surface;
  const onGrid = (distances: Float64Array, heights: number, { s, n, isLocated }: Spot): Node => {
    const [rows, sections] = [graph.dataTable(distances), graph.dataTable(y)];
    const [u, v] = [graph.subtract(s, start), y.length > 1 ? n : ZERO];
    const along = segmentAt(graph, u, rows, distances.length, cellOf(builder, rows, u, isLocated));
    const across = segmentAt(graph, v, sections, y.length, cellOf(builder, sections, v, false));
    return graph.add(lift, bilinear(graph, heights, y.length, along, across));
  };
  return {
    height: (spot) => onGrid(x, graph.dataTable(z), spot),
    rolled(spot, radius) {
      const { distances, heights } = envelopeOf(surface);
      return onGrid(distances, graph.table({ entries: [radius], derive: ([size]) => heights(size) }), spot);
    },
    start,
    length: graph.constant(x[x.length - 1]),
    spacing: x[x.length - 1] / (x.length - 1),
  };
}

function referenceLine(builder: ModelBuilder, { x, y }: Curve, start: Node): Line {
  const { graph } = builder;
  const arcs = Array.from(x.subarray(1), (end, arc) => ({
    length: graph.constant(end - x[arc]),
    curvature: graph.constant((y[arc + 1] - y[arc]) / (end - x[arc])),
  }));
  const all = start === ZERO ? arcs : [{ length: start, curvature: ZERO }, ...arcs];
  warnOfCrossing(builder, all);
  return lineOf(graph, all);
}

/** `withSurvey(road, start, lift)`: the block's file gives `heights`, and perhaps the `heading` of its own line. */
export function withSurvey(builder: ModelBuilder, file: BlockFile | undefined, args: Value[]): Value {
  if (!file?.gives.includes("heights") || args.length !== 3) fail('"withSurvey" is for blocks that read a road file.');
  const base = roadOf(builder, args[0]);
  const [start, lift] = args.slice(1).map(asScalar);
  const heights = file.item("heights") as Surface;
  const heading = file.gives.includes("heading") ? (file.item("heading") as Curve) : undefined;
  const turns = heading?.y.some((angle) => angle !== 0);
  if (turns && base.line && !base.course)
    fail("The road already follows the curves of another file. Put a course before both, or use one file.");
  const width = heading && builder.graph.constant(Math.max(2, 2 * Math.max(-heights.y[0], heights.y.at(-1) ?? 0)));
  return handleOf(builder, {
    ...base,
    line: base.line ?? (heading && turns ? referenceLine(builder, heading, start) : undefined),
    width: base.width ?? width,
    reliefs: [...base.reliefs, surveyRelief(builder, heights, start, lift)],
  });
}
