import { Menubar } from "radix-ui";
import { type ReactElement, useRef } from "react";
import { runCommand, useMenus } from "./menus.ts";
import { shortcutText } from "./shortcuts.ts";

/** In a browser, where there is no native one. */
export function MenuBar(): ReactElement {
  const chosen = useRef<string>(undefined);

  // A command runs once its menu has closed, so that the menu does not take back a focus that the command has moved.
  function runChosen(event: Event): void {
    const command = chosen.current;
    if (command === undefined) return;
    event.preventDefault();
    chosen.current = undefined;
    runCommand(command);
  }

  return (
    <Menubar.Root className="menu-bar">
      {useMenus().map(({ label, items }) => (
        <Menubar.Menu key={label}>
          <Menubar.Trigger className="button is-quiet">{label}</Menubar.Trigger>
          <Menubar.Portal>
            <Menubar.Content className="menu" sideOffset={4} onCloseAutoFocus={runChosen}>
              {items.map((item, index) =>
                item === "separator" ? (
                  <Menubar.Separator key={index} className="menu-separator" />
                ) : (
                  <Menubar.Item
                    key={item.command}
                    className="menu-item"
                    disabled={!item.enabled}
                    onSelect={() => {
                      chosen.current = item.command;
                    }}
                  >
                    <span>{item.label}</span>
                    {item.shortcut && <small aria-hidden="true">{shortcutText(item.shortcut)}</small>}
                  </Menubar.Item>
                ),
              )}
            </Menubar.Content>
          </Menubar.Portal>
        </Menubar.Menu>
      ))}
    </Menubar.Root>
  );
}
