/** Installs Saltus outside the checkout, from `npm pack` and from the committed git history, and uses each install. */
import { strict as assert } from "node:assert";
import { execSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { WebSocket } from "ws";
import type { OpenDocument } from "../protocol/protocol.ts";
import { decodeMessage, encodeMessage } from "../protocol/wire.ts";
import { BALL } from "../testing/diagrams.ts";
import { makeScratchFolder, serveApp } from "../testing/saltus.ts";
import { ROOT } from "./build-state.js";

// What the user has: the system's Node, and nothing that npm set up for this checkout.
process.env.PATH = process.env.PATH?.split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .join(delimiter);
for (const name of Object.keys(process.env))
  if (/^npm_(package|lifecycle|config_local_prefix)/.test(name)) delete process.env[name];

function shell(command: string, cwd: string): string {
  return execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

async function ask(address: URL, method: string): Promise<unknown> {
  const socket = new WebSocket(`ws://${address.host}/ws${address.search}`, { origin: address.origin });
  await once(socket, "open");
  socket.send(encodeMessage({ id: 1, method }));
  const [reply] = await once(socket, "message");
  socket.close();
  return (decodeMessage(reply) as { result: unknown }).result;
}

async function installAndUse(source: string, folder: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "ball.saltus.json"), JSON.stringify(BALL));
  shell(`npm install --global --prefix "${folder}" --loglevel=error "${source}"`, folder);
  const saltus = join(folder, "bin", "saltus");
  const { signals } = JSON.parse(shell(`"${saltus}" run ball.saltus.json --at 1.5 --save ball.saltus --json`, folder));
  assert(Math.abs(signals["ball.x"][0] - 1.25) < 1e-6, "The ball should have bounced to 1.25 m.");

  const app = await serveApp({
    file: "ball.saltus",
    cwd: folder,
    command: [saltus],
  });
  try {
    const address = new URL(app.address);
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())?.[1];
    assert(script && (await fetch(new URL(script, address))).ok, "The page and its script should be served.");
    assert.equal(((await ask(address, "current")) as OpenDocument).runs[0].status, "ok");
    assert(((await ask(address, "listExamples")) as unknown[]).length > 0, "The examples should be installed.");
  } finally {
    await app.stop();
  }
}

const scratch = makeScratchFolder();
try {
  shell(`npm pack --loglevel=error --pack-destination "${scratch}"`, ROOT);
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(ROOT)}` };
  for (const [name, source] of Object.entries(sources)) {
    await installAndUse(source, join(scratch, name));
    console.log(`Installed from ${name} under Node ${shell("node --version", scratch).trim()}: run and open work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
