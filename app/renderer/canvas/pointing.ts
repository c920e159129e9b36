/** What clicks and drops on the canvas do. */

import type { DragEvent, MouseEvent } from "react";
import { importFiles, previewBlock } from "../data/store.ts";
import { openDock } from "../dock/store.ts";
import { own } from "../document/records.ts";
import { isSubsystem } from "../document/sheets.ts";
import { currentSheet, edit, qualified, select } from "../document/store.ts";
import { portAt, sourceOf, wireBetween } from "../document/wiring.ts";
import { dragged, ENTRY_FORMAT } from "../palette/entries.ts";
import { probe } from "../plots/store.ts";
import { selection } from "./actions.ts";
import { type CanvasNode, partOf, type WireElement } from "./elements.ts";
import type { Point } from "./geometry.ts";
import { bodyAround, insertBlock } from "./insert.ts";
import { spliceTarget } from "./splice.ts";
import { showPopup, useCanvas } from "./store.ts";
import { enter } from "./subsystems/actions.ts";
import { inDiagram, view } from "./view.ts";

type Pointed = Pick<MouseEvent, "clientX" | "clientY">;

export const pointOf = ({ clientX, clientY }: Pointed): Point => ({ x: clientX, y: clientY });

const addsToSelection = ({ shiftKey, ctrlKey, metaKey }: MouseEvent): boolean => shiftKey || ctrlKey || metaKey;

export function probeWire(event: MouseEvent, { data }: WireElement): void {
  if (!data || data.wire.kind === "broken" || addsToSelection(event)) return;
  const sheet = currentSheet();
  probe(qualified(wireBetween(sheet, ...sheet.wires[data.wire.index])[0]));
}

export function probePort(event: MouseEvent): void {
  const end = (event.target as Element).closest<HTMLElement>("[data-end]")?.dataset.end;
  const port = end === undefined ? undefined : portAt(currentSheet(), end);
  if (end === undefined || !port || addsToSelection(event)) return;
  const signal = port.kind === "input" ? sourceOf(currentSheet(), end) : end;
  if (signal !== undefined) probe(qualified(signal));
}

export function openNode(event: MouseEvent, { id }: CanvasNode): void {
  const part = partOf(id);
  const target = event.target as Element;
  if (target.closest("input, textarea, [data-end]")) return;
  if (part.list !== "blocks" || target.closest(".caption strong")) useCanvas.setState({ editing: part });
  else if (isSubsystem(own(currentSheet().blocks, part.key))) enter(part.key);
  else if (own(currentSheet().blocks, part.key)?.type === "measurement") previewBlock(part.key);
  else openDock("equations");
}

export function straightenWire(_event: MouseEvent, { data }: WireElement): void {
  if (data?.wire.via) edit({ kind: "bend", wire: currentSheet().wires[data.wire.index], via: [] });
}

export function insertOnEmptySpace(event: MouseEvent): void {
  if ((event.target as Element).matches(".react-flow__pane")) showPopup({ kind: "insert", at: pointOf(event) });
}

/** For the selection, which first becomes the thing that was clicked unless it holds it. */
export function showMenu(event: Pointed & { preventDefault(): void }, clicked?: { id: string }): void {
  event.preventDefault();
  const part = clicked && partOf(clicked.id);
  const chosen: (string | number)[] = part ? selection()[part.list] : [];
  if (!part || !chosen.includes(part.key)) select(part ? { [part.list]: [part.key] } : {});
  showPopup({ kind: "menu", at: pointOf(event) });
}

export function acceptBlock(event: DragEvent): void {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
  const { entry } = dragged;
  if (!entry || !event.dataTransfer.types.includes(ENTRY_FORMAT)) return;
  event.preventDefault();
  event.dataTransfer.dropEffect = "copy";
  const target = spliceTarget(view.scene, entry.block, bodyAround(entry, inDiagram(pointOf(event))))?.index;
  if (target !== useCanvas.getState().spliceTarget) useCanvas.setState({ spliceTarget: target });
}

export function forgetSpliceTarget(): void {
  useCanvas.setState({ spliceTarget: undefined });
}

export function dropBlock(event: DragEvent): void {
  const { files } = event.dataTransfer;
  if (files.length > 0) {
    event.preventDefault();
    void importFiles([...files], inDiagram(pointOf(event)));
  }
  if (!dragged.entry || !event.dataTransfer.types.includes(ENTRY_FORMAT)) return;
  event.preventDefault();
  forgetSpliceTarget();
  insertBlock(dragged.entry, inDiagram(pointOf(event)));
}
