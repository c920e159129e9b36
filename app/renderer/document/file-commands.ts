import type { CommandGroup } from "../shell/command.ts";
import { createDocument, openFile, save, saveAs } from "./files.ts";

export const fileCommands = {
  commands: {
    new: { label: "New", shortcuts: ["CmdOrCtrl+N"], whileTyping: true, run: createDocument },
    open: { label: "Open…", shortcuts: ["CmdOrCtrl+O"], whileTyping: true, run: openFile },
    save: { label: "Save", shortcuts: ["CmdOrCtrl+S"], whileTyping: true, run: save },
    saveAs: { label: "Save As…", shortcuts: ["CmdOrCtrl+Shift+S"], whileTyping: true, run: saveAs },
  },
  menus: {
    File: [
      ["new", "open"],
      ["save", "saveAs"],
    ],
  },
  stores: [],
} satisfies CommandGroup;
