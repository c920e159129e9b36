/** What can be done with subsystems. */
import { validateDiagram } from "../../../../engine/diagram/schema.ts";
import { messageOf } from "../../connection/client.ts";
import { selfContained } from "../../document/closure.ts";
import { applyEdit } from "../../document/edits.ts";
import { own } from "../../document/records.ts";
import { isSubsystem } from "../../document/sheets.ts";
import {
  currentDiagram,
  currentSheet,
  edit,
  openSheet,
  placedSheet,
  select,
  useDocument,
} from "../../document/store.ts";
import { saveToLibrary } from "../../palette/personal.ts";
import { toast } from "../../shell/toast.ts";
import { selection } from "../actions.ts";
import { focusBlock } from "../view.ts";
import { group } from "./group.ts";
import { ungroup } from "./ungroup.ts";

const path = () => useDocument.getState().sheetPath;

export function selectedSubsystem(): string | undefined {
  const { blocks } = selection();
  return blocks.length === 1 && isSubsystem(own(currentSheet().blocks, blocks[0])) ? blocks[0] : undefined;
}

export function groupSelection(): void {
  const { name, edits } = group(placedSheet(), path(), selection());
  try {
    validateDiagram(applyEdit(currentDiagram(), { ...edits[0], within: path() }));
  } catch (thrown) {
    toast(`Not grouped. ${messageOf(thrown)}`, "error");
    return;
  }
  select({});
  edit(...edits);
  select({ blocks: [name] });
  focusBlock(name);
}

export function ungroupSelection(): void {
  const result = ungroup(placedSheet(), path(), selection().blocks[0]);
  if ("fault" in result) {
    toast(`Not ungrouped. ${result.fault}`, "error");
    return;
  }
  select({});
  edit(...result.edits);
  select(result.parts);
}

export function enter(name: string): void {
  openSheet([...path(), name]);
}

/** Goes out to the sheet at that depth, with the subsystem that was left selected. */
export function leave(depth = path().length - 1): void {
  const left = path()[depth];
  openSheet(path().slice(0, depth));
  select({ blocks: [left] });
  focusBlock(left);
}

export function keepSelection(): Promise<void> {
  const [name] = selection().blocks;
  return saveToLibrary(name, selfContained(currentDiagram(), path(), currentSheet().blocks[name]));
}
