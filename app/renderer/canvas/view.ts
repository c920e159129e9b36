/** What the rest of the window may ask of the canvas. */
import type { Viewport } from "@xyflow/react";
import { type Box, boundsOf, grown, overlap, type Point } from "./geometry.ts";
import { EMPTY_SCENE, type Scene } from "./scene.ts";
import { footprint } from "./shape.ts";

export const ZOOM = { least: 0.1, most: 3, mostWhenFitting: 1.4 };
const FIT_MARGIN = 28;

interface View {
  element?: HTMLElement | null;
  flow?: { getViewport(): Viewport; setViewport(viewport: Viewport): unknown };
  scene: Scene;
  noteBoxes: Box[];
}

/** Filled in by the canvas. */
export const view: View = { scene: EMPTY_SCENE, noteBoxes: [] };

export function occupiedBoxes(): Box[] {
  return [...[...view.scene.blocks.values()].flatMap(({ shape, at }) => footprint(shape, at)), ...view.noteBoxes];
}

/** In the diagram's coordinates. */
export function visibleBox(): Box {
  const { x, y, zoom } = view.flow?.getViewport() ?? { x: 0, y: 0, zoom: 1 };
  const { clientWidth = 0, clientHeight = 0 } = view.element ?? {};
  return { x: -x / zoom, y: -y / zoom, width: clientWidth / zoom, height: clientHeight / zoom };
}

export function centreOf({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function lookAt({ x, y }: Point, wanted: number): void {
  const { clientWidth = 0, clientHeight = 0 } = view.element ?? {};
  const zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, wanted));
  view.flow?.setViewport({
    x: Math.round(clientWidth / 2 - x * zoom),
    y: Math.round(clientHeight / 2 - y * zoom),
    zoom,
  });
}

function currentZoom(): number {
  return view.flow?.getViewport().zoom ?? 1;
}

export function zoomBy(factor: number): void {
  lookAt(centreOf(visibleBox()), currentZoom() * factor);
}

export function fitDiagram(): void {
  const bounds = boundsOf(occupiedBoxes());
  if (!bounds || !view.element) return void view.flow?.setViewport({ x: 0, y: 0, zoom: 1 });
  const across = (view.element.clientWidth - 2 * FIT_MARGIN) / bounds.width;
  const down = (view.element.clientHeight - 2 * FIT_MARGIN) / bounds.height;
  lookAt(centreOf(bounds), Math.min(across, down, ZOOM.mostWhenFitting));
}

/** Brings a block into view, unless it already is. */
export function reveal(name: string): void {
  const found = view.scene.blocks.get(name);
  if (!found) return;
  const [box] = footprint(found.shape, found.at);
  if (!overlap(box, grown(visibleBox(), -Math.max(box.width, box.height)))) lookAt(centreOf(box), currentZoom());
}
