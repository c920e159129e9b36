/** One uPlot chart. It draws what it is given, and reports gestures without acting on them. */
import uPlot from "uplot";
import type { Series } from "../../protocol/protocol.ts";
import { type Span, scaled, shifted } from "./span.ts";
import { tickLabels, valueRange } from "./ticks.ts";

const COLOURS = 6;
const AXIS_WIDTH = 54;

export interface ChartListener {
  /** Nothing asks for the whole run. */
  onZoom(span: Span | undefined): void;
  onCursor(time: number | undefined): void;
}

export interface Chart {
  show(series: Series, span: Span, impactTimes: readonly number[]): void;
  resize(width: number, height: number): void;
  destroy(): void;
}

export function seriesColour(index: number): string {
  return `--series-${index % COLOURS}`;
}

export function createChart(host: HTMLElement, seriesCount: number, listener: ChartListener): Chart {
  const style = getComputedStyle(host);
  const colour = (name: string): string => style.getPropertyValue(name);
  let shown = { span: { from: 0, to: 1 }, impactTimes: [] as readonly number[] };
  const axis: uPlot.Axis = {
    stroke: colour("--muted"),
    // uPlot scales a font for dense screens only if its size is a whole number.
    font: `11px ${style.fontFamily}`,
    grid: { stroke: colour("--plot-grid"), width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_plot, ticks, _axis, _space, spacing) => tickLabels(ticks, spacing),
  };
  const lines = Array.from({ length: seriesCount }, (_, index): uPlot.Series => {
    const dash = index < COLOURS ? undefined : [6, 3];
    return { stroke: colour(seriesColour(index)), width: 1.5, dash, points: { show: false }, pxAlign: 0 };
  });
  const plot = new uPlot(
    {
      width: host.clientWidth,
      height: host.clientHeight,
      padding: [7, 16, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, auto: false }, y: { auto: false } },
      axes: [
        { ...axis, size: 22, space: 70 },
        {
          ...axis,
          space: 26,
          size: (_plot, labels) => Math.max(AXIS_WIDTH, ...(labels ?? []).map(({ length }) => 6.6 * length + 8)),
        },
      ],
      series: [{}, ...lines],
      cursor: {
        y: false,
        points: { show: false },
        drag: { x: true, y: false, setScale: false, dist: 4 },
        bind: { dblclick: () => null },
        sync: { key: "time", filters: { pub: (type) => type === "mousemove" || type === "mouseleave" } },
      },
      hooks: {
        drawAxes: [() => drawImpacts(plot, shown.impactTimes, colour("--impact"))],
        setCursor: [({ cursor: { left = -1 } }) => listener.onCursor(left < 0 ? undefined : plot.posToVal(left, "x"))],
        setSelect: [
          ({ select: { left, width } }) => {
            if (width === 0) return;
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            listener.onZoom({ from: plot.posToVal(left, "x"), to: plot.posToVal(left + width, "x") });
          },
        ],
      },
    },
    [[], ...lines.map(() => [])],
    host,
  );

  plot.over.addEventListener("dblclick", () => listener.onZoom(undefined));
  // The plain wheel is left to scroll the list of plots.
  plot.over.addEventListener("wheel", (event) => {
    const { ctrlKey, metaKey, shiftKey, deltaX, deltaY, offsetX } = event;
    if (ctrlKey || metaKey) listener.onZoom(scaled(shown.span, Math.exp(deltaY / 400), plot.posToVal(offsetX, "x")));
    else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
      listener.onZoom(shifted(shown.span, (deltaX || deltaY) / 800));
    else return;
    event.preventDefault();
  });

  return {
    show({ time, values }, span, impactTimes) {
      shown = { span, impactTimes };
      const [min, max] = valueRange(values);
      plot.batch(() => {
        // Two rows with one time are the two sides of a jump, and the line between them is upright.
        plot.setData([time, ...values], false);
        plot.setScale("x", { min: span.from, max: span.to });
        plot.setScale("y", { min, max });
      });
    },
    resize: (width, height) => plot.setSize({ width, height }),
    destroy: () => plot.destroy(),
  };
}

/** A small triangle above the plot and a faint line through it. */
function drawImpacts(plot: uPlot, times: readonly number[], colour: string): void {
  const { ctx, bbox } = plot;
  const size = 3 * uPlot.pxRatio;
  const columns = new Set(times.map((time) => Math.round(plot.valToPos(time, "x", true))));
  ctx.save();
  ctx.fillStyle = colour;
  for (const x of columns) {
    if (x < bbox.left || x > bbox.left + bbox.width) continue;
    ctx.globalAlpha = 0.16;
    ctx.fillRect(x, bbox.top, uPlot.pxRatio, bbox.height);
    ctx.globalAlpha = 1;
    ctx.beginPath();
    ctx.moveTo(x + 0.5, bbox.top);
    ctx.lineTo(x + 0.5 - size, bbox.top - 1.7 * size);
    ctx.lineTo(x + 0.5 + size, bbox.top - 1.7 * size);
    ctx.fill();
  }
  ctx.restore();
}
