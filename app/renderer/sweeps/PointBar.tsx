import { Play } from "lucide-react";
import type { ReactElement } from "react";
import type { SweepPoint } from "../../../engine/sweep/result.ts";
import { rounded } from "../shell/format.ts";
import { useCommand } from "../shell/IconButton.tsx";
import { runPoint } from "./store.ts";
import type { Slice } from "./view.ts";

interface Props {
  slice: Slice;
  /** The one under the mouse, or else the chosen one. */
  point?: SweepPoint;
  chosen?: SweepPoint;
  onChoose(index: number): void;
}

export function PointBar({ slice: { head, points }, point, chosen, onChoose }: Props): ReactElement {
  const { disabled } = useCommand("run");
  const where =
    point && head.parameters.map(({ name }, axis) => `${name} = ${rounded(point.values[axis], 6)}`).join(", ");
  const found = point?.outcomes?.map(
    (value, at) => `${head.outcomes[at].name} = ${value === null ? "none" : rounded(value, 5)}`,
  );
  const trouble = point?.diagnostics?.[0];
  return (
    <footer className="sweep-point">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <p tabIndex={0}>
        {point ? (
          <b>{where}</b>
        ) : (
          <span className="is-muted">Click a point of a chart, or step through them here.</span>
        )}{" "}
        {found?.join(", ")}{" "}
        {trouble && <span className={`is-${trouble.severity}`}>{`${found ? "" : "Failed. "}${trouble.message}`}</span>}
      </p>
      <input
        type="range"
        aria-label="Point"
        aria-valuetext={where}
        min={0}
        max={Math.max(0, points.length - 1)}
        disabled={points.length === 0}
        value={chosen ? points.indexOf(chosen) : 0}
        onFocus={() => chosen ?? onChoose(points[0].index)}
        onChange={({ target }) => onChoose(points[Number(target.value)].index)}
      />
      <button
        type="button"
        className="button"
        title="Give the diagram these values, and run it"
        disabled={disabled || !chosen}
        onClick={() => chosen && runPoint(head, chosen)}
      >
        <Play size={11} /> Run this point
      </button>
    </footer>
  );
}
