/** Hears the app's own page, and no frame inside it or page that has taken its place. */
import type { IpcMainEvent, IpcMainInvokeEvent, WebContents } from "electron";
import { APP_URL } from "./security.ts";

export interface PageIpc {
  on(channel: string, listener: (value: unknown) => void): void;
  handle(channel: string, answer: (value: unknown) => unknown): void;
}

export function pageIpc(contents: WebContents): PageIpc {
  const isOwn = ({ senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    senderFrame?.parent === null && senderFrame.url.startsWith(APP_URL);
  return {
    on: (channel, listener) => contents.ipc.on(channel, (event, value) => isOwn(event) && listener(value)),
    handle: (channel, answer) =>
      contents.ipc.handle(channel, (event, value) => {
        if (!isOwn(event)) throw new Error("Only Saltus's own page is answered.");
        return answer(value);
      }),
  };
}
