import { type ReactElement, useMemo } from "react";
import type { Block } from "../../../engine/diagram/diagram.ts";
import { DockFrame } from "../dock/DockFrame.tsx";
import { describe } from "../document/describe.ts";
import { editInGesture, qualified, useDocument } from "../document/store.ts";
import { useSelectedBlock } from "../inspector/selected-block.ts";
import { useParameterValues } from "../parameters/use-values.ts";
import { useProblems } from "../problems/store.ts";
import { CodeEditor } from "./CodeEditor.tsx";
import { ForkButton } from "./ForkButton.tsx";
import { marksOf } from "./marks.ts";

/** The equations of the selected block: a user's own to edit, a library block's to read. */
export function EquationsPage(): ReactElement {
  const selected = useSelectedBlock();
  const description = selected && describe(selected.block);
  const isOwn = description?.definition?.role === "user-equations";
  if (!selected || !(isOwn || description?.equations)) {
    return (
      <DockFrame title="Equations">
        <div className="empty-state">
          <p>
            {selected
              ? "This block has no equations of its own."
              : "Select a block to read its equations, or add an Equations block to write your own."}
          </p>
        </div>
      </DockFrame>
    );
  }
  const note = isOwn ? selected.name : `${selected.name} · ${description?.definition?.title}, read-only`;
  return (
    <DockFrame title="Equations" note={note} action={<ForkButton />}>
      <BlockEquations {...selected} isOwn={isOwn} />
    </DockFrame>
  );
}

function BlockEquations({ name, block, isOwn }: { name: string; block: Block; isOwn: boolean }): ReactElement {
  const generation = useDocument((state) => state.generation);
  const problems = useProblems((state) => state.all);
  const around = useParameterValues();
  const description = describe(block);
  const path = qualified(name);
  const context = useMemo(() => ({ description, around }), [description, around]);
  const marks = useMemo(() => {
    const checked = problems.filter((found) => found.block === path);
    return isOwn ? marksOf(description, checked) : [];
  }, [description, problems, path, isOwn]);

  function store(text: string): void {
    // A list of lines keeps a text diagram readable, and its diffs small.
    const value = text.includes("\n") ? text.split("\n") : text;
    editInGesture(`equations of ${path}`, { kind: "setBlockParameter", block: name, name: "source", value });
  }

  return (
    <CodeEditor
      // Each block has an editor of its own, so that undoing in one never brings in the text of another.
      key={`${generation} ${path}`}
      label={`Equations of ${name}`}
      text={description.equations}
      onChange={isOwn ? store : undefined}
      refusal="This is a library block. Fork it to change its equations."
      context={context}
      marks={marks}
    />
  );
}
