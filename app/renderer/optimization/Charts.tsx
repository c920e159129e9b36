import { type ReactElement, useLayoutEffect, useMemo, useState } from "react";
import type { OptimizationRecord } from "../../protocol/protocol.ts";
import type { ChartSetup } from "../plots/chart.ts";
import type { Picture } from "../plots/picture.ts";
import { useChart } from "../plots/use-chart.ts";
import { rounded } from "../shell/format.ts";
import { historyOf, LEAST_DECADE, staircaseOf } from "./pictures.ts";

const MOST_CONTROLS = 12;

type Kind = "cost" | "infeasibility" | "control";

export function Charts({ record }: { record: OptimizationRecord }): ReactElement {
  const charts = useMemo(() => {
    const { iterations, initial, best } = record;
    const decadeOf = ({ infeasibility }: { infeasibility: number }): number =>
      Math.max(LEAST_DECADE, Math.log10(infeasibility));
    const all: FigureProps[] = [{ kind: "cost", title: "Cost", picture: historyOf(iterations, ({ cost }) => cost, 2) }];
    if (iterations.some(({ infeasibility }) => infeasibility > 0)) {
      const picture = historyOf(iterations, decadeOf, 1);
      const y: Picture["y"] = [Math.floor(picture.y[0]), Math.ceil(picture.y[1])];
      all.push({ kind: "infeasibility", title: "Infeasibility", picture: { ...picture, y } });
    }
    for (const [title, schedule] of Object.entries(best?.controls ?? {}).slice(0, MOST_CONTROLS)) {
      const start = initial && Object.hasOwn(initial.controls, title) ? [initial.controls[title]] : [];
      all.push({ kind: "control", title, picture: staircaseOf([schedule, ...start]) });
    }
    return all;
  }, [record]);
  const more = Object.keys(record.best?.controls ?? {}).length - MOST_CONTROLS;
  return (
    <div className="optimization-charts">
      {charts.map((chart) => (
        <Figure key={`${chart.kind} ${chart.title}`} {...chart} />
      ))}
      {more > 0 && <p className="hint">And {more} more controls. Click a wire to plot it.</p>}
    </div>
  );
}

interface FigureProps {
  kind: Kind;
  title: string;
  picture: Picture;
}

/** The caption reads the value under the mouse, or else a history's last. */
function Figure({ kind, title, picture }: FigureProps): ReactElement {
  const [pointed, setPointed] = useState<number>();
  const { host, chart } = useChart(
    useMemo(
      (): ChartSetup => ({
        isCounted: kind !== "control",
        hasDecades: kind === "infeasibility",
        onPoint: (x) => setPointed(x),
        onLeave: () => setPointed(undefined),
      }),
      [kind],
    ),
  );
  useLayoutEffect(() => chart?.show(picture), [chart, picture]);
  useLayoutEffect(() => chart?.mark(pointed), [chart, pointed]);
  const [{ x, y }] = picture.lines;
  const isControl = kind === "control";
  const at = x.findLastIndex((value) => value <= (pointed ?? Infinity) + (isControl ? 0 : 0.5));
  const decades = (value: number): string => (value > LEAST_DECADE ? rounded(10 ** value, 2) : "≈ 0");
  const reading = at < 0 ? "" : kind === "infeasibility" ? decades(y[at]) : rounded(y[at]);
  return (
    <figure
      className={`plot is-${kind}`}
      aria-label={isControl ? `Control ${title}` : `${title} by iteration`}
      data-rows={x.length}
    >
      <figcaption>
        <strong>{title}</strong>
        <data>{isControl && pointed === undefined ? "" : reading}</data>
        <small>{isControl ? "against time in s; initial dashed" : kind === "cost" && "by iteration"}</small>
      </figcaption>
      <div className="plot-area" ref={host} />
    </figure>
  );
}
