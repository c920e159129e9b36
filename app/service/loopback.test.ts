import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { WebSocket } from "ws";
import { decodeMessage, encodeMessage } from "../protocol/wire.ts";
import { makeScratchFolder } from "../testing/saltus.ts";
import { type Loopback, serveLoopback } from "./loopback.ts";
import { Supervisor } from "./supervisor.ts";

const folder = makeScratchFolder();
const supervisor = new Supervisor();
let loopback: Loopback;
let url: URL;

beforeAll(async () => {
  mkdirSync(join(folder, "app"));
  for (const name of ["app/index.html", "app/main.js", "outside.js"]) writeFileSync(join(folder, name), name);
  loopback = await serveLoopback(supervisor, join(folder, "app"));
  url = new URL(loopback.address);
});

afterAll(async () => {
  loopback.close();
  await supervisor.stop();
  rmSync(folder, { recursive: true });
});

/** Unlike `fetch`, sends the path and the headers exactly as given. */
async function ask(path: string, headers = {}, method = "GET"): Promise<IncomingMessage> {
  const [response] = await once(
    request({ host: url.hostname, port: url.port, path, headers, method }).end(),
    "response",
  );
  return response.resume();
}

async function connect(
  search = url.search,
  headers: Record<string, string> = { Origin: url.origin },
): Promise<WebSocket> {
  const socket = new WebSocket(`ws://${url.host}/ws${search}`, { headers });
  await once(socket, "open");
  return socket;
}

it("serves the page with the token, under a policy that allows only its own socket", async () => {
  const { statusCode, headers } = await ask(`/${url.search}`);
  expect([url.hostname, statusCode]).toEqual(["127.0.0.1", 200]);
  expect(headers["content-security-policy"]).toContain("default-src 'none'; script-src 'self';");
  expect(headers["content-security-policy"]).toContain(`connect-src ws://${url.host};`);
  expect((await ask("/main.js")).statusCode).toBe(200);
});

it("refuses the page without the token, or to a foreign host or origin", async () => {
  for (const path of ["/", "/index.html", "/?token=", `/${url.search}0`])
    expect((await ask(path)).statusCode).toBe(403);
  for (const headers of [{ Host: `other.invalid:${url.port}` }, { Origin: "http://other.invalid" }, { Origin: "null" }])
    expect((await ask(`/${url.search}`, headers)).statusCode).toBe(403);
});

it("takes neither a token of the right length nor a name that only resembles its own", async () => {
  const wrong = url.search.replace(/.$/, (last) => (last === "0" ? "1" : "0"));
  for (const search of [wrong, `?token=${"%C3%A9".repeat(48)}`, "?token=%"]) {
    expect((await ask(`/${search}`)).statusCode).toBe(403);
    await expect(connect(search)).rejects.toThrow(/403/);
  }
  for (const host of [`localhost:${url.port}`, url.hostname, `${url.host}0`, `${url.host}.other.invalid`])
    for (const headers of [{ Host: host, Origin: url.origin }, { Origin: `http://${host}` }] as Record<
      string,
      string
    >[]) {
      expect((await ask(`/main.js${url.search}`, headers)).statusCode).toBe(403);
      await expect(connect(url.search, headers)).rejects.toThrow(/403/);
    }
});

it("only reads, and lets no other page read", async () => {
  for (const method of ["POST", "PUT", "DELETE", "OPTIONS"])
    expect((await ask(`/${url.search}`, {}, method)).statusCode).toBe(405);
  const { headers } = await ask("/main.js");
  expect([headers["cross-origin-resource-policy"], headers["access-control-allow-origin"]]).toEqual([
    "same-origin",
    undefined,
  ]);
});

it.each([
  "/../outside.js",
  "/main.js/../../outside.js",
  "/%252e%252e/outside.js",
  "/..%5coutside.js",
  "/%2e%2e/outside.js",
  "/..%2foutside.js",
  "/..\\outside.js",
  `/${folder}/outside.js`,
  "/main.js%00",
])("serves nothing outside the app: case %#", async (path) =>
  expect((await ask(path + url.search)).statusCode).toBe(404),
);

it("opens a socket only with the token, from its own page", async () => {
  await expect(connect("")).rejects.toThrow(/403/);
  await expect(connect(url.search, {})).rejects.toThrow(/403/);
  await expect(connect(url.search, { Origin: "http://other.invalid" })).rejects.toThrow(/403/);
  await expect(connect(url.search, { Origin: url.origin, Host: "other.invalid" })).rejects.toThrow(/403/);
});

it("answers the newest window, tells the one before, and drops one that sends nonsense", async () => {
  const [first, second] = [await connect(), await connect()];
  const next = async (socket: WebSocket): Promise<unknown> => decodeMessage((await once(socket, "message"))[0]);
  first.send(encodeMessage({ id: 1, method: "current" }));
  expect(await next(first)).toMatchObject({ id: 1, result: { runs: [] } });
  second.send(encodeMessage({ id: 1, method: "readRun", request: { id: 9 } }));
  expect(await Promise.all([next(first), next(second), once(first, "close")])).toMatchObject([
    { notice: "displaced" },
    { id: 1, diagnostics: [{ message: "There is no run 9." }] },
    {},
  ]);
  second.send("nonsense");
  expect((await once(second, "close"))[0]).toBe(1007);
});
