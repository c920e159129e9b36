import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactElement, useCallback, useState } from "react";
import type { RunEvent } from "../../../engine/simulate/run.ts";
import { revealBlock } from "../document/store.ts";
import type { Source } from "../runs/source.ts";
import { counted, rounded } from "../shell/format.ts";
import { IconButton } from "../shell/IconButton.tsx";
import { moveCursor, useCursor } from "./cursor.ts";
import type { Span } from "./span.ts";
import { useSpan } from "./store.ts";
import { useReading } from "./use-reading.ts";
import { timeText } from "./value-text.ts";

const PAGE = 100;
const KINDS: RunEvent["kind"][] = ["impact", "close", "open", "stick", "slip", "switch", "slide", "reset"];

/** The events of the stretch that is in view, a page at a time. */
export function EventTable({ source }: { source: Source }): ReactElement {
  const span = useSpan(source.stop);
  const [kind, setKind] = useState<RunEvent["kind"] | "">("");
  const view = JSON.stringify([source.id, span, kind]);
  const [turned, setTurned] = useState({ view, offset: 0 });
  const offset = turned.view === view ? turned.offset : 0;
  const { value, failure } = useReading(
    useCallback(async () => {
      const filter = { ...span, ...(kind ? { kinds: [kind] } : {}) };
      const [events, count] = await Promise.all([source.readEvents(filter, PAGE, offset), source.countEvents(filter)]);
      return { count, rows: events.map((event, index) => ({ event, number: offset + index })) };
    }, [source, span, kind, offset]),
  );
  const { count = 0, rows = [] } = value ?? {};
  const turn = (pages: number): void => setTurned({ view, offset: offset + pages * PAGE });
  return (
    <>
      <div className="details-tools">
        <span role="status">
          {count > PAGE && `${offset + 1}–${Math.min(count, offset + PAGE)} of `}
          {value && counted(count, "event")}
        </span>
        {count > PAGE && (
          <IconButton label="Earlier events" Icon={ChevronLeft} disabled={offset === 0} onClick={() => turn(-1)} />
        )}
        {count > PAGE && (
          <IconButton
            label="Later events"
            Icon={ChevronRight}
            disabled={offset + PAGE >= count}
            onClick={() => turn(1)}
          />
        )}
        <select aria-label="Kind of event" value={kind} onChange={({ target }) => setKind(target.value as typeof kind)}>
          <option value="">all kinds</option>
          {KINDS.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      </div>
      {failure && <p className="hint is-error">{failure}</p>}
      <table className="figures" aria-label="Events">
        <thead>
          <tr>
            <th scope="col">Block</th>
            <th scope="col" className="is-text">
              Event
            </th>
            <th scope="col">Time (s)</th>
            <th scope="col">Impulse (N·s)</th>
            <th scope="col">Speed (m/s)</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ event, number }) => (
            <EventRow key={number} event={event} span={span} />
          ))}
        </tbody>
      </table>
    </>
  );
}

function EventRow({
  event: { t, block, name, kind, impulse, speed },
  span,
}: {
  event: RunEvent;
  span: Span;
}): ReactElement {
  const isAtCursor = useCursor(({ time }) => time === t);
  return (
    <tr className={isAtCursor ? "is-current" : undefined}>
      <th scope="row">
        <button type="button" className="event-block" title="Show the block" onClick={() => revealBlock(block)}>
          {block}
          {name && <small> {name}</small>}
        </button>
      </th>
      <td className="is-text">{kind}</td>
      <td>
        <button type="button" title="Move the cursor here" onClick={() => moveCursor(t)}>
          {timeText(t, span, 7)}
        </button>
      </td>
      <td>{impulse !== undefined && rounded(impulse)}</td>
      <td>{speed !== undefined && rounded(speed)}</td>
    </tr>
  );
}
