import { Search, X } from "lucide-react";
import { Tabs } from "radix-ui";
import { type DragEvent, type KeyboardEvent, type ReactElement, useEffect, useMemo, useState } from "react";
import { insertBlock } from "../canvas/insert.ts";
import { messageOf } from "../connection/client.ts";
import { useDocument } from "../document/store.ts";
import { toast } from "../shell/toast.ts";
import { BlockIcon } from "./BlockIcon.tsx";
import { dragged, ENTRY_FORMAT, type Entry, useEntries } from "./entries.ts";
import { deleteFromLibrary, loadLibrary } from "./personal.ts";
import { families, search } from "./search.ts";
import { showFamily, usePalette } from "./store.ts";
import "./palette.css";

const ICON = { width: 42, height: 32 };

export function Palette(): ReactElement {
  const [query, setQuery] = useState("");
  const entries = useEntries();
  const byFamily = useMemo(() => families(entries), [entries]);
  const chosen = usePalette((state) => state.family);
  const family = chosen !== undefined && byFamily.has(chosen) ? chosen : entries[0].family;
  const found = query.trim() === "" ? undefined : search(entries, query);

  // Again with each document, since another window may have added to it.
  const generation = useDocument((state) => state.generation);
  useEffect(() => {
    if (generation > 0)
      loadLibrary().catch((thrown) => toast(`Your library could not be read. ${messageOf(thrown)}`, "error"));
  }, [generation]);

  function addFirstOnEnter({ key }: KeyboardEvent): void {
    if (key === "Enter" && found?.[0]) insertBlock(found[0]);
    if (key === "Escape" || (key === "Enter" && found?.[0])) setQuery("");
  }

  return (
    <section className="panel palette" aria-label="Palette">
      <label className="search">
        <Search size={13} />
        <input
          type="search"
          aria-label="Search blocks"
          placeholder="Search blocks"
          data-field="search"
          data-typing={query || undefined}
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={addFirstOnEnter}
        />
      </label>
      {found && (
        <div className="panel-body">
          <Tiles entries={found} namesFamily />
          {found.length === 0 && <p className="hint">No block matches “{query}”.</p>}
        </div>
      )}
      {!found && (
        <Tabs.Root className="panel" value={family} onValueChange={showFamily}>
          <Tabs.List className="families" aria-label="Families of blocks">
            {[...byFamily.keys()].map((name) => (
              <Tabs.Trigger key={name} value={name}>
                {name}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <Tabs.Content key={family} className="panel-body" value={family} tabIndex={-1}>
            <Tiles entries={byFamily.get(family) ?? []} />
          </Tabs.Content>
        </Tabs.Root>
      )}
    </section>
  );
}

/** Families share titles, so among search results a tile names its own. */
function Tiles({ entries, namesFamily }: { entries: Entry[]; namesFamily?: boolean }): ReactElement {
  return (
    <ul className="tiles">
      {entries.map((entry) => (
        <Tile key={entry.id} entry={entry} note={namesFamily ? entry.family : undefined} />
      ))}
    </ul>
  );
}

function Tile({ entry, note }: { entry: Entry; note?: string }): ReactElement {
  const { title, help, block, isPersonal } = entry;

  function startDrag({ dataTransfer, currentTarget }: DragEvent): void {
    dragged.entry = entry;
    dataTransfer.setData(ENTRY_FORMAT, title);
    dataTransfer.effectAllowed = "copy";
    const icon = currentTarget.firstElementChild;
    if (icon) dataTransfer.setDragImage(icon, icon.clientWidth / 2, icon.clientHeight / 2);
  }

  return (
    <li>
      <button
        type="button"
        className="tile"
        title={note ? `${note}: ${help}` : help}
        draggable
        onDragStart={startDrag}
        onClick={() => insertBlock(entry)}
      >
        <BlockIcon block={block} icon={entry.icon} size={ICON} />
        {title}
        {note && <small aria-hidden="true">{note}</small>}
      </button>
      {isPersonal && (
        <button
          type="button"
          className="icon-button tile-delete"
          aria-label={`Delete ${title} from my library`}
          onClick={() => deleteFromLibrary(title)}
        >
          <X size={12} />
        </button>
      )}
    </li>
  );
}
