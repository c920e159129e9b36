import { DropdownMenu } from "radix-ui";
import { Fragment, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { COMMANDS, type CommandId, isEnabled } from "../../shell/commands.ts";
import { runCommand } from "../../shell/menus.ts";
import { shortcutText } from "../../shell/shortcuts.ts";
import { selection } from "../actions.ts";
import type { Point } from "../geometry.ts";
import { showPopup } from "../store.ts";

const FOR_SELECTION: CommandId[][] = [
  ["enterSubsystem", "rename", "wire", "straighten"],
  ["cut", "copy", "duplicate", "delete"],
  ["rotate", "flip", "alignCentres", "alignMiddles"],
  ["group", "ungroup", "keepSubsystem"],
];
const FOR_SHEET: CommandId[][] = [
  ["insertBlock", "addNote", "paste"],
  ["selectAll", "tidy", "fit"],
  ["leaveSubsystem"],
];

/** What can be done just now to the selection or, without one, to the sheet. */
export function ContextMenu({ at }: { at: Point }): ReactElement {
  const hasSelection = Object.values(selection()).some((list) => list.length > 0);
  const sections = (hasSelection ? FOR_SELECTION : FOR_SHEET)
    .map((ids) => ids.filter(isEnabled))
    .filter((ids) => ids.length > 0);

  // Once the menu has gone, so that it does not take back a focus that the command moves.
  function run(id: CommandId): void {
    setTimeout(() => {
      flushSync(() => showPopup(undefined));
      runCommand(id);
    });
  }

  return (
    <DropdownMenu.Root open modal={false} onOpenChange={() => showPopup(undefined)}>
      <DropdownMenu.Trigger
        className="menu-anchor"
        style={{ left: at.x, top: at.y }}
        aria-label="Actions"
        tabIndex={-1}
      />
      <DropdownMenu.Content className="menu" align="start" onCloseAutoFocus={(event) => event.preventDefault()}>
        {sections.map((ids, index) => (
          <Fragment key={ids[0]}>
            {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
            {ids.map((id) => (
              <DropdownMenu.Item key={id} className="menu-item" onSelect={() => run(id)}>
                <span>{COMMANDS[id].label}</span>
                <small aria-hidden="true">{shortcutText(COMMANDS[id].shortcuts?.[0] ?? "")}</small>
              </DropdownMenu.Item>
            ))}
          </Fragment>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}
