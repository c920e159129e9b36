import { Plus, Search } from "lucide-react";
import { Popover } from "radix-ui";
import { type ReactElement, useState } from "react";
import type { SignalInfo } from "../../../engine/simulate/run.ts";
import { togglePlotted, usePlottedSignals } from "./store.ts";

const MOST_LISTED = 300;

export function SignalPicker({ signals }: { signals: SignalInfo[] }): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger className="button is-quiet">
        <Plus size={13} /> Signals
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="menu signal-picker" align="end" sideOffset={4} aria-label="Signals to plot">
          <Choices signals={signals} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Choices({ signals }: { signals: SignalInfo[] }): ReactElement {
  const [query, setQuery] = useState("");
  const plotted = usePlottedSignals();
  const found = signals.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  return (
    <>
      <label className="search">
        <Search size={13} />
        <input
          type="search"
          aria-label="Search signals"
          placeholder="Search signals"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
        />
      </label>
      <div className="signal-choices">
        {found.slice(0, MOST_LISTED).map(({ name, unit }) => (
          <label key={name} className="menu-item">
            <input
              type="checkbox"
              aria-label={name}
              checked={plotted.includes(name)}
              onChange={() => togglePlotted(name)}
            />
            <span>{name}</span>
            <small>{unit}</small>
          </label>
        ))}
        {found.length === 0 && <p className="hint">No recorded signal matches.</p>}
        {found.length > MOST_LISTED && <p className="hint">{found.length - MOST_LISTED} more. Search to find them.</p>}
      </div>
    </>
  );
}
