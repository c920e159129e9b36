/** The scene in React Flow's terms. */
import type { Edge, Node, Position } from "@xyflow/react";
import type { Note } from "../../../engine/diagram/diagram.ts";
import type { Parts } from "../document/edits.ts";
import type { SceneBlock } from "./scene.ts";
import type { SceneWire } from "./scene-wires.ts";
import type { Shape } from "./shape.ts";

export type BlockElement = Node<{ name: string; shape: Shape; usedPins: number }, "block">;
export type NoteElement = Node<{ index: number; note: Note }, "note">;
export type CanvasNode = BlockElement | NoteElement;
export type WireElement = Edge<{ wire: SceneWire }, "wire">;

export const NOTE_WIDTH = 200;
/** The side of the square that takes the mouse around a pin, as wiring.css sets it. */
const PIN_TARGET = 16;

/** React Flow puts ids into CSS selectors as they are, so a name's other characters are spelt out. */
export function blockId(name: string): string {
  return `blocks-${name.replace(/[^a-zA-Z0-9]/g, (character) => `_${character.charCodeAt(0)}_`)}`;
}

export const wireId = (index: number): string => `wires-${index}`;
export const noteId = (index: number): string => `notes-${index}`;

export type Part = { list: "blocks"; key: string } | { list: "wires" | "notes"; key: number };

export function partOf(id: string): Part {
  const [list, key] = id.split("-");
  if (list === "wires" || list === "notes") return { list, key: Number(key) };
  return { list: "blocks", key: key.replace(/_(\d+)_/g, (_, code) => String.fromCharCode(Number(code))) };
}

export function withSelected(selection: Parts, changes: { id: string; selected: boolean }[]): Parts {
  const sets = { blocks: new Set(selection.blocks), wires: new Set(selection.wires), notes: new Set(selection.notes) };
  for (const { id, selected } of changes) {
    const { list, key } = partOf(id);
    const set: Set<string | number> = sets[list];
    if (selected) set.add(key);
    else set.delete(key);
  }
  return { blocks: [...sets.blocks], wires: [...sets.wires], notes: [...sets.notes] };
}

// React Flow redraws an element only when it is a new object.
const blockElements = new WeakMap<SceneBlock, BlockElement>();

const wireElements = new WeakMap<SceneWire, WireElement>();

export function blockElement(block: SceneBlock, selected: boolean, usedPins = 0): BlockElement {
  const known = blockElements.get(block);
  if (known?.selected === selected && known.data.usedPins === usedPins) return known;
  const { name, shape, at } = block;
  const { width, height } = shape;

  const element: BlockElement = {
    id: blockId(name),
    type: "block",
    position: at,
    width,
    height,
    measured: { width, height },
    handles: shape.pins.map(({ x, y, side }, index) => ({
      id: String(index),
      type: "source",
      position: side as Position,
      x: x - PIN_TARGET / 2,
      y: y - PIN_TARGET / 2,
      width: PIN_TARGET,
      height: PIN_TARGET,
    })),
    selected,
    ariaLabel: `Block ${name}`,
    data: { name, shape, usedPins },
  };
  blockElements.set(block, element);
  return element;
}

export function wireElement(wire: SceneWire, selected: boolean): WireElement {
  const known = wireElements.get(wire);
  if (known?.selected === selected) return known;
  const [from, to] = wire.ends;
  const names = wire.ends.map(({ block, pin }) => `${block.name}.${block.shape.pins[pin].port}`);
  const element: WireElement = {
    id: wireId(wire.index),
    type: "wire",
    source: blockId(from.block.name),
    sourceHandle: String(from.pin),
    target: blockId(to.block.name),
    targetHandle: String(to.pin),
    selected,
    ariaLabel: `Wire ${names.join(" to ")}`,
    data: { wire },
  };
  wireElements.set(wire, element);
  return element;
}
