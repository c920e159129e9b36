import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { useTheme } from "../shell/theme.ts";
import { type Chart, type ChartSetup, createChart } from "./chart.ts";

interface Charted {
  host: RefObject<HTMLDivElement | null>;
  chart?: Chart;
  /** The host's width in device pixels, or 0 until it is known. */
  pixels: number;
}

/** A chart that fills its host. The figure around it counts its redraws in `data-drawn`. */
export function useChart(setup: ChartSetup): Charted {
  const host = useRef<HTMLDivElement>(null);
  const [chart, setChart] = useState<Chart>();
  const [pixels, setPixels] = useState(0);
  const theme = useTheme((state) => state.shown);
  // A chart reads the theme's colours when it is made.
  useLayoutEffect(() => {
    const element = host.current;
    const figure = element?.closest("figure");
    if (!element || !figure) return;
    const made = createChart(element, setup, () => {
      figure.dataset.drawn = String(Number(figure.dataset.drawn ?? 0) + 1);
    });
    const measure = (): void => setPixels(Math.ceil(element.clientWidth * devicePixelRatio));
    const observer = new ResizeObserver(() => {
      made.resize(element.clientWidth, element.clientHeight);
      measure();
    });
    observer.observe(element);
    measure();
    setChart(made);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [setup, theme]);
  return { host, chart, pixels };
}
