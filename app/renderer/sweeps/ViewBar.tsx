import type { ReactElement } from "react";
import type { Design } from "../../../engine/sweep/design.ts";
import { rounded } from "../shell/format.ts";
import { hasSteps, heldAxes, type View } from "./view.ts";

const NONE = -1;

interface Props {
  design: Design;
  view: View;
  onChange(view: View): void;
}

export function ViewBar({ design, view, onChange }: Props): ReactElement | null {
  const { axes } = design;
  const { across, up, held } = view;
  if (axes.length < 2) return null;
  const option = (axis: number): ReactElement => (
    <option key={axis} value={axis}>
      {axes[axis].name}
    </option>
  );
  const others = [...axes.keys()].filter(
    (axis) => axis !== across && hasSteps(design, axis) && hasSteps(design, across),
  );
  const turn = (axis: number): void =>
    onChange({ held, across: axis, up: !hasSteps(design, axis) ? undefined : axis === up ? across : up });
  return (
    <div className="sweep-view">
      <label>
        Across
        <select value={across} onChange={({ target }) => turn(Number(target.value))}>
          {[...axes.keys()].map(option)}
        </select>
      </label>
      {others.length > 0 && (
        <label>
          Up
          <select
            value={up ?? NONE}
            onChange={({ target }) =>
              onChange({ ...view, up: Number(target.value) === NONE ? undefined : Number(target.value) })
            }
          >
            <option value={NONE}>the outcome</option>
            {others.map(option)}
          </select>
        </label>
      )}
      {heldAxes(design, view).map((axis) => {
        const { name, steps = [] } = axes[axis];
        const value = rounded(steps[held[axis]], 6);
        return (
          <label key={axis}>
            {name}
            <input
              type="range"
              min={0}
              max={steps.length - 1}
              value={held[axis]}
              aria-valuetext={value}
              onChange={({ target }) => onChange({ ...view, held: held.with(axis, Number(target.value)) })}
            />
            <data>{value}</data>
          </label>
        );
      })}
    </div>
  );
}
