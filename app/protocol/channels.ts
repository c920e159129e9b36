/** The names of the messages between Electron's main process and the preload script. */
export const CHANNELS = {
  request: "request",
  message: "message",
  chooseFileToOpen: "choose-file-to-open",
  chooseFileToSave: "choose-file-to-save",
  chooseFileToExport: "choose-file-to-export",
  askToSave: "ask-to-save",
  setMenus: "set-menus",
  command: "command",
  /** From then on the window decides when it closes. */
  guardClose: "guard-close",
  closeRequest: "close-request",
  close: "close",
} as const;
