/** A sheet as a graph for the layout engine: mechanisms run from top to bottom, and signals from left to right. */
import type { ElkExtendedEdge, ElkNode } from "elkjs/lib/elk-api.js";
import { type Placement, type Sheet, splitEnd, type Wire } from "../../../engine/diagram/diagram.ts";
import { netsOf, portAt, wireBetween } from "../document/wiring.ts";
import { type Point, snapped } from "./geometry.ts";
import { type ScopedSheet, wiredPorts } from "./scene.ts";
import { type Shape, shapeOf } from "./shape.ts";

const layered = (direction: string, betweenLayers: number): Record<string, string> => ({
  "elk.algorithm": "layered",
  "elk.direction": direction,
  "elk.padding": "[top=0,left=0,bottom=0,right=0]",
  "elk.spacing.nodeNode": "30",
  "elk.layered.spacing.nodeNodeBetweenLayers": String(betweenLayers),
  "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
  "elk.layered.mergeEdges": "true",
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
});

/** Places the named blocks, with their top left corner at `origin`. */
export async function layOut(
  sheet: ScopedSheet,
  names: string[],
  origin: Point,
  layout: (graph: ElkNode) => Promise<ElkNode>,
): Promise<Record<string, Placement>> {
  const wired = wiredPorts(sheet);
  const shapes = names.map((name) => shapeOf(name, sheet.blocks[name], {}, wired.get(name) ?? [], sheet.parameters));
  const graph = await layout(graphOf(sheet, names, shapes));
  const placements = (graph.children ?? []).flatMap((group) =>
    (group.children ?? []).map(({ id, x = 0, y = 0, width = 0 }): [string, Placement] => {
      const shape = shapes[Number(id)];
      const centre = snapped(origin.x + (group.x ?? 0) + x + width / 2);
      const top = origin.y + (group.y ?? 0) + y - Math.min(0, shape.caption.box.y);
      return [names[Number(id)], { x: snapped(centre - shape.width / 2), y: snapped(top) }];
    }),
  );
  return Object.fromEntries(placements);
}

/** Each mechanism is a group of its own, and so is each block outside one. */
function graphOf(sheet: Sheet, names: string[], shapes: Shape[]): ElkNode {
  const ids = new Map(names.map((name, index) => [name, String(index)]));
  const idOf = (end: string): string => ids.get(splitEnd(end).block) ?? "";
  const wires = sheet.wires.filter((wire) => wire.every(idOf));
  const isMechanical = (wire: Wire): boolean => wire.some((end) => portAt(sheet, end)?.kind === "mechanical");
  // +1 for a port on top of its block, which therefore hangs below the wire; −1 at the bottom; 0 for both.
  const depth = (end: string): number => {
    const pins = shapes[Number(idOf(end))].pins.filter(({ port }) => port === splitEnd(end).port);
    return Number(pins.some(({ side }) => side === "top")) - Number(pins.some(({ side }) => side === "bottom"));
  };
  const downward = wires
    .filter(isMechanical)
    .map(([a, b]): Wire => (depth(a) <= depth(b) ? [idOf(a), idOf(b)] : [idOf(b), idOf(a)]));
  const netOf = netsOf(downward);
  const groupOf = (id: string): string => `group ${netOf(id)}`;
  let edgeCount = 0;
  const edge = (from: string, to: string): ElkExtendedEdge[] =>
    from === to ? [] : [{ id: `edge ${edgeCount++}`, sources: [from], targets: [to] }];

  const groups = new Map<string, ElkNode>();
  shapes.forEach((shape, index) => {
    const id = groupOf(String(index));
    const group = groups.get(id) ?? { id, layoutOptions: layered("DOWN", 30), children: [], edges: [] };
    groups.set(id, group);
    group.children?.push(nodeOf(String(index), shape));
  });
  for (const [upper, lower] of downward) groups.get(groupOf(upper))?.edges?.push(...edge(upper, lower));
  const signals = wires.filter((wire) => !isMechanical(wire)).map((wire) => wireBetween(sheet, ...wire));
  const edges = signals.flatMap(([from, to]) => edge(groupOf(idOf(from)), groupOf(idOf(to))));
  return { id: "sheet", layoutOptions: layered("RIGHT", 50), children: [...groups.values()], edges };
}

/** Room for the caption is left on both sides, so that the centres of a chain line up. */
function nodeOf(id: string, { width, height, caption: { box } }: Shape): ElkNode {
  const overhang = Math.max(0, -box.x, box.x + box.width - width);
  return { id, width: width + 2 * overhang, height: Math.max(height, box.y + box.height) - Math.min(0, box.y) };
}
