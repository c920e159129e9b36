/** Cut, copy, paste and duplicate. The clipboard holds a text diagram, so it goes between windows and into files. */
import type { Diagram, Sheet } from "../../../engine/diagram/diagram.ts";
import { validateDiagram } from "../../../engine/diagram/schema.ts";
import { formatDiagram, parseDiagram } from "../../../engine/diagram/text.ts";
import { messageOf } from "../connection/client.ts";
import { parametersFor } from "../document/closure.ts";
import { applyEdit, type Edit } from "../document/edits.ts";
import { fragmentOf, merged, shifted } from "../document/fragment.ts";
import { own } from "../document/records.ts";
import { scopeAt } from "../document/sheets.ts";
import { currentDiagram, edit, placedSheet, select, useDocument } from "../document/store.ts";
import { isWriting } from "../shell/shortcuts.ts";
import { toast } from "../shell/toast.ts";
import { removeSelection, selection } from "./actions.ts";
import { bodiesOf, extentOf } from "./extent.ts";
import { centreOf, GRID, gridShift, grown, overlap, type Point } from "./geometry.ts";
import { focusBlock, inDiagram, view, visibleBox } from "./view.ts";

/** A menu may not read the system's clipboard, so it pastes what this window copied last. */
let lastCopied: string | undefined;

export const canCopy = (): boolean => selection().blocks.length + selection().notes.length > 0;

function selectionAsText(): string {
  const fragment = fragmentOf(placedSheet(), selection());
  const parameters = parametersFor(currentDiagram(), useDocument.getState().sheetPath, fragment.blocks);
  return formatDiagram({ saltus: 1, parameters, ...fragment });
}

export function copy(): void {
  lastCopied = selectionAsText();
  const write = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", lastCopied ?? "");
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  // Unlike the Clipboard API, this needs no permission.
  addEventListener("copy", write, true);
  document.execCommand("copy");
  removeEventListener("copy", write, true);
}

export function cut(): void {
  copy();
  removeSelection();
}

export function paste(text = lastCopied): void {
  if (text === undefined) {
    toast("Press the keys for Paste to take blocks that were copied in another window.");
    return;
  }
  try {
    pasteDiagram(parseDiagram(text));
  } catch (thrown) {
    toast(`Nothing was pasted, because the clipboard holds no blocks that can be added. ${messageOf(thrown)}`, "error");
  }
}

/** The parameters come along, except those that the diagram has already: the blocks then use those. */
function pasteDiagram({ parameters = {}, blocks, wires, layout }: Diagram): void {
  const { sheetPath } = useDocument.getState();
  const scope = { ...scopeAt(currentDiagram(), sheetPath), ...parametersFor(currentDiagram(), sheetPath, blocks) };
  const entries = Object.entries(parameters);
  const missing = entries.filter(([name]) => own(scope, name) === undefined);
  const differing = entries.filter(([name, value]) => (own(scope, name) ?? value) !== value).map(([name]) => name);
  const settings = missing.map(([name, value]): Edit => ({ kind: "setParameter", name, value }));
  add({ blocks, wires, layout }, view.pointer ? inDiagram(view.pointer) : centreOf(visibleBox()), settings);
  if (differing.length > 0) toast(`The pasted blocks use this diagram’s own value of ${differing.join(", ")}.`);
}

export function duplicate(): void {
  const fragment = fragmentOf(placedSheet(), selection());
  const { x, y } = centreOf(extentOf(fragment));
  add(fragment, { x: x + 2 * GRID, y: y + 2 * GRID });
}

/** Around a point, or as far to the right of it as it takes to cover no other block. */
function add(fragment: Sheet, centre: Point, before: Edit[] = []): void {
  const sheet = placedSheet();
  const extent = extentOf(fragment);
  const shift = gridShift(centreOf(extent), centre);
  for (const body of [...bodiesOf(sheet).values()].sort((first, second) => first.x - second.x)) {
    const spot = { ...extent, x: extent.x + shift.x, y: extent.y + shift.y };
    if (overlap(spot, grown(body, GRID))) shift.x += gridShift(spot, { x: body.x + body.width + 12 * GRID, y: 0 }).x;
  }
  const { sheet: filled, parts } = merged(sheet, shifted(fragment, shift.x, shift.y));
  const edits: Edit[] = [...before, { kind: "setSheet", sheet: filled, within: useDocument.getState().sheetPath }];
  // Throws if the result could not be saved, as when subsystems would be nested too deeply.
  validateDiagram(edits.reduce(applyEdit, currentDiagram()));
  edit(...edits);
  select(parts);
  if (parts.blocks.length === 0) return;
  useDocument.setState({ sought: parts.blocks[0] });
  focusBlock(parts.blocks[0]);
}

/** The keys arrive as these events, which alone may read the clipboard. Text fields and marked text keep theirs. */
export function watchClipboard(signal: AbortSignal): void {
  const handle = (type: "copy" | "cut" | "paste", act: (data: DataTransfer) => void): void => {
    const listener = (event: ClipboardEvent): void => {
      const isMarked = type !== "paste" && getSelection()?.toString();
      if (isWriting(document.activeElement) || isMarked || !event.clipboardData || (type !== "paste" && !canCopy()))
        return;
      event.preventDefault();
      act(event.clipboardData);
    };
    document.addEventListener(type, listener, { signal });
  };
  const write = (data: DataTransfer): void => {
    lastCopied = selectionAsText();
    data.setData("text/plain", lastCopied);
  };
  handle("copy", write);
  handle("cut", (data) => {
    write(data);
    removeSelection();
  });
  handle("paste", (data) => paste(data.getData("text/plain")));
}
