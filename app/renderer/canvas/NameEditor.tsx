import { type KeyboardEvent, type ReactElement, useState } from "react";
import { blockNameFault } from "../document/names.ts";
import { currentSheet, edit, select } from "../document/store.ts";
import { toast } from "../shell/toast.ts";
import { useCanvas } from "./store.ts";
import { focusBlock } from "./view.ts";

function takeFocus(input: HTMLInputElement | null): void {
  input?.focus({ preventScroll: true });
  input?.select();
}

/** Renames a block where its name stands. */
export function NameEditor({ name }: { name: string }): ReactElement {
  const [text, setText] = useState(name);
  const to = text.trim();
  const { blocks } = currentSheet();
  const fault = to === name ? undefined : blockNameFault(to, blocks, blocks[name]);

  function finish(isAccepted: boolean): void {
    if (!useCanvas.getState().editing) return;
    useCanvas.setState({ editing: undefined });
    const isRenamed = isAccepted && to !== name && !fault;
    if (isAccepted && fault) toast(`Not renamed. ${fault}`, "error");
    if (isRenamed) {
      edit({ kind: "renameBlock", from: name, to });
      select({ blocks: [to] });
    }
    focusBlock(isRenamed ? to : name);
  }

  function onKeyDown({ key, nativeEvent }: KeyboardEvent): void {
    if (key === "Escape" || (key === "Enter" && !fault && !nativeEvent.isComposing)) finish(key === "Enter");
  }

  return (
    <span className="name-editor nodrag nopan">
      <input
        ref={takeFocus}
        aria-label="New name"
        aria-invalid={fault !== undefined}
        data-typing
        spellCheck={false}
        size={Math.min(40, Math.max(6, text.length + 1))}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => finish(true)}
      />
      {fault && (
        <span className="refusal" role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
