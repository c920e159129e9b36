import { CircleHelp, RotateCw, Trash2, TrianglesCenterlineDashedVertical } from "lucide-react";
import type { ReactElement } from "react";
import type { Note, Sheet } from "../../../engine/diagram/diagram.ts";
import { NOTE_WIDTH } from "../canvas/elements.ts";
import { describe } from "../document/describe.ts";
import type { Parts } from "../document/edits.ts";
import { own } from "../document/records.ts";
import { edit, useDocument, useSheet } from "../document/store.ts";
import { portAt } from "../document/wiring.ts";
import { counted } from "../shell/format.ts";
import { CommandButton } from "../shell/IconButton.tsx";
import { BlockInspector } from "./BlockInspector.tsx";
import { DiagramInspector } from "./DiagramInspector.tsx";
import { Field } from "./Field.tsx";
import { plainNumber } from "./value-text.ts";
import "./inspector.css";

export function Inspector(): ReactElement {
  const sheet = useSheet();
  const path = useDocument((state) => state.sheetPath);
  const selection = useDocument((state) => state.selection);
  const generation = useDocument((state) => state.generation);
  const { title, body } = pageFor(sheet, selection);
  const { blocks, wires, notes } = selection;
  // Text that a field refused belongs to one part. A block is known by its place, which a renaming does not change.
  const subject = [generation, path, Object.keys(sheet.blocks).indexOf(blocks[0]), wires[0], notes[0]].join();
  return (
    <section className="panel inspector" aria-label="Inspector">
      <header className="panel-header">
        <h2>{title}</h2>
        <span className="spacer" />
        {blocks.length === 1 && <CommandButton command="help" Icon={CircleHelp} />}
        {blocks.length > 0 && <CommandButton command="rotate" Icon={RotateCw} />}
        {blocks.length > 0 && <CommandButton command="flip" Icon={TrianglesCenterlineDashedVertical} />}
        {blocks.length + wires.length + notes.length > 0 && <CommandButton command="delete" Icon={Trash2} />}
      </header>
      <div className="panel-body" key={subject}>
        {body}
      </div>
    </section>
  );
}

function pageFor(sheet: Sheet, { blocks, wires, notes }: Parts): { title: string; body: ReactElement } {
  const help = (text: string): ReactElement => <p className="inspector-help">{text}</p>;
  // A box around one block also takes its wires.
  if (blocks.length + notes.length > 1 || (blocks.length + notes.length === 0 && wires.length > 1)) {
    const counts = Object.entries({ block: blocks, wire: wires, note: notes }).filter(([, list]) => list.length > 0);
    return { title: "Selection", body: help(counts.map(([word, list]) => counted(list.length, word)).join(", ")) };
  }
  const block = blocks.length === 1 ? own(sheet.blocks, blocks[0]) : undefined;
  if (block) {
    const title = describe(block).definition?.title ?? "Unknown block";
    return { title, body: <BlockInspector name={blocks[0]} block={block} /> };
  }
  const note = sheet.layout?.notes?.[notes[0]];
  if (note) return { title: "Note", body: <NoteInspector index={notes[0]} note={note} /> };
  const wire = sheet.wires[wires[0]];
  if (!wire) return { title: "Diagram", body: <DiagramInspector /> };
  return wire.some((end) => portAt(sheet, end)?.kind === "mechanical")
    ? { title: "Mechanical wire", body: help(`${wire.join(" and ")} share one position, and their forces add up.`) }
    : { title: "Signal wire", body: help(`Joins ${wire.join(" and ")}.`) };
}

function NoteInspector({ index, note }: { index: number; note: Note }): ReactElement {
  function change(fields: Partial<Note>): undefined {
    edit({ kind: "setNote", index, note: { ...note, ...fields } });
  }

  function setWidth(text: string): string | undefined {
    const width = plainNumber(text) ?? 0;
    return width >= 40 && width <= 2000 ? change({ width }) : "Write a number from 40 to 2000.";
  }

  return (
    <>
      <Field id="note" name="Text of the note" lines="prose" text={note.text} onCommit={(text) => change({ text })} />
      <Field
        id="width"
        name="Width"
        label="Width"
        unit="px"
        text={String(note.width ?? NOTE_WIDTH)}
        onCommit={setWidth}
      />
    </>
  );
}
