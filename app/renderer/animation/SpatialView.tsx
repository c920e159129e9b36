import { type KeyboardEvent, type ReactElement, useEffect, useLayoutEffect, useRef, useState } from "react";
import type { Part, Scene } from "../../../engine/scene/scene.ts";
import { useTheme } from "../shell/theme.ts";
import type { Instant, Reader } from "./instant.ts";
import { createSpace, type Space } from "./space.ts";
import { useSize } from "./use-size.ts";

/** Radians to the left and upward. */
const TURNS: Record<string, [number, number]> = {
  ArrowLeft: [0.2, 0],
  ArrowRight: [-0.2, 0],
  ArrowUp: [0, 0.2],
  ArrowDown: [0, -0.2],
};

interface Props {
  scene: Scene;
  parts: Part[];
  history: Reader[];
  instant: Instant;
}

/** Loaded on demand, with three. */
export default function SpatialView({ scene, parts, history, instant }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const theme = useTheme((state) => state.shown);
  const [space, setSpace] = useState<Space | "unavailable">();
  useLayoutEffect(() => {
    const made = host.current ? createSpace(host.current) : undefined;
    setSpace(made ?? "unavailable");
    return () => made?.dispose();
  }, []);
  const shown = space === "unavailable" ? undefined : space;
  // The models read the theme's colours when they are made.
  useEffect(() => shown?.populate(scene, parts, history), [shown, scene, parts, history, theme]);
  useEffect(() => size && shown?.show(instant, size), [shown, instant, size, theme]);

  if (space === "unavailable") {
    return (
      <p className="stage hint">
        The 3-D view needs WebGL 2, which this window does not have. Update the graphics driver, or turn on hardware
        acceleration. The plots do not depend on it.
      </p>
    );
  }
  const turn = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(TURNS, event.key)) return;
    event.stopPropagation();
    shown?.turn(...TURNS[event.key]);
  };
  const lit = [...new Set(parts.filter((part) => instant.glow(part) > 0).map(({ block }) => block))];
  return (
    <div
      className="stage"
      ref={host}
      role="application"
      aria-label="Bodies in space. The arrow keys turn the view."
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard turns it
      tabIndex={0}
      onKeyDown={turn}
    >
      <p className="stage-note">{lit.length > 0 ? `Touching: ${lit.join(", ")}` : "Drag to turn, scroll to zoom"}</p>
    </div>
  );
}
