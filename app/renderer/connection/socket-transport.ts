import type { Notice, ReplyMessage, RequestMessage, Transport } from "../../protocol/protocol.ts";
import { decodeMessage, encodeMessage } from "../../protocol/wire.ts";

const RETRY_MILLISECONDS = 1000;
const UNREACHABLE = "this page cannot reach Saltus. Check that it still runs, at the address that it printed";

/** The transport in a browser. A lost connection looks like an engine that is down, and is tried again. */
export function socketTransport(page: Location): Transport {
  const token = new URLSearchParams(page.search).get("token") ?? "";
  const listeners: ((message: ReplyMessage | Notice) => void)[] = [];
  let unsent: RequestMessage[] = [];
  let isLost = false;
  let socket = connect();

  function deliver(message: ReplyMessage | Notice): void {
    for (const listener of listeners) listener(message);
  }

  function connect(): WebSocket {
    const opening = new WebSocket(`ws://${page.host}/ws?token=${encodeURIComponent(token)}`);
    opening.binaryType = "arraybuffer";
    opening.onopen = () => {
      for (const message of unsent.splice(0)) send(message);
      if (isLost) deliver({ notice: "engine", state: "up" });
      isLost = false;
    };
    opening.onmessage = ({ data }: MessageEvent<ArrayBuffer>) => {
      const message = decodeMessage(new Uint8Array(data)) as ReplyMessage | Notice;
      // Coming back would take the document from the other tab.
      if ("notice" in message && message.notice === "displaced") opening.onclose = null;
      deliver(message);
    };
    opening.onclose = () => {
      isLost = true;
      unsent = [];
      deliver({ notice: "engine", state: "down", reason: UNREACHABLE });
      setTimeout(() => {
        socket = connect();
      }, RETRY_MILLISECONDS);
    };
    return opening;
  }

  function send(message: RequestMessage): void {
    if (socket.readyState === WebSocket.OPEN) socket.send(encodeMessage(message) as Uint8Array<ArrayBuffer>);
    else unsent.push(message);
  }

  return { send, onMessage: (listener) => void listeners.push(listener) };
}
