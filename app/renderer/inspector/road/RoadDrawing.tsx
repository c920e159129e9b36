import { type ReactElement, useEffect, useState } from "react";
import type { BlockDescription } from "../../../../engine/describe.ts";
import type { RoadMap } from "../../../../engine/scene/scene.ts";
import { engine } from "../../connection/engine.ts";
import { latestOnly } from "../../connection/latest-only.ts";
import { useDiagram } from "../../document/store.ts";
import { rounded } from "../../shell/format.ts";
import { planOf, profileOf, WIDTH } from "./outlines.ts";
import "./road.css";

/** Milliseconds. While a block or a slider is dragged, the drawing can wait. */
const DELAY = 120;

export function hasRoad({ definition, ports }: BlockDescription): boolean {
  if (definition?.role === "subsystem") return false;
  const figures = Array.isArray(definition?.figures) ? definition.figures : [];
  return ports.some(({ name }) => name === "road") || figures.some(({ shape }) => shape === "road");
}

function useRoad(block: string): RoadMap | undefined {
  const diagram = useDiagram();
  const [road, setRoad] = useState<RoadMap>();
  const [enqueue] = useState(latestOnly);
  useEffect(() => {
    let isWanted = true;
    const describe = async (): Promise<void> => {
      // What is wrong with the diagram is said under Problems.
      const described = await engine.request("describeRoad", { diagram, block }).catch(() => undefined);
      if (isWanted) setRoad(described);
    };
    const timer = setTimeout(() => enqueue(describe), DELAY);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [diagram, block, enqueue]);
  return road;
}

const metres = (value: number): string => `${rounded(Math.abs(value) < 5e-5 ? 0 : value, 3)} m`;

/** From above where that shows something, and from the side. It keeps its height, so that no field moves under the pointer. */
export function RoadDrawing({ path }: { path: string }): ReactElement {
  const road = useRoad(path);
  if (!road) return <p className="road-drawing hint">No road to draw</p>;
  const plan = planOf(road);
  const profile = profileOf(road, plan?.height ?? 0);
  const { least, most, top, bottom } = profile;
  const [from, to] = [road.s[0], road.s[road.s.length - 1]];
  const label = `The road from ${metres(from)} to ${metres(to)}, with heights from ${metres(least)} to ${metres(most)}`;
  return (
    <svg className="road-drawing" viewBox={`0 0 ${WIDTH} ${profile.height}`} role="img" aria-label={label}>
      {plan && (
        <g>
          <path className="road-surface" d={plan.surface} />
          <path className="road-patch" d={plan.patches} />
          <path className="road-line" d={plan.line} />
          <circle className="road-start" cx={plan.start[0]} cy={plan.start[1]} r={3} />
        </g>
      )}
      {profile.right && <path className="road-right" d={profile.right} />}
      <path className="road-left" d={profile.left} />
      <text y={top - 4}>{metres(most)}</text>
      {most > least && <text y={bottom + 12}>{metres(least)}</text>}
      {profile.right && (
        <text x={WIDTH} y={top - 4} textAnchor="end">
          <tspan className="road-left">—</tspan> left <tspan className="road-right">—</tspan> right
        </text>
      )}
      <text x={WIDTH} y={bottom + 12} textAnchor="end">
        from {metres(from)} to {metres(to)}
      </text>
    </svg>
  );
}
