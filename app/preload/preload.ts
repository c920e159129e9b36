/** All that the sandboxed window can reach. No listener is handed Electron's event, which would expose the channel. */
import { contextBridge, ipcRenderer } from "electron";
import { CHANNELS } from "../protocol/channels.ts";
import type { DesktopBridge } from "../protocol/protocol.ts";

const bridge: DesktopBridge = {
  send: (message) => ipcRenderer.send(CHANNELS.request, message),
  onMessage: (listener) => void ipcRenderer.on(CHANNELS.message, (_event, message) => listener(message)),
  chooseFileToOpen: () => ipcRenderer.invoke(CHANNELS.chooseFileToOpen),
  chooseFileToSave: (suggestedPath) => ipcRenderer.invoke(CHANNELS.chooseFileToSave, suggestedPath),
  chooseFileToExport: (suggestedPath) => ipcRenderer.invoke(CHANNELS.chooseFileToExport, suggestedPath),
  askToSave: (documentName) => ipcRenderer.invoke(CHANNELS.askToSave, documentName),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  onCommand: (listener) => void ipcRenderer.on(CHANNELS.command, (_event, command) => listener(command)),
  onCloseRequest(listener) {
    ipcRenderer.on(CHANNELS.closeRequest, () => listener());
    ipcRenderer.send(CHANNELS.guardClose);
  },
  close: () => ipcRenderer.send(CHANNELS.close),
};

contextBridge.exposeInMainWorld("saltus", bridge);
