import { StickyNote } from "lucide-react";
import { type ReactElement, useState } from "react";
import { currentSheet } from "../../document/store.ts";
import { portAt, portsFitting } from "../../document/wiring.ts";
import { BlockIcon } from "../../palette/BlockIcon.tsx";
import { type Entry, useEntries } from "../../palette/entries.ts";
import { search } from "../../palette/search.ts";
import { selection } from "../actions.ts";
import { addNote, insertBlock, insertWired } from "../insert.ts";
import type { Popup } from "../store.ts";
import { focusBlock, inDiagram } from "../view.ts";
import { type Choice, Picker } from "./Picker.tsx";

const ICON = { width: 30, height: 22 };

/** Inserts a block where the pointer was. At the end of a wire, it offers only the blocks that fit. */
export function InsertPicker({ at, query, from }: Extract<Popup, { kind: "insert" }>): ReactElement {
  const [point] = useState(() => at && inDiagram(at));
  const port = from === undefined ? undefined : portAt(currentSheet(), from);
  const entries = useEntries().filter(({ block }) => !port || portsFitting(block, port).length > 0);

  function insert(entry: Entry): void {
    if (from !== undefined && point) insertWired(entry, from, point);
    else insertBlock(entry, point);
    focusBlock(selection().blocks[0]);
  }

  function choicesFor(typed: string): Choice[] {
    const blocks = search(entries, typed).map((entry) => ({
      id: entry.id,
      title: entry.title,
      detail: entry.family,
      icon: <BlockIcon block={entry.block} icon={entry.icon} size={ICON} />,
      choose: () => insert(entry),
    }));
    const wanted = typed.trim().toLowerCase();
    if (port || !"note".startsWith(wanted)) return blocks;
    const icon = (
      <span className="block-icon" style={ICON}>
        <StickyNote size={16} />
      </span>
    );
    const note = { id: "note", title: "Note", icon, choose: () => addNote(point) };
    return wanted === "note" ? [note, ...blocks] : [...blocks, note];
  }

  const label = port ? `Wire ${from} to a new block` : "Insert a block";
  return <Picker label={label} empty="No block matches." choicesFor={choicesFor} query={query} at={at} />;
}
