import { type ReactElement, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { Curves } from "../../../../engine/optimize/mpcc/report.ts";
import type { ChartSetup } from "../../plots/chart.ts";
import { Legend } from "../../plots/Legend.tsx";
import { useChart } from "../../plots/use-chart.ts";
import { rounded } from "../../shell/format.ts";
import { type Figure, figuresOf, rowAt } from "./figures.ts";

/** One step's trajectory, with numerical time on the left. The charts share a cursor, which is a row of the curves. */
export function TwoTimes({ curves, all }: { curves: Curves; all: Curves[] }): ReactElement {
  const figures = useMemo(() => figuresOf(curves, all), [curves, all]);
  const [row, setRow] = useState<number>();
  const stops = curves.frozen.length;
  return (
    <div className="two-times">
      <p>
        <b>Numerical time</b>{" "}
        {stops > 0 ? (
          <>
            <span className="contact-mark" /> the clock stops {stops === 1 ? "once" : `${stops} times`}
          </>
        ) : (
          "the clock never stops"
        )}
      </p>
      <p>
        <b>Physical time</b>{" "}
        {stops > 0 && (
          <>
            <span className="impact-mark" />
            frozen part
          </>
        )}
        {curves !== all.at(-1) && `${stops > 0 ? "; " : ""}last step dashed`}
      </p>
      {figures.map((figure) => (
        <Chart key={`${figure.title} ${figure.time}`} figure={figure} curves={curves} row={row} onRow={setRow} />
      ))}
    </div>
  );
}

interface ChartProps {
  figure: Figure;
  curves: Curves;
  row?: number;
  onRow(row: number | undefined): void;
}

function Chart({ figure: { title, time, series, picture }, curves, row, onRow }: ChartProps): ReactElement {
  const across = time ? curves[time] : series[0].values;
  // New curves come with every step, and must not make a new chart.
  const times = useRef(across);
  const { host, chart } = useChart(
    useMemo(
      (): ChartSetup => ({ onPoint: (x) => time && onRow(rowAt(times.current, x)), onLeave: () => onRow(undefined) }),
      [time, onRow],
    ),
  );
  useLayoutEffect(() => {
    times.current = across;
    chart?.show(picture);
  }, [chart, picture, across]);
  const at = (values: number[]): number | undefined => (row === undefined ? undefined : values[row]);
  const [x, y] = [at(across), time ? undefined : at(series[1].values)];
  useLayoutEffect(() => chart?.mark(x, y), [chart, x, y]);
  const entries = series.map(({ name, values }, colour) => {
    const value = at(values);
    return { name, colour: time && colour, value, text: value === undefined ? "" : rounded(value, 3) };
  });
  return (
    <figure className={time ? "plot" : "plot is-path"} aria-label={time ? `${title} in ${time} time` : title}>
      <figcaption>
        <strong>{title}</strong>
        <Legend entries={entries} />
      </figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}
