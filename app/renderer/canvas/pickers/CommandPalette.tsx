import type { ReactElement } from "react";
import { COMMANDS, type CommandId, isEnabled } from "../../shell/commands.ts";
import { runCommand, useMenus } from "../../shell/menus.ts";
import { shortcutText } from "../../shell/shortcuts.ts";
import { matching } from "./matching.ts";
import { type Choice, Picker } from "./Picker.tsx";

/** Every command with its shortcut: those of the menus in their order, then any that no menu has. */
export function CommandPalette(): ReactElement {
  const inMenus = useMenus().flatMap(({ label: menu, items }) =>
    items.flatMap((item) => (item === "separator" ? [] : [{ ...item, menu }])),
  );
  const others = (Object.keys(COMMANDS) as CommandId[])
    .filter((id) => !inMenus.some(({ command }) => command === id))
    .map((id) => ({
      command: id,
      label: COMMANDS[id].label,
      shortcut: COMMANDS[id].shortcuts?.[0],
      enabled: isEnabled(id),
      menu: "",
    }));

  const choicesFor = (query: string): Choice[] =>
    matching([...inMenus, ...others], query, ({ label, menu }) => [label, menu])
      .sort((first, second) => Number(second.enabled) - Number(first.enabled))
      .map(({ command, label, shortcut, enabled, menu }) => ({
        id: command,
        title: label,
        detail: menu,
        keys: shortcut && shortcutText(shortcut),
        isDisabled: !enabled,
        choose: () => runCommand(command),
      }));
  return <Picker label="Run a command" empty="No command matches." choicesFor={choicesFor} />;
}
