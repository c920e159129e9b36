/** The transport for a browser on this machine. Whoever holds the token can read and write the user's files. */
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import { LIMITS } from "../../engine/limits.ts";
import { isRequestMessage } from "../protocol/guards.ts";
import type { Notice } from "../protocol/protocol.ts";
import { decodeMessage, encodeMessage } from "../protocol/wire.ts";
import { readRendererFile } from "./renderer-files.ts";
import type { Supervisor } from "./supervisor.ts";

const UNREADABLE_MESSAGE = 1007;

export interface Loopback {
  /** With the token. */
  address: string;
  close(): void;
}

export async function serveLoopback(supervisor: Supervisor, rendererFolder: string): Promise<Loopback> {
  const token = Buffer.from(randomBytes(24).toString("hex"));
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const origin = `http://${host}`;
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.diagramBytes });

  let holder: WebSocket | undefined;

  /** There is one document, and two tabs that both edited it would undo each other. The newer one gets it. */
  function takeOver(client: WebSocket): void {
    holder?.send(encodeMessage({ notice: "displaced" } satisfies Notice));
    holder?.close();
    holder = client;
  }

  /** A foreign Host is a name that someone has pointed at this machine; a foreign Origin is someone else's page. */
  function inspect({ url = "", headers }: IncomingMessage): { path: string; isOurs: boolean; hasToken: boolean } {
    const [path, query] = url.split("?");
    const given = Buffer.from(new URLSearchParams(query).get("token") ?? "");
    const isOurs = headers.host === host && (headers.origin ?? origin) === origin;
    return { path, isOurs, hasToken: given.length === token.length && timingSafeEqual(given, token) };
  }

  server.on("request", async (request, response) => {
    const { path, isOurs, hasToken } = inspect(request);
    if (!isOurs) return refuse(response, 403, `Saltus answers only its own page at ${origin}.`);
    if (request.method !== "GET") return refuse(response, 405, "Only GET is served.");
    const file = await readRendererFile(rendererFolder, path, `ws://${host}`);
    if (!file) return refuse(response, 404, "There is no such file.");
    // Scripts and styles are the app's public code, and the page asks for them without a token.
    if (file.isPage && !hasToken)
      return refuse(response, 403, "Open the whole address that Saltus printed, with its token.");
    response.writeHead(200, file.headers).end(file.body);
  });

  server.on("upgrade", (request, socket, head) => {
    const { path, isOurs, hasToken } = inspect(request);
    socket.on("error", () => socket.destroy());
    if (path === "/ws" && isOurs && hasToken && request.headers.origin === origin)
      sockets.handleUpgrade(request, socket, head, (client) => attach(client, supervisor, takeOver));
    else socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
  });

  return {
    address: `${origin}/?token=${token}`,
    close() {
      for (const client of sockets.clients) client.terminate();
      server.close().closeAllConnections();
    },
  };
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
}

function attach(client: WebSocket, supervisor: Supervisor, takeOver: (client: WebSocket) => void): void {
  const send = (message: unknown): void => client.send(encodeMessage(message));
  client.on("close", supervisor.onNotice(send));
  client.on("error", () => client.terminate());
  client.once("message", () => takeOver(client));
  client.on("message", (bytes: Buffer) => {
    try {
      const message = decodeMessage(bytes);
      if (isRequestMessage(message)) supervisor.send(message, send);
      else client.close(UNREADABLE_MESSAGE);
    } catch {
      client.close(UNREADABLE_MESSAGE);
    }
  });
}
