import type { EdgeProps } from "@xyflow/react";
import type { ReactElement } from "react";
import type { WireElement } from "./elements.ts";
import { pathOf } from "./route.ts";

export function WireEdge({ data }: EdgeProps<WireElement>): ReactElement | null {
  if (!data) return null;
  const { kind, route, junctions } = data.wire;
  return (
    <g className={`wire wire-${kind}`}>
      <path className="wire-target" d={pathOf(route)} />
      <path d={pathOf(route)} />
      {junctions.map(({ x, y }) => (
        <circle key={`${x} ${y}`} cx={x} cy={y} r={kind === "mechanical" ? 3.5 : 2.5} />
      ))}
    </g>
  );
}
