import { type ReactElement, type ReactNode, useLayoutEffect, useMemo, useState } from "react";
import type { Comparison, Fit } from "../../../engine/estimate/result.ts";
import { revealBlock } from "../document/store.ts";
import type { ChartSetup } from "../plots/chart.ts";
import type { Picture } from "../plots/picture.ts";
import type { Span } from "../plots/span.ts";
import { useChart } from "../plots/use-chart.ts";
import { rounded } from "../shell/format.ts";
import { comparisonPictures, convergencePicture } from "./pictures.ts";

const BY_EVALUATION: ChartSetup = { isCounted: true, hasDecades: true, onPoint: () => undefined };

interface FigureProps {
  label: string;
  kind: string;
  setup: ChartSetup;
  picture: Picture;
  marked?: number;
  children: ReactNode;
}

function Figure({ label, kind, setup, picture, marked, children }: FigureProps): ReactElement {
  const { host, chart } = useChart(setup);
  useLayoutEffect(() => {
    chart?.show(picture);
  }, [chart, picture]);
  useLayoutEffect(() => {
    chart?.mark(marked);
  }, [chart, marked]);
  return (
    <figure className={`plot is-${kind}`} aria-label={label} data-rows={picture.lines.at(-1)?.x.length}>
      <figcaption>{children}</figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}

export function Convergence({ fit }: { fit: Fit }): ReactElement {
  const picture = useMemo(() => convergencePicture(fit), [fit]);
  return (
    <Figure label="Cost by evaluation" kind="convergence" setup={BY_EVALUATION} picture={picture}>
      <strong>Cost</strong>
      <data>{rounded(fit.history.at(-1)?.cost ?? fit.residual)}</data>
      <small>by evaluation</small>
    </Figure>
  );
}

/** The two charts zoom together, and their captions read the row under the mouse. */
export function ComparisonCharts({ comparison }: { comparison: Comparison }): ReactElement {
  const { block, experiment, unit = "", rms, time, measured, differences } = comparison;
  const [zoom, setZoom] = useState<Span>();
  const [pointed, setPointed] = useState<number>();
  const setup = useMemo(
    (): ChartSetup => ({ onZoom: setZoom, onPoint: (t) => setPointed(t), onLeave: () => setPointed(undefined) }),
    [],
  );
  const pictures = useMemo(() => comparisonPictures(comparison, zoom), [comparison, zoom]);
  const distance = (at: number): number => Math.abs(time[at] - (pointed ?? 0));
  const row =
    pointed === undefined || time.length === 0
      ? undefined
      : time.reduce((nearest, _, at) => (distance(at) < distance(nearest) ? at : nearest), 0);
  const shared = { setup, marked: row === undefined ? undefined : time[row] };
  return (
    <div className="fit-comparison">
      <Figure label={`Fit to ${block}`} kind="fit" picture={pictures.fit} {...shared}>
        <strong>
          <button type="button" title={block} onClick={() => revealBlock(block)}>
            {block}
          </button>
        </strong>
        {experiment && <span className="plot-unit">{experiment}</span>}
        {unit && <span className="plot-unit">{unit}</span>}
        <span className="key is-measured">{row === undefined ? "measured" : rounded(measured[row])}</span>
        <span className="key">{row === undefined ? "fit" : rounded(measured[row] + differences[row])}</span>
        <span className="key is-initial">start</span>
      </Figure>
      <Figure label={`Residuals of ${block}`} kind="residuals" picture={pictures.differences} {...shared}>
        <strong>Residuals</strong>
        <data>
          {row === undefined
            ? `rms ${rounded(rms, 3)} ${unit}`
            : `${rounded(differences[row], 3)} at ${rounded(time[row])} s`}
        </data>
        <small>fit − measured, against time in s</small>
      </Figure>
    </div>
  );
}
