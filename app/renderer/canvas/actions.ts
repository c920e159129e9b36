/** What can be done to the selection, each as one step of the history. */
import { type Placement, splitEnd } from "../../../engine/diagram/diagram.ts";
import { NO_PARTS, type Parts } from "../document/edits.ts";
import { fragmentOf } from "../document/fragment.ts";
import { own } from "../document/records.ts";
import { wireKey, withLayout } from "../document/sheets.ts";
import {
  currentDiagram,
  currentSheet,
  edit,
  placedSheet,
  placementOf,
  select,
  useDocument,
} from "../document/store.ts";
import { looseWires } from "../document/wiring.ts";
import { type Axis, aligned, distributed } from "./arrange.ts";
import { placeBlocks } from "./auto-layout.ts";
import { bodiesOf } from "./extent.ts";
import { type Box, boundsOf, snapped } from "./geometry.ts";
import { movingEdits } from "./moving.ts";
import { mirrored, turned } from "./orient.ts";
import { footprint, shapeOf } from "./shape.ts";
import { useCanvas } from "./store.ts";
import { fitDiagram, view } from "./view.ts";

export const selection = (): Parts => useDocument.getState().selection;

export function removeSelection(): void {
  const parts = selection();
  select({});
  edit({ kind: "remove", parts });
}

export function removeLooseWires(): void {
  select({});
  edit({ kind: "remove", parts: { ...NO_PARTS, wires: looseWires(currentSheet()) } });
}

export function selectAll(): void {
  const { blocks, wires, layout } = currentSheet();
  select({ blocks: Object.keys(blocks), wires: [...wires.keys()], notes: [...(layout?.notes ?? []).keys()] });
}

export function renameSelection(): void {
  const { blocks, notes } = selection();
  useCanvas.setState({
    editing: blocks.length > 0 ? { list: "blocks", key: blocks[0] } : { list: "notes", key: notes[0] },
  });
}

function reorientSelection(change: (name: string) => Placement): void {
  edit({ kind: "place", placements: Object.fromEntries(selection().blocks.map((name) => [name, change(name)])) });
}

export function rotateSelection(): void {
  reorientSelection((name) => turned(placementOf(name), shapeOf(name, currentSheet().blocks[name], {}, [])));
}

export function flipSelection(): void {
  reorientSelection((name) => mirrored(placementOf(name)));
}

const selectedBodies = (): Map<string, Box> => bodiesOf(fragmentOf(placedSheet(), selection()));

export function alignSelection(axis: Axis, share: number): void {
  edit(...movingEdits(placedSheet(), aligned(selectedBodies(), axis, share)));
}

export function distributeSelection(axis: Axis): void {
  edit(...movingEdits(placedSheet(), distributed(selectedBodies(), axis)));
}

/** Those that are selected or, with nothing selected, all. */
export function bentWires(): [string, string][] {
  const { wires, layout } = currentSheet();
  const bent = (layout?.bends ?? []).map(({ wire }) => wire);
  if (bent.length === 0 || selection().wires.length === 0) return bent;
  const chosen = new Set(selection().wires.map((index) => wireKey(wires[index])));
  return bent.filter((wire) => chosen.has(wireKey(wire)));
}

export function straightenWires(): void {
  edit(...bentWires().map((wire) => ({ kind: "bend" as const, wire, via: [] })));
}

/** Lays out the selected blocks, or the whole sheet, afresh from their top left corner. */
export async function tidy(): Promise<void> {
  const [diagram, { sheetPath }, sheet] = [currentDiagram(), useDocument.getState(), placedSheet()];
  const isWhole = selection().blocks.length < 2;
  const names = isWhole ? Object.keys(sheet.blocks) : selection().blocks;
  const drawn = names.flatMap((name) => view.scene.blocks.get(name) ?? []);
  const bounds = boundsOf(drawn.flatMap(({ shape, at }) => footprint(shape, at))) ?? { x: 0, y: 0 };
  const notes = isWhole ? boundsOf(view.noteBoxes) : undefined;
  const top = notes ? notes.y + notes.height + 30 : bounds.y;
  const origin = { x: snapped(notes?.x ?? bounds.x), y: snapped(top) };
  const placements = await placeBlocks({ ...sheet, parameters: view.scene.sheet.parameters }, names, origin);
  if (currentDiagram() !== diagram || useDocument.getState().sheetPath !== sheetPath) return;
  const bends = sheet.layout?.bends?.filter(({ wire }) => !wire.some((end) => own(placements, splitEnd(end).block)));
  edit({ kind: "setSheet", sheet: withLayout(sheet, "bends", bends) }, { kind: "place", placements });
  if (isWhole) requestAnimationFrame(fitDiagram);
}
