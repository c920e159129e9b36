import { type ReactElement, useLayoutEffect, useMemo } from "react";
import type { SequenceNode } from "../../../../engine/optimize/dmoc/tree.ts";
import type { ChartSetup } from "../../plots/chart.ts";
import { hoverCursor, moveCursor, useCursor } from "../../plots/cursor.ts";
import { Legend } from "../../plots/Legend.tsx";
import type { Line, Picture } from "../../plots/picture.ts";
import { valueRange } from "../../plots/ticks.ts";
import { useChart } from "../../plots/use-chart.ts";
import { staircaseOf } from "../pictures.ts";

/** As many as have a colour of their own. */
const MOST_LINES = 6;
const SETUP: ChartSetup = { onPoint: (time, _value, isClick) => (isClick ? moveCursor : hoverCursor)(time) };

type Curve = Pick<Line, "x" | "y"> & { name: string };

interface FigureProps {
  title: string;
  names: string[];
  picture: Picture;
}

function figuresOf({ plan, trace, impactTimes = [] }: SequenceNode): FigureProps[] {
  if (!plan || !trace) return [];
  const figure = (title: string, all: Curve[]): FigureProps => {
    const lines = all.slice(0, MOST_LINES).map(({ x, y }, colour) => ({ x, y, colour, overlay: 0 }));
    const marks = { impacts: impactTimes, phases: [] };
    const picture: Picture = { x: [0, plan.horizon], y: valueRange(lines.map(({ y }) => y)), lines, marks };
    return { title, names: all.map(({ name }) => name), picture };
  };
  const x = new Float64Array(trace.time);
  const ofCoordinates = (field: "position" | "momentum"): Curve[] =>
    trace.coordinates.map((coordinate) => ({ name: coordinate.name, x, y: new Float64Array(coordinate[field]) }));
  const controls = Object.entries(plan.controls).map(([name, schedule]) => ({
    name,
    ...staircaseOf([schedule]).lines[0],
  }));
  return [
    figure("Positions", ofCoordinates("position")),
    figure("Momenta", ofCoordinates("momentum")),
    ...(controls.length > 0 ? [figure(controls.length > 1 ? "Forces" : "Force", controls)] : []),
  ];
}

/** They share their cursor with the plots and the animation. */
export function MotionCharts({ node }: { node: SequenceNode }): ReactElement {
  const figures = useMemo(() => figuresOf(node), [node]);
  return (
    <div className="motion-charts">
      {figures.map((figure) => (
        <Figure key={figure.title} {...figure} />
      ))}
    </div>
  );
}

function Figure({ title, names, picture }: FigureProps): ReactElement {
  const { host, chart } = useChart(SETUP);
  useLayoutEffect(() => chart?.show(picture), [chart, picture]);
  useLayoutEffect(() => useCursor.subscribe(({ time }) => chart?.mark(time)), [chart]);
  const more = names.length - MOST_LINES;
  return (
    <figure className="plot" aria-label={`${title} of the sequence`}>
      <figcaption>
        <strong>{title}</strong>
        <Legend entries={names.slice(0, MOST_LINES).map((name, colour) => ({ name, colour }))} />
        {more > 0 && <small>and {more} more</small>}
      </figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}
