/** Shortcuts are written as Electron's accelerators, such as `CmdOrCtrl+Shift+S`. */
type Keys = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "shiftKey" | "altKey">;

export function matchesShortcut(shortcut: string, { key, ctrlKey, metaKey, shiftKey, altKey }: Keys): boolean {
  const parts = shortcut.split("+");
  const wanted = parts.at(-1) === "Plus" ? "+" : (parts.at(-1) ?? "");
  // Whether a sign needs Shift depends on the keyboard.
  const isSign = /^\W$/.test(wanted);
  return (
    key.toLowerCase() === wanted.toLowerCase() &&
    (ctrlKey || metaKey) === parts.includes("CmdOrCtrl") &&
    (isSign || shiftKey === parts.includes("Shift")) &&
    !altKey
  );
}

export function shortcutText(shortcut: string): string {
  return shortcut.replace("CmdOrCtrl", /Mac/.test(navigator.userAgent) ? "⌘" : "Ctrl").replace("Plus", "+");
}
