/** A diagram that is wholly in view stays so when its pane shrinks, and goes back to where it was when there is room. */
import type { Viewport } from "@xyflow/react";
import { fitWithin, showsAll, view } from "./view.ts";

const isSame = (a: Viewport, b: Viewport): boolean => a.x === b.x && a.y === b.y && a.zoom === b.zoom;

/** Returns the function that ends it. */
export function keepInView(canvas: HTMLElement): () => void {
  const paneSize = (): string => `${canvas.parentElement?.clientWidth} ${canvas.parentElement?.clientHeight}`;
  const canvasSize = (): { width: number; height: number } => ({
    width: canvas.clientWidth,
    height: canvas.clientHeight,
  });
  let [pane, size] = [paneSize(), canvasSize()];
  let squeezed: { from: Viewport; to: Viewport } | undefined;
  const observer = new ResizeObserver(() => {
    const [paneBefore, before] = [pane, size];
    [pane, size] = [paneSize(), canvasSize()];
    // The list of problems takes its room from the canvas at a keystroke, which must not move the diagram.
    if (pane === paneBefore || !view.flow) return;
    const now = view.flow.getViewport();
    const from = squeezed && isSame(squeezed.to, now) ? squeezed.from : showsAll(now, before) ? now : undefined;
    squeezed = undefined;
    if (!from) return;
    if (!showsAll(from, size)) squeezed = { from, to: fitWithin(from.zoom) };
    else if (from !== now) view.flow.setViewport(from);
  });
  observer.observe(canvas);
  return () => observer.disconnect();
}
