import type { ReactElement } from "react";
import { dashOf, seriesColour } from "./picture.ts";

export interface LegendEntry {
  name: string;
  /** Its place among the plot's lines. Without one it names an axis. */
  colour?: number;
  value?: number;
  text?: string;
  /** The values of the overlaid runs. */
  others?: string[];
}

export function Stroke({ colour, overlay = 0 }: { colour?: number; overlay?: number }): ReactElement {
  const width = colour === undefined ? 22 : 10;
  return (
    <svg className="stroke" width={width} height={8} aria-hidden="true">
      <path
        d={`M0 4H${width}`}
        stroke={colour === undefined ? "currentColor" : `var(${seriesColour(colour)})`}
        strokeWidth={colour === undefined ? 1.5 : 2.5}
        strokeDasharray={dashOf(overlay).join(" ") || undefined}
      />
    </svg>
  );
}

export function Legend({ entries }: { entries: LegendEntry[] }): ReactElement {
  return (
    <ul className="legend">
      {entries.map(({ name, colour, value, text, others = [] }) => (
        <li key={name} title={name}>
          {colour !== undefined && <Stroke colour={colour} />}
          <span>{name}</span>
          <data value={value}>{text}</data>
          {others.length > 0 && <small style={{ minWidth: 52 * others.length }}>{others.join("  ")}</small>}
        </li>
      ))}
    </ul>
  );
}
