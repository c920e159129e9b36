/** Requests as promises, over either transport. */
import { DiagnosticError, problem } from "../../../engine/diagnostic.ts";
import type { Method, Notice, Requests, Transport } from "../../protocol/protocol.ts";

export interface Client {
  /** Rejects with a DiagnosticError. */
  request<M extends Method>(method: M, ...request: Parameters<Requests[M]>): Promise<ReturnType<Requests[M]>>;
  onNotice(listener: (notice: Notice) => void): void;
}

export function createClient(transport: Transport): Client {
  const waiting = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  const listeners: ((notice: Notice) => void)[] = [];
  let lastId = 0;

  transport.onMessage((message) => {
    if ("notice" in message) {
      if (message.notice === "engine" && message.state === "down") abandonRequests();
      for (const listener of listeners) listener(message);
      return;
    }
    const caller = waiting.get(message.id);
    waiting.delete(message.id);
    if ("diagnostics" in message) caller?.reject(new DiagnosticError(message.diagnostics));
    else caller?.resolve(message.result);
  });

  function abandonRequests(): void {
    const error = new DiagnosticError([problem("The engine stopped before it answered. Try again once it is back.")]);
    for (const { reject } of waiting.values()) reject(error);
    waiting.clear();
  }

  return {
    request: <M extends Method>(method: M, ...[request]: Parameters<Requests[M]>) =>
      new Promise<ReturnType<Requests[M]>>((resolve, reject) => {
        const id = ++lastId;
        waiting.set(id, { resolve: resolve as (result: unknown) => void, reject });
        transport.send({ id, method, request });
      }),
    onNotice: (listener) => void listeners.push(listener),
  };
}

export function messageOf(thrown: unknown): string {
  if (!(thrown instanceof DiagnosticError)) return thrown instanceof Error ? thrown.message : String(thrown);
  return thrown.diagnostics
    .map(({ message, line }) =>
      line === undefined || /\bline \d/i.test(message) ? message : `Line ${line}: ${message}`,
    )
    .join("\n");
}
