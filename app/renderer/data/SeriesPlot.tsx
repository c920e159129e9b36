import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import type { Params } from "../../../engine/block.ts";
import type { DataPreview } from "../../../engine/data/preview.ts";
import type { ChartSetup } from "../plots/chart.ts";
import type { Picture } from "../plots/picture.ts";
import { valueRange } from "../plots/ticks.ts";
import { useChart } from "../plots/use-chart.ts";
import { changeImport } from "./store.ts";

type Series = NonNullable<DataPreview["series"]>;

const CROSS = 3.5;

/** What the model will get, in front of all that the file has. Dragging across it sets the time window. */
export function SeriesPlot({ params, series }: { params: Params; series: Series }): ReactElement {
  const zero = useRef(0);
  zero.current = series.zero;
  const { host, chart } = useChart(
    useMemo(
      (): ChartSetup => ({
        onPoint: () => undefined,
        onZoom(span) {
          const digits = span ? Math.min(15, Math.max(0, 2 - Math.floor(Math.log10(span.to - span.from)))) : 0;
          const [from, to] = span
            ? [span.from, span.to].map((time) => Number((time + zero.current).toFixed(digits)))
            : [];
          changeImport({ from, to });
        },
      }),
      [],
    ),
  );
  useLayoutEffect(() => chart?.show(pictureOf(series)), [chart, series]);
  return (
    <figure className="plot import-plot" aria-label="Preview of the values" data-rows={series.rowCount}>
      <figcaption>
        <strong>{typeof params.column === "string" ? params.column : `Column ${params.column ?? 2}`}</strong>
        {series.unit && <span className="plot-unit">in {series.unit}</span>}
        <small>against time in s. Drag to set the window; double-click for all.</small>
      </figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}

function pictureOf({ all, kept, removed }: Series): Picture {
  const [first, last] = [all.x[0], all.x[all.x.length - 1]];
  return {
    x: last > first ? [first, last] : [first - 1, last + 1],
    y: valueRange([all.y, kept.y]),
    lines: [],
    draw({ ctx, across, up, palette, ratio }) {
      const stroke = (colour: string, width: number, trace: () => void): void => {
        ctx.strokeStyle = palette(colour);
        ctx.lineWidth = width * ratio;
        ctx.beginPath();
        trace();
        ctx.stroke();
      };
      const line = ({ x, y }: Series["all"]): void => {
        for (const [row, time] of x.entries()) ctx.lineTo(across(time), up(y[row]));
      };
      ctx.globalAlpha = 0.5;
      stroke("--muted", 1, () => line(all));
      ctx.globalAlpha = 1;
      stroke("--series-0", 1.5, () => line(kept));
      stroke("--error", 1.5, () => {
        for (const [row, time] of removed.x.entries()) {
          for (const slant of [CROSS * ratio, -CROSS * ratio]) {
            ctx.moveTo(across(time) - CROSS * ratio, up(removed.y[row]) - slant);
            ctx.lineTo(across(time) + CROSS * ratio, up(removed.y[row]) + slant);
          }
        }
      });
    },
  };
}
