/** What the rest of the window may ask of the canvas. */
import type { Viewport } from "@xyflow/react";
import { blockId } from "./elements.ts";
import { type Box, boundsOf, boxBetween, centreOf, grown, overlap, type Point } from "./geometry.ts";
import { EMPTY_SCENE, type Scene } from "./scene.ts";
import { footprint } from "./shape.ts";

export const ZOOM = { least: 0.1, most: 3, legible: 0.7, mostWhenFitting: 1.4 };
const FIT_MARGIN = 40;
const HOME: Viewport = { x: 0, y: 0, zoom: 1 };

type Size = Pick<Box, "width" | "height">;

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
function drawnBounds(): Box | undefined {
  const corners = view.scene.wires.flatMap(({ route }) => route.map((point) => boxBetween(point, point)));
  return boundsOf([...occupiedBoxes(), ...corners]);
}

function currentViewport(): Viewport {
  return view.flow?.getViewport() ?? HOME;
}

function currentSize(): Size {
  return { width: view.element?.clientWidth ?? 0, height: view.element?.clientHeight ?? 0 };
}

/** In the diagram's coordinates. */
export function visibleBox({ x, y, zoom } = currentViewport(), { width, height } = currentSize()): Box {
  return { x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom };
}

export function showsAll(viewport?: Viewport, size?: Size): boolean {
  const [seen, all] = [visibleBox(viewport, size), drawnBounds()];
  if (!all) return true;
  const fitsAcross = all.x >= seen.x && all.x + all.width <= seen.x + seen.width;
  return fitsAcross && all.y >= seen.y && all.y + all.height <= seen.y + seen.height;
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

function moveTo(viewport: Viewport): Viewport {
  view.flow?.setViewport(viewport);
  return viewport;
}

function lookAt({ x, y }: Point, wanted: number): Viewport {
  const { width, height } = currentSize();
  const zoom = Math.min(ZOOM.most, Math.max(ZOOM.least, wanted));
  return moveTo({ x: Math.round(width / 2 - x * zoom), y: Math.round(height / 2 - y * zoom), zoom });
}

function currentZoom(): number {
  return currentViewport().zoom;
}

export function zoomBy(factor: number): void {
  lookAt(centreOf(visibleBox()), currentZoom() * factor);
}

export function fitWithin(mostZoom: number): Viewport {
  const bounds = drawnBounds();
  if (!bounds || !view.element) return moveTo(HOME);
  const { width, height } = currentSize();
  // A low canvas has no room to spare.
  const down = (height - 2 * Math.min(FIT_MARGIN, height / 12)) / bounds.height;
  return lookAt(centreOf(bounds), Math.min((width - 2 * FIT_MARGIN) / bounds.width, down, mostZoom));
}

export function fitDiagram(): void {
  fitWithin(ZOOM.mostWhenFitting);
}

/** Brings a block into view, unless it already is. */
export function reveal(name: string): void {
  const found = view.scene.blocks.get(name);
  if (!found) return;
  const [box] = footprint(found.shape, found.at);
  const isInView = overlap(box, grown(visibleBox(), -Math.max(box.width, box.height)));
  if (!isInView || currentZoom() < ZOOM.legible) lookAt(centreOf(box), Math.max(currentZoom(), ZOOM.legible));
}
