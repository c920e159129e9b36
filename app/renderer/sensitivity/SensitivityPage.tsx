import { Crosshair, LoaderCircle } from "lucide-react";
import { type ReactElement, useMemo } from "react";
import { DockFrame } from "../dock/DockFrame.tsx";
import { Field } from "../inspector/Field.tsx";
import { commaFault, plainNumber } from "../inspector/value-text.ts";
import { signalsIn } from "../plots/arrange.ts";
import { useCursor } from "../plots/cursor.ts";
import { useSpecs } from "../plots/use-specs.ts";
import { Remarks } from "../problems/Remarks.tsx";
import { type Source, useSource } from "../runs/source.ts";
import { rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { RankingTable } from "./RankingTable.tsx";
import { useSubject } from "./store.ts";
import { useRanking } from "./use-ranking.ts";
import "./sensitivity.css";

export function SensitivityPage(): ReactElement {
  const source = useSource();
  const isReady = source !== undefined && !source.isRunning && source.signals.length > 0;
  return (
    <DockFrame title="Sensitivities" note={isReady ? `of ${source.title}` : undefined}>
      {isReady ? (
        <Sensitivities source={source} />
      ) : (
        <div className="empty-state">
          <p>
            {source?.isRunning
              ? "Computed when the run ends."
              : "Run the diagram. Its parameters are then ranked here by their effect on any signal."}
          </p>
        </div>
      )}
    </DockFrame>
  );
}

function Sensitivities({ source }: { source: Source }): ReactElement {
  const { diagram, signals, reached } = source;
  const subject = useSubject();
  const plotted = signalsIn(useSpecs(source));
  const names = useMemo(() => signals.map(({ name }) => name), [signals]);
  const signal = [subject.signal, ...plotted].find((name) => name !== undefined && names.includes(name)) ?? names[0];
  const time = Math.min(subject.time ?? reached, reached);
  const asked = useMemo(() => ({ diagram, signal, time }), [diagram, signal, time]);
  const { query, ranking, failure } = useRanking(asked);
  const isBusy = query !== asked;
  const unit = signals.find(({ name }) => name === query?.signal)?.unit;

  function commitTime(text: string): string | undefined {
    const typed = plainNumber(text);
    if (text.trim() !== "" && !(typed !== undefined && typed >= 0 && typed <= reached))
      return commaFault(text) ?? `Give a time from 0 to ${rounded(reached)} s.`;
    useSubject.setState({ time: typed });
    return undefined;
  }

  return (
    <>
      <div className="sensitivity-subject">
        <Field
          id="sensitivity:signal"
          name="Signal to differentiate"
          text={signal}
          choices={names}
          onCommit={(name) => void useSubject.setState({ signal: name })}
        />
        <span>at</span>
        <Field
          id="sensitivity:time"
          name="Time of the derivatives"
          text={String(time)}
          unit="s"
          onCommit={commitTime}
        />
        <CursorButton />
        <span role="status">
          {isBusy && <LoaderCircle size={13} className="is-spinning" role="img" aria-label="Computing" />}
          {!isBusy && ranking && `is ${rounded(ranking.value)} ${unit ?? ""}`}
        </span>
      </div>
      <div className="panel-body sensitivity" aria-busy={isBusy}>
        {failure && <p className="hint is-error">{failure}</p>}
        {ranking && <Remarks diagnostics={ranking.diagnostics} />}
        {ranking && <RankingTable influences={ranking.influences} unit={unit} />}
      </div>
    </>
  );
}

function CursorButton(): ReactElement {
  const hasCursor = useCursor(({ time }) => time !== undefined);
  const take = (): void =>
    useSubject.setState({ time: Math.max(0, Number(useCursor.getState().time?.toPrecision(6))) });
  return (
    <IconButton label="Take the time of the plots’ cursor" Icon={Crosshair} disabled={!hasCursor} onClick={take} />
  );
}
