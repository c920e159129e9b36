import { type ReactElement, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { SweepPoint } from "../../../engine/sweep/result.ts";
import type { ChartSetup } from "../plots/chart.ts";
import type { Span } from "../plots/span.ts";
import { useChart } from "../plots/use-chart.ts";
import { rounded } from "../shell/format.ts";
import type { Figure } from "./figures.ts";
import { RAMP_GRADIENT, type Range } from "./ink.ts";

export interface Pointing {
  /** The point that is marked. */
  point?: SweepPoint;
  onPoint(point: SweepPoint | undefined, isClick: boolean): void;
}

interface Props extends Pointing {
  make(zoom?: Span): Figure;
  isZoomable: boolean;
}

export function SweepFigure({ make, isZoomable, point, onPoint }: Props): ReactElement {
  const [zoom, setZoom] = useState<Span>();
  const figure = useMemo(() => make(zoom), [make, zoom]);
  const { name, unit, kind, axes, picture, marks, scale, place } = figure;
  // A new setup would make a new chart, and end a drag with each batch of points.
  const latest = useRef({ figure, onPoint });
  latest.current = { figure, onPoint };
  const { host, chart } = useChart(
    useMemo(
      (): ChartSetup => ({
        onZoom: isZoomable ? setZoom : undefined,
        onPoint: (x, y, isClick) => latest.current.onPoint(latest.current.figure.pick?.(x, y), isClick),
        onLeave: () => latest.current.onPoint(undefined, false),
      }),
      [isZoomable],
    ),
  );
  useLayoutEffect(() => chart?.show(picture), [chart, picture]);
  const [markX, markY] = (point && place?.(point)) ?? [];
  useLayoutEffect(() => chart?.mark(markX, markY), [chart, markX, markY]);
  return (
    <figure className="plot" data-kind={kind} aria-label={`${name}: ${kind}`} data-rows={marks}>
      <figcaption>
        <strong title={name}>{name}</strong>
        {unit && <span className="plot-unit">{unit}</span>}
        <small title={isZoomable ? "Drag to zoom, and double-click to see all" : axes}>{axes}</small>
        {scale && scale.range[0] <= scale.range[1] && (
          <span className="sweep-scale" title={scale.label}>
            {scale.label && <span>{scale.label}:</span>}
            <data>{endOf(scale.range, 0)}</data>
            <i style={{ background: RAMP_GRADIENT }} />
            <data>{endOf(scale.range, 1)}</data>
          </span>
        )}
      </figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}

/** With the digits that tell the two ends apart, and none of the noise around zero. */
function endOf(range: Range, end: number): string {
  const size = Math.abs(range[end]) / (range[1] - range[0] || Math.abs(range[end]) || 1);
  return size < 1e-6 ? "0" : rounded(range[end], 3 + Math.max(0, Math.floor(Math.log10(size))));
}
