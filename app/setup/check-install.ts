/** Installs Saltus outside the checkout, from `npm pack` and from the committed git history, and uses each install. */
import { strict as assert } from "node:assert";
import { execFileSync, execSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { WebSocket } from "ws";
import type { OpenDocument } from "../protocol/protocol.ts";
import { decodeMessage, encodeMessage } from "../protocol/wire.ts";
import { BALL, LINE_FIT, LINE_ROWS, TRANSFER } from "../testing/diagrams.ts";
import { codeInDocs } from "../testing/docs.ts";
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

/** From beside the global packages, where a script finds them by name. */
function useApi(prefix: string): void {
  const folder = join(prefix, "lib");
  const files = {
    "ball.saltus.json": JSON.stringify(BALL),
    "transfer.saltus.json": JSON.stringify(TRANSFER),
    "line.saltus.json": JSON.stringify(LINE_FIT),
    "line.csv": LINE_ROWS,
    "broken.saltus": "nonsense",
    "example.mjs": codeInDocs("api.md", "js"),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  for (const name of ["ball", "line"])
    shell(`"${join(prefix, "bin", "saltus")}" run ${name}.saltus.json --save ${name}.saltus --json`, folder);
  rmSync(join(folder, "line.csv"));
  copyFileSync(join(import.meta.dirname, "testing", "consumer.mts"), join(folder, "consumer.mts"));
  const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", "consumer.mts"];
  execFileSync(process.execPath, [tsc, ...flags], { cwd: folder, stdio: "inherit" });

  const { height, cost, slope, refusal } = JSON.parse(shell("node consumer.mjs", folder));
  assert(Math.hypot(height - 1.25, cost - 16, slope - 3) < 1e-2, `The API gave ${[height, cost, slope]}.`);
  assert.match(refusal, /not a Saltus project/);
  assert.match(shell("node example.mjs", folder), /^1 \S+ \d+\n2 \S+ \d+\n4 \S+ 1\n$/);
  const required = `typeof require('saltus').simulate + ' ' + require('saltus/diagram.schema.json').title`;
  assert.equal(shell(`node -p "${required}"`, folder).trim(), "function Saltus diagram");
}

const scratch = makeScratchFolder();
try {
  shell(`npm pack --loglevel=error --pack-destination "${scratch}"`, ROOT);
  const sources = { tarball: join(scratch, readdirSync(scratch)[0]), git: `git+${pathToFileURL(ROOT)}` };
  for (const [name, source] of Object.entries(sources)) {
    await installAndUse(source, join(scratch, name));
    useApi(join(scratch, name));
    console.log(
      `Installed from ${name} under Node ${shell("node --version", scratch).trim()}: run, open and the API work.`,
    );
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
