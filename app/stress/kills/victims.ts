/** The two processes that write projects. Each keeps writing until it is killed. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { DiagnosticError } from "../../../engine/diagnostic.ts";
import { Supervisor } from "../../service/supervisor.ts";
import { enginePid, SALTUS_BIN } from "../../testing/saltus.ts";
import { witness } from "./witness.ts";

/** What a victim has told its user. */
export interface Promises {
  /** The runs that it said were saved, and has not been asked to delete. */
  saved: Set<number>;
}

export interface Victim {
  /** Rejects if the process fails by itself. */
  ended: Promise<void>;
  kill(): void;
}

/** `saltus run --save`, again and again. */
export function command(path: string, stop: number, { saved }: Promises): Victim {
  const model = `${path}.json`;
  writeFileSync(model, JSON.stringify(witness(stop)));
  let child: ChildProcess;
  let isKilled = false;
  async function work(): Promise<void> {
    while (!isKilled) {
      child = spawn(process.execPath, [SALTUS_BIN, "run", model, "--save", path], {
        stdio: ["ignore", "ignore", "pipe"],
      });
      let said = "";
      child.stderr?.on("data", (text) => (said += text));
      const [code] = await once(child, "close");
      const id = /Saved as run (\d+)/.exec(said)?.[1];
      if (id) saved.add(Number(id));
      if (code) throw new Error(`saltus run failed: ${said}`);
    }
  }
  return {
    ended: work(),
    kill() {
      isKilled = true;
      child.kill("SIGKILL");
    },
  };
}

/** The window's engine process, which runs, deletes the oldest run and saves, again and again. */
export function engine(path: string, stop: number, { saved }: Promises): Victim {
  const supervisor = new Supervisor();
  const diagram = witness(stop);
  let isKilled = false;
  let wake = (): void => undefined;
  supervisor.onNotice((notice) => {
    if (notice.notice === "engine" || (notice.notice === "runChanged" && notice.run.status !== "running")) wake();
  });
  async function work(): Promise<void> {
    let { runs } = await (existsSync(path) ? supervisor.request("open", { path }) : supervisor.request("create"));
    while (!isKilled) {
      await Promise.all([new Promise<void>((done) => (wake = done)), supervisor.request("startRun", { diagram })]);
      if (runs.length > 2 && !isKilled) {
        saved.delete(runs[0].id);
        await supervisor.request("deleteRun", { id: runs[0].id });
      }
      if (isKilled) return;
      runs = (await supervisor.request("save", { path, diagram, overwrite: true }))?.runs ?? [];
      for (const { id, status } of runs) if (status === "ok") saved.add(id);
    }
  }
  return {
    ended: work()
      .catch((thrown) => (isKilled && thrown instanceof DiagnosticError ? undefined : Promise.reject(thrown)))
      .finally(() => supervisor.stop()),
    kill() {
      isKilled = true;
      process.kill(enginePid(supervisor.folder), "SIGKILL");
    },
  };
}
