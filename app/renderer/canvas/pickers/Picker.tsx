import { Command } from "cmdk";
import { Search } from "lucide-react";
import { type KeyboardEvent, type ReactElement, type ReactNode, useState } from "react";
import { flushSync } from "react-dom";
import type { Point } from "../geometry.ts";
import { showPopup } from "../store.ts";
import "./picker.css";

export interface Choice {
  id: string;
  title: string;
  /** Muted, after the title. */
  detail?: string;
  /** At the right edge. */
  keys?: string;
  icon?: ReactNode;
  isDisabled?: boolean;
  choose: () => unknown;
}

interface Props {
  label: string;
  choicesFor: (query: string) => Choice[];
  /** What is said when there are none. */
  empty: string;
  query?: string;
  /** A point of the window to open beside. */
  at?: Point;
}

const MOST_SHOWN = 120;
/** In pixels, as picker.css sets them for a picker beside a point. */
const SIZE = { width: 300, height: 320 };

/** A list that is narrowed by typing. It closes on a choice, on Escape, and when it loses the focus. */
export function Picker({ label, choicesFor, empty, query: typed = "", at }: Props): ReactElement {
  const [query, setQuery] = useState(typed);
  const [opener] = useState(() => document.activeElement);
  const choices = choicesFor(query);

  function close(): void {
    flushSync(() => showPopup(undefined));
    if (!at && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape" && event.key !== "Tab") return;
    event.preventDefault();
    close();
  }

  const place = at && {
    left: Math.max(8, Math.min(at.x + 8, innerWidth - SIZE.width - 8)),
    top: Math.max(8, Math.min(at.y + 8, innerHeight - SIZE.height - 8)),
  };
  return (
    <div className={`picker${at ? " is-beside" : ""}`} style={place} role="dialog" aria-label={label}>
      <Command
        label={label}
        shouldFilter={false}
        loop
        vimBindings={false}
        onKeyDown={onKeyDown}
        onMouseDown={keepFocus}
      >
        <div className="picker-search">
          <Search size={14} />
          <Command.Input
            ref={takeFocus}
            placeholder={label}
            value={query}
            onValueChange={setQuery}
            onBlur={closeIfLeft}
          />
        </div>
        <Command.List label={label} hidden={choices.length === 0}>
          {choices.slice(0, MOST_SHOWN).map(({ id, title, detail, keys, icon, isDisabled, choose }) => (
            <Command.Item
              key={id}
              value={id}
              disabled={isDisabled}
              onSelect={() => {
                close();
                choose();
              }}
            >
              {icon}
              <span>{title}</span>
              {detail && <small>{detail}</small>}
              {keys && <kbd>{keys}</kbd>}
            </Command.Item>
          ))}
        </Command.List>
        {choices.length === 0 && <p className="hint">{empty}</p>}
        {choices.length > MOST_SHOWN && (
          <p className="hint">{choices.length - MOST_SHOWN} more. Type to narrow the list.</p>
        )}
      </Command>
    </div>
  );
}

function takeFocus(input: HTMLInputElement | null): void {
  if (!input || document.activeElement === input) return;
  input.focus({ preventScroll: true });
  input.setSelectionRange(input.value.length, input.value.length);
}

function keepFocus(event: { target: EventTarget; preventDefault(): void }): void {
  if (!(event.target instanceof HTMLInputElement)) event.preventDefault();
}

/** Switching to another program is not leaving. */
function closeIfLeft(): void {
  if (document.hasFocus()) showPopup(undefined);
}
