/** Drags on the canvas. Each is drawn as a draft while it lasts, and is one step of the history when it ends. */
import type { PointerEvent as ReactPointerEvent } from "react";
import type { SheetEdit } from "../document/sheet-edits.ts";
import { edit, placedSheet, select, useDocument } from "../document/store.ts";
import { type Load, pickUp } from "./carry.ts";
import { partOf } from "./elements.ts";
import { centreOf, type Point, snapped } from "./geometry.ts";
import { drawnIntoLine, movingEdits } from "./moving.ts";
import { spliceTarget, splicingEdits } from "./splice.ts";
import { setDraft, useCanvas } from "./store.ts";
import { inDiagram, view } from "./view.ts";

/** In pixels of the window. Less is a click. */
const LEAST_DRAG = 4;

const MOST_REDRAWN = 60;

type Move = { id: string; position?: Point; dragging?: boolean };

let isMouseDrag = false;
let load: Load | undefined;

/** Follows React Flow's moves of blocks and notes, by mouse or by arrow key. */
export function move(moves: Move[]): void {
  const [{ position, dragging }] = moves;
  if (dragging && position && moves.length > MOST_REDRAWN) {
    load ??= pickUp(moves.map(({ id }) => id));
    load.moveTo(position);
    return;
  }
  dropLoad();
  redraw(moves);
}

function dropLoad(): void {
  load?.putDown();
  load = undefined;
}

// React Flow never ends a drag whose block is deleted under it.
useDocument.subscribe((state, before) => {
  if (state.history.present === before.history.present) return;
  dropLoad();
  if (!useCanvas.getState().editing) setDraft(undefined);
});

function redraw(moves: Move[]): void {
  const [blocks, notes] = [new Map<string, Point>(), new Map<number, Point>()];
  for (const { id, position } of moves) {
    const part = partOf(id);
    if (position && part.list === "blocks") blocks.set(part.key, position);
    if (position && part.list === "notes") notes.set(part.key, position);
  }
  const isUnderWay = moves.some(({ dragging }) => dragging);
  const alone =
    (isUnderWay || isMouseDrag) && moves.length === 1 ? view.scene.blocks.get([...blocks.keys()][0]) : undefined;
  isMouseDrag = isUnderWay;
  const corner = alone && blocks.get(alone.name);
  if (corner && useCanvas.getState().snaps) blocks.set(alone.name, drawnIntoLine(view.scene, alone.name, corner));
  const body =
    corner && alone.wired.length === 0
      ? { ...corner, width: alone.shape.width, height: alone.shape.height }
      : undefined;
  const target = alone && body && spliceTarget(view.scene, alone.block, body);
  const sheet = placedSheet();
  const edits = movingEdits(sheet, blocks, notes);
  if (isUnderWay) {
    setDraft(edits, target?.index);
    return;
  }
  setDraft(undefined);
  edit(...(target ? splicingEdits(sheet, target, alone.name, alone.block, centreOf(body)) : edits));
  if (target) select({ blocks: [alone.name] });
}

/** Follows the pointer from a press, with the edits that letting go at each point would make. Escape gives up. */
export function followPointer(press: ReactPointerEvent, editsAt: (point: Point) => SheetEdit[]): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let draft: SheetEdit[] | undefined;
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    if (!draft && Math.hypot(clientX - press.clientX, clientY - press.clientY) < LEAST_DRAG) return;
    const { x, y } = inDiagram({ x: clientX, y: clientY });
    const round = useCanvas.getState().snaps ? snapped : Math.round;
    draft = editsAt({ x: round(x), y: round(y) });
    setDraft(draft);
  };
  const stop = (): void => {
    listening.abort();
    if (draft) setDraft(undefined);
  };
  const finish = (): void => {
    stop();
    if (!draft) return;
    edit(...draft);
    // The click that follows the release is no click on what was dragged.
    const swallow = (click: Event): void => click.stopPropagation();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
  };
  addEventListener("pointermove", follow, options);
  addEventListener("pointerup", finish, options);
  addEventListener("pointercancel", stop, options);
  addEventListener("keydown", ({ key }) => key === "Escape" && stop(), options);
}
