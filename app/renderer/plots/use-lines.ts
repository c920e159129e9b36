import { useCallback, useMemo } from "react";
import { recordedIn, type Source } from "../runs/source.ts";
import type { PlotSpec } from "./arrange.ts";
import type { Line } from "./picture.ts";
import type { Span } from "./span.ts";
import { useReading } from "./use-reading.ts";

export interface PlotProps {
  source: Source;
  overlays: Source[];
  spec: PlotSpec;
  span: Span;
}

export interface Progress {
  /** The lines are still those of another run or zoom. */
  isStale: boolean;
  failure?: string;
}

/** Gives a line for each of `names`, or one for them all. */
export type LineReader = (run: Source, names: string[]) => Promise<Omit<Line, "colour" | "overlay">[]>;

/** The shown run's lines do not wait for those of the overlays, which a slider does not change. */
export function useLines({ source, overlays, spec }: PlotProps, read: LineReader): { lines: Line[] } & Progress {
  const named = JSON.stringify(spec.signals);
  const linesOf = useCallback(
    async (run: Source, overlay: number): Promise<Line[]> => {
      const signals: string[] = JSON.parse(named);
      const names = recordedIn(run, signals);
      const lines = names.length > 0 && run.rows > 0 ? await read(run, names) : [];
      return lines.map((line, index) => ({ ...line, overlay, colour: signals.indexOf(names[index]) }));
    },
    [named, read],
  );
  const own = useReading(useCallback(() => linesOf(source, 0), [linesOf, source]));
  const behind = useReading(
    useCallback(() => Promise.all(overlays.map((run, index) => linesOf(run, index + 1))), [linesOf, overlays]),
  );
  const lines = useMemo(() => [own.value ?? [], ...(behind.value ?? [])].flat(), [own.value, behind.value]);
  return { lines, isStale: own.isStale || behind.isStale, failure: own.failure ?? behind.failure };
}
