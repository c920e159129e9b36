/** `saltus open`: the desktop window where it can be had, and otherwise the same app in a browser. */
import { spawn } from "node:child_process";
import { resolve } from "node:path";
import { serveLoopback } from "../service/loopback.ts";
import { RENDERER_FOLDER } from "../service/paths.ts";
import { Supervisor } from "../service/supervisor.ts";
import { hasDisplay, runDesktop } from "./desktop.ts";
import { loadDiagram } from "./load.ts";
import { conclude } from "./output.ts";

export interface OpenFlags {
  browser?: boolean;
  launch: boolean;
  json?: boolean;
}

export async function open(file: string | undefined, { browser, launch, json }: OpenFlags): Promise<void> {
  if (file !== undefined) await loadDiagram(file);
  const path = file === undefined ? undefined : resolve(file);
  if (launch && !browser) {
    const obstacle = await runDesktop(path);
    if (obstacle === undefined) return conclude({ diagnostics: [] }, { json });
    console.error(`The desktop window cannot open (${obstacle}), so Saltus is served to your browser instead.`);
  }
  const stopped = new Promise((done) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, done);
  });
  const supervisor = new Supervisor();
  try {
    await (path === undefined ? supervisor.request("current") : supervisor.request("open", { path }));
    const { address, close } = await serveLoopback(supervisor, RENDERER_FOLDER);
    if (json) conclude({ address, diagnostics: [] }, { json });
    else console.log(address);
    if (launch) console.error("Open that address if no browser shows it. Ctrl-C here ends Saltus.");
    if (launch && hasDisplay()) launchBrowser(address);
    await stopped;
    close();
  } finally {
    if ((await supervisor.leave()) && launch)
      console.error("Unsaved work is kept, and is offered when Saltus is next opened.");
  }
}

function launchBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program, ...first] = openers[process.platform] ?? ["xdg-open"];
  spawn(program, [...first, address], { stdio: "ignore", detached: true })
    .on("error", () => console.error(`No browser could be started, as "${program}" is missing.`))
    .unref();
}
