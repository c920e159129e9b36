import { ChevronRight, Search } from "lucide-react";
import { type CSSProperties, type DragEvent, type KeyboardEvent, memo, type ReactElement, useState } from "react";
import { library } from "../../../blocks/index.ts";
import type { BlockDefinition } from "../../../engine/block.ts";
import { addBlock } from "../canvas/actions.ts";
import { SymbolDrawing } from "../canvas/SymbolDrawing.tsx";
import { describe, newBlock } from "../document/describe.ts";
import { BLOCK_TYPE_FORMAT, families, search } from "./search.ts";
import "./palette.css";

const ICON = { width: 42, height: 32 };

export function Palette(): ReactElement {
  const [query, setQuery] = useState("");
  const found = query.trim() === "" ? undefined : search(library, query);

  function addFirstOnEnter({ key }: KeyboardEvent): void {
    if (key === "Enter" && found?.[0]) addBlock(found[0].type);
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
        {found && <Tiles blocks={found} namesFamily />}
        {found?.length === 0 && <p className="hint">No block matches “{query}”.</p>}
        <div hidden={found !== undefined}>
          <Families />
        </div>
      </div>
    </section>
  );
}

const Families = memo(() =>
  [...families(library)].map(([family, blocks]) => (
    <details key={family} open>
      <summary>
        <ChevronRight size={12} /> {family}
      </summary>
      <Tiles blocks={blocks} />
    </details>
  )),
);

/** Families share titles, so among search results a tile names its own. */
function Tiles({ blocks, namesFamily }: { blocks: BlockDefinition[]; namesFamily?: boolean }): ReactElement {
  return (
    <div className="tiles">
      {blocks.map((block) => (
        <Tile key={block.type} block={block} note={namesFamily ? block.family : undefined} />
      ))}
    </div>
  );
}

function Tile({ block: { type, title, help }, note }: { block: BlockDefinition; note?: string }): ReactElement {
  const { symbol } = describe(newBlock(type));
  const scale = symbol ? Math.min(ICON.width / symbol.width, ICON.height / symbol.height, 0.7) : 1;

  function startDrag({ dataTransfer, currentTarget }: DragEvent): void {
    dataTransfer.setData(BLOCK_TYPE_FORMAT, type);
    dataTransfer.effectAllowed = "copy";
    const icon = currentTarget.firstElementChild;
    if (icon) dataTransfer.setDragImage(icon, icon.clientWidth / 2, icon.clientHeight / 2);
  }

  return (
    <button
      type="button"
      className="tile"
      title={help}
      draggable
      onDragStart={startDrag}
      onClick={() => addBlock(type)}
    >
      <span className="tile-icon" style={{ "--stroke": 1.2 / scale } as CSSProperties}>
        {symbol && <SymbolDrawing symbol={symbol} scale={scale} />}
      </span>
      {title}
      {note && <small>{note}</small>}
    </button>
  );
}
