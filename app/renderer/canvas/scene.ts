/** Everything that the canvas draws of a sheet, free of React. Parts that did not change keep their identity. */
import { type Block, type Placement, type Sheet, splitEnd, type Wire } from "../../../engine/diagram/diagram.ts";
import type { Scope } from "../document/sheets.ts";
import { boundsOf, OUTWARD, type Point } from "./geometry.ts";
import type { Obstacle } from "./routing/terrain.ts";
import { type SceneWire, sceneWires } from "./scene-wires.ts";
import { CAPTION, footprint, type Shape, shapeOf } from "./shape.ts";

export interface SceneBlock {
  name: string;
  block: Block;
  at: Point;
  shape: Shape;
  /** The ports that wires name. */
  wired: readonly string[];
  /** Its outline and its caption. */
  obstacles: Obstacle[];
}

/** A sheet, and the parameters that its blocks can name. */
export type ScopedSheet = Sheet & { parameters?: Scope };

export interface Scene {
  sheet: ScopedSheet;
  blocks: Map<string, SceneBlock>;
  wires: SceneWire[];
  /** Made during a drag: its wires may lie where a block has moved to. */
  isDraft: boolean;
}

export const EMPTY_SCENE: Scene = { sheet: { blocks: {}, wires: [] }, blocks: new Map(), wires: [], isDraft: false };

const NO_PORTS: readonly string[] = [];
const portsByWires = new WeakMap<Wire[], Map<string, string[]>>();

export function wiredPorts({ wires }: Sheet): Map<string, string[]> {
  const known = portsByWires.get(wires);
  if (known) return known;
  const ports = new Map<string, string[]>();
  for (const end of new Set(wires.flat())) {
    const { block, port } = splitEnd(end);
    ports.set(block, [...(ports.get(block) ?? []), port]);
  }
  portsByWires.set(wires, ports);
  return ports;
}

/** Blocks without a placement are left out. In a draft, only the wires of blocks that moved are routed anew. */
export function buildScene(
  sheet: ScopedSheet,
  placementOf: (name: string) => Placement | undefined,
  previous: Scene = EMPTY_SCENE,
  isDraft = false,
): Scene {
  const wiredByBlock = wiredPorts(sheet);
  const blocks = new Map<string, SceneBlock>();
  let hasChanged = false;
  for (const [name, block] of Object.entries(sheet.blocks)) {
    const placement = placementOf(name);
    if (!placement) continue;
    const { x, y, rotation, flipped } = placement;
    const wired = wiredByBlock.get(name) ?? NO_PORTS;
    const old = previous.blocks.get(name);
    const isAlike =
      old?.block === block &&
      old.shape.orientation.rotation === rotation &&
      old.shape.orientation.flipped === flipped &&
      (old.wired === wired || old.wired.join(".") === wired.join("."));
    let shape = isAlike ? old.shape : undefined;
    if (!shape || previous.sheet.parameters !== sheet.parameters) {
      const fresh = shapeOf(name, block, { rotation, flipped }, wired, sheet.parameters);
      if (shape?.caption.values.join("\n") !== fresh.caption.values.join("\n") || !shape) shape = fresh;
    }
    const isUnchanged = old?.shape === shape && old.at.x === x && old.at.y === y;
    blocks.set(
      name,
      isUnchanged ? old : { name, block, at: { x, y }, shape, wired, obstacles: obstaclesOf(shape, placement) },
    );
    hasChanged ||= !isUnchanged;
  }
  const hasSameWires = sheet.wires === previous.sheet.wires;
  const isSame =
    hasSameWires &&
    !hasChanged &&
    blocks.size === previous.blocks.size &&
    sheet.layout?.bends === previous.sheet.layout?.bends;
  if (isSame && (isDraft || !previous.isDraft)) return { ...previous, sheet };
  return { sheet, blocks, wires: sceneWires(sheet, blocks, previous.wires, isDraft && hasSameWires), isDraft };
}

/** The caption reaches to the outline, so that no wire comes between a block and its name. */
function obstaclesOf(shape: Shape, at: Point): Obstacle[] {
  const [body, caption] = footprint(shape, at);
  const { x, y } = OUTWARD[shape.caption.side];
  const inward = { ...caption, x: caption.x - CAPTION.gap * x, y: caption.y - CAPTION.gap * y };
  return [body, boundsOf([caption, inward]) ?? caption].map(({ x, y, width, height }, part) => ({
    x,
    y,
    width,
    height,
    isBody: part === 0,
  }));
}

const MASK_BITS = 30;

/** For each block, a bit for each of its pins at which a wire ends. */
export function usedPins({ wires }: Scene): Map<string, number> {
  const used = new Map<string, number>();
  for (const { ends } of wires) {
    for (const { block, pin } of ends)
      if (pin < MASK_BITS) used.set(block.name, (used.get(block.name) ?? 0) | (1 << pin));
  }
  return used;
}

/** The mask tells apart the pins of one port. Past its end, any pin of a wired port counts. */
export function isPinUsed({ pins }: Shape, mask: number, index: number): boolean {
  return index < MASK_BITS ? (mask & (1 << index)) !== 0 : pins[index].isWired;
}
