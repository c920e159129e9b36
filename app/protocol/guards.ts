import type { RequestMessage } from "./protocol.ts";

/** Enough to pass a message on and answer it. The engine process checks the rest. */
export function isRequestMessage(message: unknown): message is RequestMessage {
  const { id, method } = (message ?? {}) as Partial<RequestMessage>;
  return typeof id === "number" && typeof method === "string";
}
