import { type ReactElement, useMemo } from "react";
import type { Source } from "../runs/source.ts";
import { counted } from "../shell/format.ts";
import { contactsAmong } from "./contacts.ts";
import { useCursor } from "./cursor.ts";
import type { Span } from "./span.ts";
import { usePlots } from "./store.ts";
import { MOST_CONTACTS, MOST_MARKS } from "./use-marks.ts";
import { timeText } from "./value-text.ts";

const ALL = "*";

interface Props {
  source: Source;
  span: Span;
  impactCount: number;
}

/** The key to the marks, and the time at the cursor. */
export function TimeFooter({ source: { signals }, span, impactCount }: Props): ReactElement {
  const contacts = useMemo(() => contactsAmong(signals), [signals]);
  const shaded = usePlots((state) => state.shaded);
  const isKnown = shaded === "" || contacts.some(({ name }) => name === shaded);
  const any = contacts.length > MOST_CONTACTS ? `any of the first ${MOST_CONTACTS}` : "any contact";
  return (
    <footer className="plot-footer">
      <span>
        {impactCount > 0 && <i className="impact-mark" />}
        {impactCount > 0 && counted(impactCount, "impact")}
        {impactCount > MOST_MARKS && ", marked on zooming in"}
      </span>
      <CursorTime span={span} />
      {contacts.length === 0 ? (
        <span>Drag to zoom</span>
      ) : (
        <span>
          <i className="contact-mark" />
          <select
            aria-label="Contact to shade"
            value={isKnown ? shaded : ALL}
            onChange={({ target: { value } }) => usePlots.setState({ shaded: value === ALL ? undefined : value })}
          >
            <option value={ALL}>{contacts.length > 1 ? any : contacts[0].label} closed</option>
            {contacts.length > 1 &&
              contacts.map(({ name, label }) => (
                <option key={name} value={name}>
                  {label} closed
                </option>
              ))}
            <option value="">no shading</option>
          </select>
        </span>
      )}
    </footer>
  );
}

function CursorTime({ span }: { span: Span }): ReactElement {
  const time = useCursor((cursor) => cursor.time);
  return (
    <output aria-label="Time at the cursor" aria-live="off">
      {time === undefined ? "time in s" : `t = ${timeText(time, span)} s`}
    </output>
  );
}
