/** Shows the window's menus natively. */
import { Menu, type MenuItemConstructorOptions } from "electron";
import type { MenuModel } from "../protocol/protocol.ts";

/** On macOS, text fields get these keys only through a menu. */
const CLIPBOARD: MenuItemConstructorOptions[] = [
  { role: "cut" },
  { role: "copy" },
  { role: "paste" },
  { role: "selectAll" },
];

export function showMenus(menus: MenuModel[], onCommand: (command: string) => void): void {
  const template = menus.map(({ label, items }) => ({
    label: literal(label),
    submenu: items.map((item) => menuItem(item, onCommand)),
  }));
  Menu.setApplicationMenu(Menu.buildFromTemplate(process.platform === "darwin" ? forMac(template) : template));
}

function menuItem(item: MenuModel["items"][number], onCommand: (command: string) => void): MenuItemConstructorOptions {
  if (item === "separator") return { type: "separator" };
  const { command, label, shortcut, enabled } = item;
  return {
    id: command,
    label: literal(label),
    accelerator: shortcut,
    registerAccelerator: false,
    enabled,
    click: () => onCommand(command),
  };
}

function forMac(menus: { label: string; submenu: MenuItemConstructorOptions[] }[]): MenuItemConstructorOptions[] {
  const edit = menus.find((menu) => menu.label === "Edit");
  // The roles reach the canvas too, through the page's clipboard events, so its own items would only repeat them.
  const others = edit?.submenu.filter(({ id }) => !CLIPBOARD.some(({ role }) => role === id)) ?? [];
  const withClipboard = {
    label: "Edit",
    submenu: [...CLIPBOARD, { type: "separator" as const }, ...others],
  };
  return [
    { role: "appMenu" },
    ...menus.slice(0, 1),
    withClipboard,
    ...menus.slice(1).filter((menu) => menu !== edit),
    { role: "windowMenu" },
  ];
}

/** A single ampersand would mark an access key. */
function literal(label: string): string {
  return label.replaceAll("&", "&&");
}
