/** Which parameters of a sweep its charts run along, and which points they show. */
import type { Design } from "../../../engine/sweep/design.ts";
import type { SweepHead, SweepPoint } from "../../../engine/sweep/result.ts";
import { inOrder } from "../../../engine/sweep/table.ts";

export interface View {
  across: number;
  /** The second axis of a heat map. Both are axes of the grid. */
  up?: number;
  /** For each other axis of the grid, the step that is shown. */
  held: number[];
}

/** A parameter as a chart lays it out. */
export interface Ruler {
  label: string;
  /** Where a point lies along it. */
  of(point: SweepPoint): number;
  /** Where each step lies, for an axis of the grid. */
  steps?: number[];
}

export interface Slice {
  head: SweepHead;
  design: Design;
  view: View;
  across: Ruler;
  up?: Ruler;
  /** In the order of the design. */
  points: SweepPoint[];
}

export function hasSteps(design: Design, axis: number): boolean {
  return (design.axes[axis].steps?.length ?? 0) > 1;
}

/** The axes with the most steps. A bifurcation diagram is read along one alone. */
export function firstView(design: Design, { bifurcation }: SweepHead): View {
  const axes = [...design.axes.keys()];
  const countOf = (axis: number): number => design.axes[axis].steps?.length ?? 0;
  const [most, second] = axes.filter((axis) => hasSteps(design, axis)).sort((a, b) => countOf(b) - countOf(a));
  const across = most ?? axes.find((axis) => countOf(axis) === 0) ?? 0;
  return { across, up: bifurcation ? undefined : second, held: axes.map(() => 0) };
}

export function heldAxes(design: Design, { across, up }: View): number[] {
  return [...design.axes.keys()].filter((axis) => axis !== across && axis !== up && hasSteps(design, axis));
}

function labelOf({ name, unit }: { name: string; unit?: string }): string {
  return unit ? `${name} in ${unit}` : name;
}

export function sliceOf(head: SweepHead, design: Design, view: View, all: SweepPoint[]): Slice {
  const held = heldAxes(design, view);
  const isShown = ({ index }: SweepPoint): boolean => {
    const steps = design.stepsAt(index);
    return held.every((axis) => steps[axis] === view.held[axis]);
  };
  const rulerOf = (axis: number): Ruler => {
    const { values, steps } = design.axes[axis];
    const isLogarithmic = values.kind.startsWith("log");
    const place = (value: number): number => (isLogarithmic ? Math.log10(value) : value);
    const label = `${isLogarithmic ? "log₁₀ of " : ""}${labelOf(head.parameters[axis])}`;
    return { label, of: (point) => place(point.values[axis]), steps: steps?.map(place) };
  };
  const points = inOrder(held.length > 0 ? all.filter(isShown) : all);
  return {
    head,
    design,
    view,
    across: rulerOf(view.across),
    up: view.up === undefined ? undefined : rulerOf(view.up),
    points,
  };
}
