import { type ReactElement, useMemo } from "react";
import type { Diagram } from "../../../engine/diagram/diagram.ts";
import { boundsOf } from "../canvas/geometry.ts";
import { SymbolDrawing } from "../canvas/SymbolDrawing.tsx";
import { buildScene } from "../canvas/scene.ts";
import { own } from "../document/records.ts";

/** The top sheet as the canvas draws it, without its texts. */
export function Thumbnail({ diagram }: { diagram: Diagram }): ReactElement {
  const scene = useMemo(() => buildScene(diagram, (name) => own(diagram.layout?.blocks, name)), [diagram]);
  const blocks = [...scene.blocks.values()];
  const box = boundsOf([
    ...blocks.map(({ at, shape: { width, height } }) => ({ ...at, width, height })),
    ...scene.wires.flatMap(({ route }) => route.map(({ x, y }) => ({ x, y, width: 0, height: 0 }))),
  ]);
  return (
    <svg className="thumbnail" viewBox={box && `${box.x} ${box.y} ${box.width} ${box.height}`} aria-hidden="true">
      {scene.wires.map(({ index, kind, route }) => (
        <polyline key={index} className={`thumbnail-${kind}`} points={route.map(({ x, y }) => `${x},${y}`).join(" ")} />
      ))}
      {blocks.map(({ name, at, shape }) => (
        <g key={name} transform={`translate(${at.x} ${at.y})`}>
          <SymbolDrawing symbol={shape.symbol} orientation={shape.orientation} />
        </g>
      ))}
    </svg>
  );
}
