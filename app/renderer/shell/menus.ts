/** The menus, for the native menu bar and the one in the page alike, and the keys that they show. */
import { create } from "zustand";
import type { MenuModel } from "../../protocol/protocol.ts";
import { openExample } from "../document/files.ts";
import { isTextField } from "../inspector/typing.ts";
import { COMMANDS, type CommandId, GROUPS, isEnabled, watchCommands } from "./commands.ts";
import { useDialogs } from "./dialogs.ts";
import { useExamples } from "./examples.ts";
import { matchesShortcut } from "./shortcuts.ts";

const EXAMPLE = "example:";

function layout(): [string, (CommandId | "separator")[]][] {
  const labels = new Set(GROUPS.flatMap(({ menus }) => Object.keys(menus)));
  return [...labels].map((label) => {
    const sections = GROUPS.flatMap(({ menus }) => menus[label] ?? []) as CommandId[][];
    return [label, sections.flatMap((ids) => ["separator" as const, ...ids]).slice(1)];
  });
}

export const useMenus = create<MenuModel[]>(() => []);

function currentMenus(): MenuModel[] {
  const item = (id: CommandId | "separator"): MenuModel["items"][number] =>
    id === "separator"
      ? id
      : { command: id, label: COMMANDS[id].label, shortcut: COMMANDS[id].shortcuts?.[0], enabled: isEnabled(id) };
  const examples = useExamples
    .getState()
    .map(({ id, name }) => ({ command: EXAMPLE + id, label: name, enabled: true }));
  return [...layout().map(([label, ids]) => ({ label, items: ids.map(item) })), { label: "Examples", items: examples }];
}

export function watchMenus(): void {
  const update = (): void => {
    const menus = currentMenus();
    if (JSON.stringify(menus) !== JSON.stringify(useMenus.getState())) useMenus.setState(menus, true);
  };
  watchCommands(update);
  useExamples.subscribe(update);
  update();
}

export function runCommand(id: string): void {
  if (useDialogs.getState().length > 0) return;
  if (id.startsWith(EXAMPLE)) void openExample(id.slice(EXAMPLE.length));
  else if (Object.hasOwn(COMMANDS, id) && isEnabled(id as CommandId)) COMMANDS[id as CommandId].run();
}

export function runShortcut(event: KeyboardEvent): void {
  const { target } = event;
  if (!(target instanceof Element) || target.closest("dialog, [role=menu], [role=menubar], [role=dialog]")) return;
  const found = Object.entries(COMMANDS).find(([, { shortcuts }]) =>
    shortcuts?.some((keys) => matchesShortcut(keys, event)),
  );
  if (!found) return;
  const [id, { whileTyping }] = found;
  const isInField = isTextField(target) || target instanceof HTMLSelectElement;
  // Once a field's text is stored there is no typing left to take back, and Undo means the diagram's.
  const undoesDiagram = (id === "undo" || id === "redo") && !target.hasAttribute("data-typing");
  if (isInField && !whileTyping && !undoesDiagram) return;
  if (id === "fit" && target.matches("[role=separator]")) return;
  event.preventDefault();
  runCommand(id);
}
