import { AudioLines, Pin, X } from "lucide-react";
import type { ReactElement, ReactNode, RefObject } from "react";
import { IconButton } from "../shell/IconButton.tsx";
import { type PlotSpec, withoutSignals, withSignals } from "./arrange.ts";
import { changePlots, probe } from "./store.ts";
import type { Progress } from "./use-lines.ts";

const NOUNS = { time: "Plot", phase: "Phase portrait", spectrum: "Spectrum" };

interface Props extends Progress {
  spec: PlotSpec;
  host: RefObject<HTMLDivElement | null>;
  /** How many points the shown run has in it. */
  rows: number;
  /** Said in the corner of the axes. */
  note?: string;
  /** The legend. */
  children: ReactNode;
}

export function PlotFrame({ spec, host, rows, note, isStale, failure, children }: Props): ReactElement {
  const { kind, signals, scope, isProbe, units } = spec;
  const title = isProbe ? "Probe" : kind === "time" ? scope : NOUNS[kind];
  const keep = (): void => {
    changePlots((plots) => withSignals(plots, kind, signals));
    probe(undefined);
  };
  const close = (): void => (isProbe ? probe(undefined) : changePlots((plots) => withoutSignals(plots, kind, signals)));
  return (
    <figure
      className={`plot is-${kind}`}
      aria-label={`${NOUNS[kind]} of ${signals.join(", ")}`}
      aria-busy={isStale}
      data-rows={rows}
    >
      <figcaption>
        {title !== undefined && <strong className={isProbe ? "is-probe" : undefined}>{title}</strong>}
        {kind !== "phase" && units[0] && <span className="plot-unit">{units[0]}</span>}
        {children}
        {kind === "time" && (
          <IconButton
            label="Show the spectrum"
            Icon={AudioLines}
            onClick={() => changePlots((plots) => withSignals(plots, "spectrum", signals))}
          />
        )}
        {isProbe && <IconButton label="Keep this plot" Icon={Pin} onClick={keep} />}
        {scope === undefined && <IconButton label="Close this plot" Icon={X} onClick={close} />}
      </figcaption>
      <div className="plot-area" ref={host}>
        {note && <p className="plot-note">{note}</p>}
      </div>
      {failure && <p className="plot-failure is-error">{failure}</p>}
    </figure>
  );
}
