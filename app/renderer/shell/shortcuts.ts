/** Shortcuts are written as Electron's accelerators, such as `CmdOrCtrl+Shift+S`. */
type Keys = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

export function matchesShortcut(shortcut: string, { key, ctrlKey, metaKey, shiftKey, altKey }: Keys): boolean {
  const parts = shortcut.split("+");
  const wanted = parts.at(-1) === "Plus" ? "+" : (parts.at(-1) ?? "");
  // Whether a sign needs Shift depends on the keyboard.
  const isSign = /^\W$/.test(wanted);
  // Windows reports AltGr, which some keyboards need for a sign, as Ctrl with Alt.
  const isAltGr = isSign && ctrlKey && altKey;
  return (
    key.toLowerCase() === wanted.toLowerCase() &&
    ((ctrlKey && !isAltGr) || metaKey) === parts.includes("CmdOrCtrl") &&
    (isSign || shiftKey === parts.includes("Shift")) &&
    (!altKey || isAltGr)
  );
}

/** Where keys mean what the menu or dialog says, and no command's. */
export const OWN_KEYS = "dialog, [role=menu], [role=menubar], [role=dialog], [role=listbox]";

/** Whether letters typed into the element are text. */
export function isWriting(element: Element | null): boolean {
  return !!element?.closest("input:not([type=checkbox], [type=radio], [type=range]), textarea, select, [role=textbox]");
}

export function shortcutText(shortcut: string): string {
  return shortcut.replace("CmdOrCtrl", /Mac/.test(navigator.userAgent) ? "⌘" : "Ctrl").replace("Plus", "+");
}
