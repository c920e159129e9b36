import type { NodeProps } from "@xyflow/react";
import { type CSSProperties, type PointerEvent, type ReactElement, useState } from "react";
import type { Note } from "../../../engine/diagram/diagram.ts";
import { NO_PARTS } from "../document/edits.ts";
import { currentSheet, edit } from "../document/store.ts";
import { followPointer } from "./dragging.ts";
import type { NoteElement } from "./elements.ts";
import { setDraft, useCanvas } from "./store.ts";

const LEAST_WIDTH = 80;

const textSize = ({ scale = 1 }: Note): CSSProperties => ({ "--scale": scale }) as CSSProperties;

/** In a note of several lines, the first is its heading. */
export function NoteNode({ data: { index, note }, selected }: NodeProps<NoteElement>): ReactElement {
  const isEditing = useCanvas(({ editing }) => editing?.list === "notes" && editing.key === index);
  if (isEditing) return <NoteEditor index={index} note={note} />;
  const [first, ...rest] = note.text.split("\n");
  const resize = (press: PointerEvent): void =>
    followPointer(press, ({ x }) => [
      { kind: "setNote", index, note: { ...note, width: Math.max(LEAST_WIDTH, x - note.x) } },
    ]);
  return (
    <div className="note" style={textSize(note)}>
      {rest.length > 0 ? <strong>{first}</strong> : first}
      {rest.join("\n")}
      {selected && <span className="note-edge nodrag" onPointerDown={resize} />}
    </div>
  );
}

function takeFocus(area: HTMLTextAreaElement | null): void {
  area?.setSelectionRange(area.value.length, area.value.length);
  area?.focus({ preventScroll: true });
}

function NoteEditor({ index, note }: NoteElement["data"]): ReactElement {
  const [text, setText] = useState(note.text);

  function finish(): void {
    if (!useCanvas.getState().editing) return;
    useCanvas.setState({ editing: undefined });
    setDraft(undefined);
    const isStored = currentSheet().layout?.notes?.[index] !== undefined;
    if (text.trim() !== "" && text !== note.text) edit({ kind: "setNote", index, note: { ...note, text } });
    else if (text.trim() === "" && isStored) edit({ kind: "remove", parts: { ...NO_PARTS, notes: [index] } });
  }

  return (
    <div className="note is-editing nodrag nopan" style={textSize(note)}>
      {/* Unseen, it gives the note the height of its text. */}
      <span className="note-sizer" aria-hidden="true">{`${text} `}</span>
      <textarea
        ref={takeFocus}
        aria-label="Note text"
        placeholder="Write a note"
        data-typing
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={({ key }) => key === "Escape" && finish()}
        onBlur={finish}
      />
    </div>
  );
}
