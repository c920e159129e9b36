import type { OnEdgesChange, OnNodesChange } from "@xyflow/react";
import { useCallback, useLayoutEffect, useMemo, useState } from "react";
import type { Placement } from "../../../engine/diagram/diagram.ts";
import type { Edit } from "../document/edits.ts";
import { own } from "../document/records.ts";
import { currentDiagram, edit, placementOf, select, useDiagram, useDocument } from "../document/store.ts";
import {
  blockElement,
  blockId,
  type CanvasNode,
  NOTE_WIDTH,
  type NoteElement,
  noteId,
  partOf,
  type WireElement,
  wireElement,
  withSelected,
} from "./elements.ts";
import type { Point, Size } from "./geometry.ts";
import { buildScene, usedPins } from "./scene.ts";
import { view } from "./view.ts";

interface Elements {
  nodes: CanvasNode[];
  edges: WireElement[];
  /** Every block has its place and every note its size. */
  isSettled: boolean;
  onNodesChange: OnNodesChange<CanvasNode>;
  onEdgesChange: OnEdgesChange<WireElement>;
}

const NOT_DRAGGING: ReadonlyMap<string, Point> = new Map();

/** The diagram as nodes and edges. A drag stays in here until it ends, and only then becomes an edit. */
export function useElements(): Elements {
  const diagram = useDiagram();
  const automatic = useDocument((state) => state.automaticPlacements);
  const selection = useDocument((state) => state.selection);
  const [dragged, setDragged] = useState(NOT_DRAGGING);
  const [noteSizes, setNoteSizes] = useState<Record<string, Size | undefined>>({});

  const scene = useMemo(() => {
    const placed = (name: string): Placement | undefined => {
      const placement = own(diagram.layout?.blocks, name) ?? own(automatic, name);
      return placement && { ...placement, ...dragged.get(blockId(name)) };
    };
    return buildScene(diagram, placed, view.scene, dragged.size > 0);
  }, [diagram, automatic, dragged]);

  const notes = (diagram.layout?.notes ?? []).map(
    (note, index): NoteElement => ({
      id: noteId(index),
      type: "note",
      position: dragged.get(noteId(index)) ?? { x: note.x, y: note.y },
      width: note.width ?? NOTE_WIDTH,
      measured: noteSizes[noteId(index)],
      selected: selection.notes.includes(index),
      ariaLabel: "Note",
      data: { index, note },
    }),
  );
  useLayoutEffect(() => {
    view.scene = scene;
    view.noteBoxes = notes.map(({ position, width = 0, measured }) => ({
      ...position,
      width,
      height: measured?.height ?? 0,
    }));
  });

  const onNodesChange: OnNodesChange<CanvasNode> = useCallback((changes) => {
    changeSelection(changes.getByType("select"));
    const sized = changes.getByType("dimensions").filter(({ id }) => partOf(id).list === "notes");
    const sizes = Object.fromEntries(sized.map(({ id, dimensions }) => [id, dimensions]));
    if (sized.length > 0) setNoteSizes((before) => ({ ...before, ...sizes }));
    const moves = changes.getByType("position");
    if (moves.length === 0) return;
    const positions = new Map(moves.flatMap(({ id, position }) => (position ? [[id, position] as const] : [])));
    const isUnderWay = moves.some(({ dragging }) => dragging);
    setDragged(isUnderWay ? positions : NOT_DRAGGING);
    if (!isUnderWay) edit(...movingEdits(positions));
  }, []);

  const [selectedBlocks, selectedWires] = [new Set(selection.blocks), new Set(selection.wires)];
  const used = usedPins(scene);
  const blocks = [...scene.blocks].map(([name, block]) =>
    blockElement(block, selectedBlocks.has(name), used.get(name)),
  );
  return {
    nodes: [...notes, ...blocks],
    edges: scene.wires.map((wire) => wireElement(wire, selectedWires.has(wire.index))),
    isSettled: blocks.length === Object.keys(diagram.blocks).length && notes.every(({ measured }) => measured),
    onNodesChange,
    onEdgesChange,
  };
}

const onEdgesChange: OnEdgesChange<WireElement> = (changes) => changeSelection(changes.getByType("select"));

function changeSelection(changes: { id: string; selected: boolean }[]): void {
  if (changes.length > 0) select(withSelected(useDocument.getState().selection, changes));
}

function movingEdits(positions: ReadonlyMap<string, Point>): Edit[] {
  const edits: Edit[] = [];
  const placements: [string, Placement][] = [];
  for (const [id, { x, y }] of positions) {
    const part = partOf(id);
    if (part.list === "blocks") {
      const before = placementOf(part.key);
      if (before.x !== x || before.y !== y) placements.push([part.key, { ...before, x, y }]);
    } else {
      const note = currentDiagram().layout?.notes?.[part.key];
      if (note && (note.x !== x || note.y !== y))
        edits.push({ kind: "setNote", index: part.key, note: { ...note, x, y } });
    }
  }
  return placements.length > 0 ? [...edits, { kind: "place", placements: Object.fromEntries(placements) }] : edits;
}
