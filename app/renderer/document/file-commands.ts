import { chooseAndImport } from "../data/store.ts";
import type { CommandGroup } from "../shell/command.ts";
import { createDocument, offerRecovery, openFile, revert, save, saveAs } from "./files.ts";
import { useDocument } from "./store.ts";

export const fileCommands = {
  commands: {
    new: { label: "New", shortcuts: ["CmdOrCtrl+N"], whileTyping: true, run: createDocument },
    open: { label: "Open…", shortcuts: ["CmdOrCtrl+O"], whileTyping: true, run: openFile },
    save: { label: "Save", shortcuts: ["CmdOrCtrl+S"], whileTyping: true, run: save },
    saveAs: { label: "Save As…", shortcuts: ["CmdOrCtrl+Shift+S"], whileTyping: true, run: saveAs },
    importData: { label: "Import Data…", run: chooseAndImport },
    revert: { label: "Revert to Saved", isEnabled: () => useDocument.getState().path !== undefined, run: revert },
    recoverWork: { label: "Recover Unsaved Work", run: offerRecovery },
  },
  menus: {
    File: [["new", "open"], ["save", "saveAs"], ["importData"], ["revert", "recoverWork"]],
  },
  stores: [useDocument],
} satisfies CommandGroup;
