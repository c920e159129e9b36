import type { OnEdgesChange, OnNodesChange } from "@xyflow/react";
import { useCallback, useLayoutEffect, useMemo, useState } from "react";
import { own } from "../document/records.ts";
import { applySheetEdit } from "../document/sheet-edits.ts";
import { qualified, select, useDocument, useScope, useSheet } from "../document/store.ts";
import { move } from "./dragging.ts";
import {
  blockElement,
  type CanvasNode,
  NOTE_WIDTH,
  type NoteElement,
  noteId,
  partOf,
  type WireElement,
  wireElement,
  withSelected,
} from "./elements.ts";
import type { Size } from "./geometry.ts";
import { buildScene, usedPins } from "./scene.ts";
import { useDraft } from "./store.ts";
import { view } from "./view.ts";

interface Elements {
  nodes: CanvasNode[];
  edges: WireElement[];
  /** Every block has its place and every note its size. */
  isSettled: boolean;
  onNodesChange: OnNodesChange<CanvasNode>;
  onEdgesChange: OnEdgesChange<WireElement>;
}

/** The open sheet as nodes and edges, with the drag that is under way applied to it. */
export function useElements(): Elements {
  const stored = useSheet();
  const parameters = useScope();
  const automatic = useDocument((state) => state.automaticPlacements);
  const selection = useDocument((state) => state.selection);
  const draft = useDraft((state) => state.edits);
  const [noteSizes, setNoteSizes] = useState<Record<string, Size | undefined>>({});

  const scene = useMemo(() => {
    const sheet = (draft ?? []).reduce(applySheetEdit, stored);
    const placed = (name: string) => own(sheet.layout?.blocks, name) ?? own(automatic, qualified(name));
    return buildScene({ ...sheet, parameters }, placed, view.scene, draft !== undefined);
  }, [stored, parameters, automatic, draft]);

  const notes = (scene.sheet.layout?.notes ?? []).map(
    (note, index): NoteElement => ({
      id: noteId(index),
      type: "note",
      position: { x: note.x, y: note.y },
      width: note.width ?? NOTE_WIDTH,
      // Without a height React Flow would hide a new note, which then could not take the focus.
      initialHeight: 34,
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
    if (moves.length > 0) move(moves);
  }, []);

  const [selectedBlocks, selectedWires] = [new Set(selection.blocks), new Set(selection.wires)];
  const used = usedPins(scene);
  const blocks = [...scene.blocks].map(([name, block]) =>
    blockElement(block, selectedBlocks.has(name), used.get(name)),
  );
  return {
    nodes: [...notes, ...blocks],
    edges: scene.wires.map((wire) => wireElement(wire, selectedWires.has(wire.index))),
    isSettled: blocks.length === Object.keys(stored.blocks).length && notes.every(({ measured }) => measured),
    onNodesChange,
    onEdgesChange,
  };
}

const onEdgesChange: OnEdgesChange<WireElement> = (changes) => changeSelection(changes.getByType("select"));

function changeSelection(changes: { id: string; selected: boolean }[]): void {
  if (changes.length > 0) select(withSelected(useDocument.getState().selection, changes));
}
