/** One uPlot chart. It draws what it is given, and reports gestures without acting on them. */
import uPlot from "uplot";
import { type Picture, paint } from "./picture.ts";
import { type Span, scaled, shifted } from "./span.ts";
import { decadeLabels, tickLabels } from "./ticks.ts";

const AXIS_WIDTH = 54;
const DECADES: uPlot.Axis = { incrs: [1, 2, 3, 5, 10, 20, 50], values: (_plot, ticks) => decadeLabels(ticks) };
const COUNTS: uPlot.Axis = { incrs: [0, 1, 2, 3, 4, 5, 6].flatMap((power) => [1, 2, 5].map((n) => n * 10 ** power)) };

export interface ChartSetup {
  /** Both axes hold the base-10 logarithm of what they are labelled with. */
  isLogarithmic?: boolean;
  /** Only the vertical axis does. */
  hasDecades?: boolean;
  /** The horizontal axis has whole numbers. */
  isCounted?: boolean;
  /** Without it the chart does not zoom. Nothing asks for the whole run. */
  onZoom?: (span: Span | undefined) => void;
  /** The mouse is at these values of the axes. */
  onPoint(x: number, y: number, isClick: boolean): void;
  onLeave?: () => void;
}

export interface Chart {
  show(picture: Picture): void;
  /** Marks a value of x with a line, or a point with a dot. */
  mark(x: number | undefined, y?: number): void;
  resize(width: number, height: number): void;
  destroy(): void;
}

export function createChart(host: HTMLElement, setup: ChartSetup, onDrawn: () => void): Chart {
  const { isLogarithmic, hasDecades, isCounted, onZoom } = setup;
  const style = getComputedStyle(host);
  const palette = (name: string): string => style.getPropertyValue(name);
  let shown: Picture = { x: [0, 1], y: [0, 1], lines: [] };
  const axis: uPlot.Axis = {
    stroke: palette("--muted"),
    // uPlot scales a font for dense screens only if its size is a whole number.
    font: `11px ${style.fontFamily}`,
    grid: { stroke: palette("--plot-grid"), width: 1 },
    ticks: { show: false },
    gap: 4,
    values: (_plot, ticks, _axis, _space, spacing) => tickLabels(ticks, spacing),
    ...(isLogarithmic && DECADES),
  };
  const plot: uPlot = new uPlot(
    {
      width: host.clientWidth,
      height: host.clientHeight,
      padding: [7, 16, 0, 0],
      legend: { show: false },
      scales: { x: { time: false, auto: false }, y: { auto: false } },
      axes: [
        { ...axis, ...(isCounted && COUNTS), size: 19, space: isLogarithmic || isCounted ? 40 : 64 },
        {
          ...axis,
          ...(hasDecades && DECADES),
          // Even a low plot needs two ticks to be read.
          space: (_plot, _axis, _min, _max, height) => Math.min(26, Math.max(11, height / 5)),
          size: (_plot, labels) => Math.max(AXIS_WIDTH, ...(labels ?? []).map(({ length }) => 6.6 * length + 8)),
        },
      ],
      // Runs have rows at different times, and a phase portrait doubles back, so the lines are no uPlot series.
      series: [{}, {}],
      cursor: {
        x: false,
        y: false,
        points: { show: false },
        drag: { x: onZoom !== undefined, y: false, setScale: false, dist: 4 },
        bind: { dblclick: () => null },
      },
      hooks: {
        draw: [(self) => paint(self, shown, palette, uPlot.pxRatio), onDrawn],
        setSelect: [
          ({ select: { left, width } }) => {
            if (width === 0) return;
            plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
            onZoom?.({ from: plot.posToVal(left, "x"), to: plot.posToVal(left + width, "x") });
          },
        ],
      },
    },
    [[], []],
    host,
  );
  listen(plot, setup, () => ({ from: shown.x[0], to: shown.x[1] }));
  const marker = plot.over.appendChild(document.createElement("div"));
  let marked: [x: number, y?: number] = [NaN];
  const placeMarker = (): void => {
    const shareOf = (value: number, [least, most]: number[]): number => (value - least) / (most - least);
    const [x, y] = marked;
    const across = shareOf(x, shown.x);
    marker.className = y === undefined ? "plot-cursor" : "plot-dot";
    marker.hidden = !(across >= 0 && across <= 1);
    marker.style.left = `${100 * across}%`;
    marker.style.top = y === undefined ? "0" : `${100 - 100 * shareOf(y, shown.y)}%`;
  };

  return {
    show(picture) {
      shown = picture;
      plot.batch(() => {
        plot.setData([picture.x, [null, null]], false);
        plot.setScale("x", { min: picture.x[0], max: picture.x[1] });
        plot.setScale("y", { min: picture.y[0], max: picture.y[1] });
        plot.redraw(false, true);
      });
      placeMarker();
    },
    mark(x = NaN, y) {
      marked = [x, y];
      placeMarker();
    },
    resize: (width, height) => plot.setSize({ width, height }),
    destroy: () => plot.destroy(),
  };
}

function listen(plot: uPlot, { onZoom, onPoint, onLeave }: ChartSetup, span: () => Span): void {
  const { over } = plot;
  const valuesAt = ({ clientX, clientY }: MouseEvent): [number, number] => {
    const { left, top } = over.getBoundingClientRect();
    return [plot.posToVal(clientX - left, "x"), plot.posToVal(clientY - top, "y")];
  };
  over.addEventListener("pointermove", (event) => onPoint(...valuesAt(event), false));
  over.addEventListener("pointerdown", (event) => onPoint(...valuesAt(event), true));
  over.addEventListener("pointerleave", () => onLeave?.());
  if (!onZoom) return;
  over.addEventListener("dblclick", () => onZoom(undefined));
  // The plain wheel is left to scroll the list of plots.
  over.addEventListener("wheel", (event) => {
    const { ctrlKey, metaKey, shiftKey, deltaX, deltaY } = event;
    if (ctrlKey || metaKey) onZoom(scaled(span(), Math.exp(deltaY / 400), valuesAt(event)[0]));
    else if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) onZoom(shifted(span(), (deltaX || deltaY) / 800));
    else return;
    event.preventDefault();
  });
}
