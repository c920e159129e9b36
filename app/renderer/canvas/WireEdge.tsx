import type { EdgeProps } from "@xyflow/react";
import { memo, type PointerEvent, type ReactElement } from "react";
import { currentSheet } from "../document/store.ts";
import { followPointer } from "./dragging.ts";
import type { WireElement } from "./elements.ts";
import { pulled } from "./routing/bends.ts";
import { pathOf } from "./routing/route.ts";
import { nearestOn } from "./routing/stretches.ts";
import type { SceneWire } from "./scene-wires.ts";
import { useCanvas } from "./store.ts";
import { inDiagram } from "./view.ts";

function WireView({ wire: { index, kind, route, junctions } }: { wire: SceneWire }): ReactElement {
  const isSpliceTarget = useCanvas(({ spliceTarget }) => spliceTarget === index);

  function bend(press: PointerEvent): void {
    if (route.length < 2) return;
    const wire = currentSheet().wires[index];
    const { stretch } = nearestOn(route, inDiagram({ x: press.clientX, y: press.clientY }));
    followPointer(press, (point) => [{ kind: "bend", wire, via: pulled(route, stretch, point) }]);
  }

  return (
    <g className={`wire wire-${kind}${isSpliceTarget ? " is-splice-target" : ""}`} onPointerDown={bend}>
      <path className="wire-target" d={pathOf(route)} />
      <path d={pathOf(route)} />
      {junctions.map(({ x, y }) => (
        <circle key={`${x} ${y}`} cx={x} cy={y} r={kind === "mechanical" ? 3.5 : 2.5} />
      ))}
    </g>
  );
}

const StillWireView = memo(WireView);

export function WireEdge({ data }: EdgeProps<WireElement>): ReactElement | null {
  return data ? <StillWireView wire={data.wire} /> : null;
}
