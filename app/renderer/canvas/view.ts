/** What the rest of the window may ask of the canvas. */
import type { Viewport } from "@xyflow/react";
import { blockId } from "./elements.ts";
import { type Box, boundsOf, boxBetween, centreOf, grown, overlap, type Point } from "./geometry.ts";
import { EMPTY_SCENE, type Scene } from "./scene.ts";
import { footprint } from "./shape.ts";

export const ZOOM = { least: 0.1, most: 3, legible: 0.7, mostWhenFitting: 1.4 };
const FIT_MARGIN = 40;

interface View {
  element?: HTMLElement | null;
  flow?: { getViewport(): Viewport; setViewport(viewport: Viewport): unknown };
  scene: Scene;
  noteBoxes: Box[];
  /** In the window, while it is over the canvas. */
  pointer?: Point;
}

/** Filled in by the canvas. */
export const view: View = { scene: EMPTY_SCENE, noteBoxes: [] };

export function occupiedBoxes(): Box[] {
  return [...[...view.scene.blocks.values()].flatMap(({ shape, at }) => footprint(shape, at)), ...view.noteBoxes];
}

/** Around everything, wires included. */
export function drawnBounds(): Box | undefined {
  const corners = view.scene.wires.flatMap(({ route }) => route.map((point) => boxBetween(point, point)));
  return boundsOf([...occupiedBoxes(), ...corners]);
}

/** In the diagram's coordinates. */
export function visibleBox(): Box {
  const { x, y, zoom } = view.flow?.getViewport() ?? { x: 0, y: 0, zoom: 1 };
  const { clientWidth = 0, clientHeight = 0 } = view.element ?? {};
  return { x: -x / zoom, y: -y / zoom, width: clientWidth / zoom, height: clientHeight / zoom };
}

/** A point of the window in the diagram's coordinates. */
export function inDiagram(point: Point): Point {
  const { left = 0, top = 0 } = view.element?.getBoundingClientRect() ?? {};
  const { x, y } = visibleBox();
  return { x: x + (point.x - left) / currentZoom(), y: y + (point.y - top) / currentZoom() };
}

/** So that the arrow keys move it and Tab goes on from there. */
export function focusBlock(name: string): void {
  requestAnimationFrame(() => {
    if (document.activeElement !== document.body) return;
    view.element?.querySelector<HTMLElement>(`[data-id="${blockId(name)}"]`)?.focus({ preventScroll: true });
  });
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
  const bounds = drawnBounds();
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
  const isInView = overlap(box, grown(visibleBox(), -Math.max(box.width, box.height)));
  if (!isInView || currentZoom() < ZOOM.legible) lookAt(centreOf(box), Math.max(currentZoom(), ZOOM.legible));
}
