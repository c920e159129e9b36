import { ChevronRight, Search, X } from "lucide-react";
import { type DragEvent, type KeyboardEvent, memo, type ReactElement, useEffect, useMemo, useState } from "react";
import { insertBlock } from "../canvas/insert.ts";
import { messageOf } from "../connection/client.ts";
import { useDocument } from "../document/store.ts";
import { toast } from "../shell/toast.ts";
import { BlockIcon } from "./BlockIcon.tsx";
import { dragged, ENTRY_FORMAT, type Entry, PERSONAL_FAMILY, useEntries } from "./entries.ts";
import { deleteFromLibrary, loadLibrary } from "./personal.ts";
import { families, search } from "./search.ts";
import "./palette.css";

const ICON = { width: 42, height: 32 };

export function Palette(): ReactElement {
  const [query, setQuery] = useState("");
  const entries = useEntries();
  const byFamily = useMemo(() => [...families(entries)], [entries]);
  const firstBuiltIn = byFamily.findIndex(([family]) => family !== PERSONAL_FAMILY);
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
      <div className="panel-body">
        {found && <Tiles entries={found} namesFamily />}
        {found?.length === 0 && <p className="hint">No block matches “{query}”.</p>}
        <div hidden={found !== undefined}>
          {byFamily.map(([family, members], index) => (
            <Family key={family} family={family} entries={members} startsOpen={index <= firstBuiltIn} />
          ))}
        </div>
      </div>
    </section>
  );
}

const Family = memo(({ family, entries, startsOpen }: { family: string; entries: Entry[]; startsOpen: boolean }) => {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <ChevronRight size={12} /> {family} <small>{entries.length}</small>
      </summary>
      {isOpen && <Tiles entries={entries} />}
    </details>
  );
});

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
        <BlockIcon block={block} size={ICON} />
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
