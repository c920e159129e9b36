import { Plus, Search } from "lucide-react";
import { Popover, ToggleGroup } from "radix-ui";
import { type ReactElement, useState } from "react";
import { PLOT_KINDS, type PlotLayout } from "../../../engine/diagram/diagram.ts";
import type { SignalInfo } from "../../../engine/simulate/run.ts";
import { withSignals } from "./arrange.ts";
import { changePlots, togglePlotted, usePlottedSignals } from "./store.ts";

const MOST_LISTED = 300;
const TITLES = { time: "Time", phase: "Phase portrait", spectrum: "Spectrum" };

export function SignalPicker({ signals }: { signals: SignalInfo[] }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Popover.Root open={isOpen} onOpenChange={setOpen}>
      <Popover.Trigger className="button is-quiet">
        <Plus size={13} /> Signals
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="menu signal-picker" align="end" sideOffset={4} aria-label="Signals to plot">
          <Choices signals={signals} onDone={() => setOpen(false)} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function Choices({ signals, onDone }: { signals: SignalInfo[]; onDone: () => void }): ReactElement {
  const [query, setQuery] = useState("");
  const [kind, setKind] = useState<PlotLayout["kind"]>("time");
  const [across, setAcross] = useState<string>();
  const plotted = usePlottedSignals(kind);
  const found = signals.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  const choose = (name: string): void => {
    if (kind !== "phase") togglePlotted(name, kind);
    else if (across === undefined || across === name) setAcross(across === name ? undefined : name);
    else {
      changePlots((plots) => withSignals(plots, kind, [across, name]));
      onDone();
    }
  };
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
      <ToggleGroup.Root
        type="single"
        className="plot-kinds"
        aria-label="Kind of plot"
        value={kind}
        onValueChange={(value: PlotLayout["kind"] | "") => value && setKind(value)}
      >
        {PLOT_KINDS.map((choice) => (
          <ToggleGroup.Item key={choice} value={choice}>
            {TITLES[choice]}
          </ToggleGroup.Item>
        ))}
      </ToggleGroup.Root>
      {kind === "phase" && (
        <p className="hint" role="status">
          {across === undefined ? "Choose the horizontal axis." : "Now choose the vertical axis."}
        </p>
      )}
      <div className="signal-choices">
        {found.slice(0, MOST_LISTED).map(({ name, unit }) => (
          <label key={name} className="menu-item">
            <input
              type="checkbox"
              aria-label={name}
              checked={kind === "phase" ? name === across : plotted.includes(name)}
              onChange={() => choose(name)}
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
