/** The menus, for the native menu bar and the one in the page alike, and the keys that they show. */
import { flushSync } from "react-dom";
import { create } from "zustand";
import type { MenuModel } from "../../protocol/protocol.ts";
import { openExample } from "../document/files.ts";
import { COMMANDS, type CommandId, GROUPS, isEnabled, watchCommands } from "./commands.ts";
import { useDialogs } from "./dialogs.ts";
import { byTopic, useExamples } from "./examples.ts";
import { isWriting, matchesShortcut, OWN_KEYS } from "./shortcuts.ts";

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
  const examples = byTopic(useExamples.getState())
    .flatMap((topic) => [
      "separator" as const,
      ...topic.examples.map(({ id, name }) => ({ command: EXAMPLE + id, label: name, enabled: true })),
    ])
    .slice(1);
  const menus = layout().map(([label, ids]) => ({ label, items: ids.map(item) }));
  const help = menus.filter(({ label }) => label === "Help");
  return [...menus.filter((menu) => !help.includes(menu)), { label: "Examples", items: examples }, ...help];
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
  if (event.defaultPrevented || !(target instanceof Element) || target.closest(OWN_KEYS)) return;
  const found = Object.entries(COMMANDS).find(([, { shortcuts }]) =>
    shortcuts?.some((keys) => matchesShortcut(keys, event)),
  );
  if (!found || found[1].leavesKeys) return;
  const [id, { whileTyping }] = found;
  // Once a field's text is stored there is no typing left to take back, and Undo means the diagram's.
  const undoesDiagram = (id === "undo" || id === "redo") && !target.hasAttribute("data-typing");
  if (isWriting(target) && !whileTyping && !undoesDiagram) return;
  // Sliders, splitters and lists move by these keys too.
  const isOnCanvas = target === document.body || target.closest(".canvas");
  if (["Home", "PageUp", "PageDown"].includes(event.key) && !isOnCanvas && !target.matches("button")) return;
  event.preventDefault();
  // At once, so that a field that the command opens gets the very next key.
  flushSync(() => runCommand(id));
}
