import { Fragment, type ReactElement, useMemo, useState } from "react";
import { Design } from "../../../engine/sweep/design.ts";
import { spreadOf } from "../../../engine/sweep/table.ts";
import type { Span } from "../plots/span.ts";
import { rounded } from "../shell/format.ts";
import { heatMapOf, histogramOf } from "./fields.ts";
import { bifurcationOf, curveOf, type Figure, overlayOf } from "./figures.ts";
import { PointBar } from "./PointBar.tsx";
import { type Pointing, SweepFigure } from "./SweepFigure.tsx";
import type { Points } from "./use-points.ts";
import { ViewBar } from "./ViewBar.tsx";
import { firstView, type Slice, sliceOf } from "./view.ts";

export function SweepCharts({ head, points }: Points): ReactElement {
  const design = useMemo(() => new Design(head.setup), [head]);
  const [view, setView] = useState(() => firstView(design, head));
  const slice = useMemo(() => sliceOf(head, design, view, points), [head, design, view, points]);
  const [chosenIndex, setChosenIndex] = useState<number>();
  const [hovered, hover] = useState<Pointing["point"]>();
  const chosen = useMemo(() => slice.points.find(({ index }) => index === chosenIndex), [slice, chosenIndex]);
  const point = hovered ?? chosen;
  const choose = (index: number): void => {
    setChosenIndex(index);
    // The keyboard goes before a mouse that rests on a chart.
    hover(undefined);
  };
  const onPoint: Pointing["onPoint"] = (at, isClick) => (isClick && at ? choose(at.index) : hover(at));
  const charts = useMemo(() => chartsOf(slice), [slice]);
  return (
    <>
      <ViewBar design={design} view={view} onChange={setView} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div className="panel-body plot-stack" key={`${view.across} ${view.up}`} tabIndex={0}>
        {charts.map(({ key, note, ...chart }) => (
          <Fragment key={key}>
            <SweepFigure {...chart} point={point} onPoint={onPoint} />
            {note && <p className="hint">{note}</p>}
          </Fragment>
        ))}
        {head.overlays.map((_, overlay) => (
          <Overlay key={overlay} {...{ slice, overlay, point, onPoint }} />
        ))}
      </div>
      <PointBar slice={slice} point={point} chosen={chosen} onChoose={choose} />
    </>
  );
}

interface Chart {
  key: string;
  make(zoom?: Span): Figure;
  isZoomable: boolean;
  note?: string;
}

function chartsOf(slice: Slice): Chart[] {
  const {
    head: { bifurcation, outcomes },
    across,
    up,
    points,
  } = slice;
  const charts = outcomes.flatMap((_, outcome): Chart[] => {
    if (up) return [{ key: `map ${outcome}`, make: () => heatMapOf(slice, up, outcome), isZoomable: false }];
    const curve: Chart = { key: `curve ${outcome}`, make: (zoom) => curveOf(slice, outcome, zoom), isZoomable: true };
    const spread = across.steps ? undefined : spreadOf(points, outcome);
    if (!spread) return [curve];
    const [mean, stdev, p5, p95] = [spread.mean, spread.stdev, spread.p5, spread.p95].map((value) => rounded(value));
    const note = `Mean ${mean}, standard deviation ${stdev}. 90 % lie between ${p5} and ${p95}.`;
    return [{ key: `histogram ${outcome}`, make: () => histogramOf(slice, outcome), isZoomable: false, note }, curve];
  });
  if (bifurcation)
    charts.unshift({ key: "impacts", make: (zoom) => bifurcationOf(slice, bifurcation, zoom), isZoomable: true });
  return charts;
}

/** Unlike the other charts, it is drawn anew for each marked point. */
function Overlay({ slice, overlay, point, onPoint }: Pointing & { slice: Slice; overlay: number }): ReactElement {
  const traced = point?.traces ? point : undefined;
  const make = useMemo(() => (zoom?: Span) => overlayOf(slice, overlay, traced, zoom), [slice, overlay, traced]);
  return <SweepFigure make={make} isZoomable onPoint={onPoint} />;
}
