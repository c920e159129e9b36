import { type ReactElement, useRef } from "react";
import { revealBlock } from "../document/store.ts";
import { rounded } from "../shell/format.ts";
import type { Instant } from "./instant.ts";
import { niceBelow } from "./nice.ts";
import type { Item, Size, Sketch } from "./sketch.ts";
import { useSize } from "./use-size.ts";

const LETTER_WIDTH = 6;

export interface Sketcher {
  title: string;
  draw(instant: Instant, size: Size): Sketch;
}

export function SketchView({
  sketcher: { title, draw },
  instant,
}: {
  sketcher: Sketcher;
  instant: Instant;
}): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const size = useSize(host);
  const sketch = size && draw(instant, size);
  // A part keeps its place in the list from one instant to the next.
  const items = sketch?.items.map((item, place) => ({ item, place })) ?? [];
  const reveal = ({ target }: { target: EventTarget }): unknown =>
    revealBlock((target as Element).closest<SVGElement>("[data-part]")?.dataset.part ?? "");
  return (
    <div className="stage" ref={host}>
      <svg role="img" aria-label={title} onDoubleClick={reveal}>
        {items.map(({ item, place }) => (
          <Strokes key={place} item={item} />
        ))}
        {items.map(({ item, place }) => (
          <Overprint key={place} item={item} />
        ))}
        {sketch?.pixelsPerMetre && <ScaleBar pixelsPerMetre={sketch.pixelsPerMetre} isUpright={sketch.isUpright} />}
      </svg>
    </div>
  );
}

function Strokes({ item: { block, strokes } }: { item: Item }): ReactElement {
  return (
    <g data-part={block || undefined}>
      {block && <title>{block}</title>}
      {[...strokes.entries()].map(([layer, { path, tone }]) => (
        <path key={layer} d={path} className={tone} />
      ))}
    </g>
  );
}

function Overprint({ item: { block, label, light } }: { item: Item }): ReactElement {
  const name = [...block.slice(block.lastIndexOf("/") + 1)];
  const letters = Math.floor((label?.room ?? 0) / LETTER_WIDTH);
  return (
    <>
      {light && light.glow > 0 && (
        <circle
          className="light"
          data-lit={block}
          cx={light.at[0] || 0}
          cy={light.at[1] || 0}
          r={4}
          opacity={light.glow}
        />
      )}
      {label && letters >= Math.min(3, name.length) && (
        <text x={label.at[0] || 0} y={label.at[1] || 0} textAnchor={label.anchor}>
          {name.length > letters ? `${name.slice(0, letters - 1).join("")}…` : name.join("")}
        </text>
      )}
    </>
  );
}

function ScaleBar({ pixelsPerMetre, isUpright }: { pixelsPerMetre: number; isUpright?: boolean }): ReactElement {
  const metres = niceBelow(64 / pixelsPerMetre);
  const length = metres * pixelsPerMetre;
  return (
    <g data-pixels-per-metre={pixelsPerMetre}>
      <path className="thin" d={isUpright ? `M16 8h-4v${length}h4` : `M12 8v4h${length}v-4`} />
      <text x={isUpright ? 18 : 12} y={isUpright ? 12 + length / 2 : 25}>
        {metres < 0.01 && metres >= 1e-6 ? `${rounded(1000 * metres)} mm` : `${rounded(metres)} m`}
      </text>
    </g>
  );
}
